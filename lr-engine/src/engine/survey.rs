//! What a report needs of the stack beyond the expected terminals.

use super::probe::{Head, Probe};
use crate::error::{Context, Diagnosis, Open};
use crate::tables::{TerminalId, Trait};
use alloc::vec::Vec;

/// Open constructs are looked for among so many entries of the stack.
const MAX_ENTRIES: usize = 512;

impl Probe<'_> {
    /// A diagnosis of a token that matches `found`, after any of `heads`.
    pub fn survey(&mut self, heads: &[Head], found: TerminalId) -> Diagnosis {
        let (mut diagnosis, tables) = (self.diagnose(heads), self.tables);
        let Some(&head) = heads.first() else { return diagnosis };
        let context = &mut diagnosis.context;
        let top = self.unsettled(head);
        let under = Vec::from_iter((self.height(top) > 0).then(|| self.pop(top.below)));
        let mut leads_on = |heads: &[Head], first| {
            let after = self.after(heads.into(), [first]);
            self.admits(&after, found)
        };
        let expected =
            context.expected.iter().map(|it| it.terminal).filter(|&it| it != TerminalId::END);
        context.fillers = expected.filter(|&it| leads_on(heads, it)).collect();
        let keywords = tables.terminals().filter(|&it| tables.hints.has(it, Trait::Keyword));
        context.keywords = keywords.filter(|&it| leads_on(&under, it)).collect();
        diagnosis
    }

    /// The openers on the stack that wait for their closers, the innermost first, without their spans.
    pub fn open(&self, top: Head) -> Vec<Open> {
        let under = |head: &Head| (self.height(*head) > 0).then(|| self.pop(head.below));
        let (mut open, mut skipped) = (Vec::new(), 0);
        for head in core::iter::successors(Some(top), under).take(MAX_ENTRIES) {
            if skipped > 0 || open.len() == Context::MAX_OPEN {
                skipped = skipped.max(1) - 1;
                continue;
            }
            let (closer, distance) = self.tables.hints.pair(head.state);
            let height = self.height(head).saturating_sub(distance);
            open.extend(closer.map(|closer| Open { closer, height, span: None }));
            skipped = if closer.is_some() { distance } else { distance.saturating_sub(1) };
        }
        open
    }
}
