//! The margins of the blocks that are open, for `@indent` and `@dedent`.
//!
//! They are a stack, but recovery has many such stacks at once. So all are kept as one tree that only
//! grows, and a stack is the [`MarginId`] of its top.

use crate::characters::is_line_end;
use crate::mark::MarginId;
use alloc::{boxed::Box, collections::BTreeMap, vec::Vec};

/// The margin of a block that a repair opens is looked for in so many bytes.
const MAX_LOOK_AHEAD: usize = 4096;

struct Margin {
    text: Box<[u8]>,
    outer: MarginId,
    inner: BTreeMap<Box<[u8]>, MarginId>,
}

/// The first is the empty margin, once there is any.
#[derive(Default)]
pub struct Margins(Vec<Margin>);

impl Margins {
    #[inline]
    pub fn text(&self, id: MarginId) -> &[u8] {
        self.0.get(id.0 as usize).map_or(&[], |margin| &margin.text)
    }

    /// That of the block around, if there is one.
    #[inline]
    pub fn outer(&self, id: MarginId) -> Option<MarginId> {
        (id != MarginId::default()).then(|| self.0[id.0 as usize].outer)
    }

    /// Opens a block with the margin `text` in that of `outer`.
    pub fn open(&mut self, outer: MarginId, text: &[u8]) -> MarginId {
        let margin = |text: &[u8]| Margin { text: text.into(), outer, inner: BTreeMap::new() };
        if self.0.is_empty() {
            self.0.push(margin(&[]));
        }
        let new = MarginId(self.0.len() as u32);
        let inner = &mut self.0[outer.0 as usize].inner;
        if let Some(&known) = inner.get(text) {
            return known;
        }
        inner.insert(text.into(), new);
        self.0.push(margin(text));
        new
    }

    /// Opens a block that a repair has made up, before the `rest` of the text. Its margin is one step
    /// deeper. An outermost block takes the step from the lines after its first.
    pub fn open_usual(&mut self, outer: MarginId, rest: &[u8]) -> MarginId {
        let own = self.text(outer);
        let step = match self.outer(outer) {
            Some(further) => &own[self.text(further).len()..],
            None => {
                let lines = rest[..rest.len().min(MAX_LOOK_AHEAD)].split(|&byte| is_line_end(byte));
                let later = lines.skip(1).filter(|line| !line.trim_ascii().is_empty()).skip(1);
                let margins = later.map(|line| &line[..line.len() - line.trim_ascii_start().len()]);
                let deeper = margins
                    .skip_while(|margin| margin.is_empty())
                    .take_while(|margin| !margin.is_empty());
                deeper.min_by_key(|margin| margin.len()).unwrap_or(b"    ")
            }
        };
        self.open(outer, &[own, step].concat())
    }
}
