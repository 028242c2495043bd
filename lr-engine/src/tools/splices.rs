//! Changes to ranges of a text, and where its offsets move to.

use super::edit_error::EditError;
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Clone, PartialEq, Eq)]
pub enum Purpose {
    Replace,
    Remove,
    /// Before or after the element that has this span.
    Insert(Range<usize>),
}

#[derive(Clone)]
pub struct Splice {
    pub old: Range<usize>,
    pub text: Vec<u8>,
    pub purpose: Purpose,
}

/// Splices in the order of the text, which do not overlap.
pub struct Splices {
    pub all: Vec<Splice>,
    /// Where the text of each stands in the new text.
    pub new: Vec<Range<usize>>,
}

impl Splices {
    #[inline]
    pub fn new(mut all: Vec<Splice>) -> Result<Self, EditError> {
        // At one offset, what is inserted after an element comes before what is inserted before the next.
        let is_before = |splice: &Splice| matches!(&splice.purpose, Purpose::Insert(anchor) if anchor.end > splice.old.end);
        all.sort_by_key(|splice| (splice.old.start, splice.old.end, is_before(splice)));
        if let Some(pair) = all.windows(2).find(|pair| pair[0].old.end > pair[1].old.start) {
            return Err(EditError::Overlap {
                first: pair[0].old.clone(),
                second: pair[1].old.clone(),
            });
        }
        let mut ends = (0, 0);
        let new = all.iter().map(|splice| {
            let start = ends.1 + (splice.old.start - ends.0);
            ends = (splice.old.end, start + splice.text.len());
            start..ends.1
        });
        Ok(Self { new: new.collect(), all })
    }

    #[inline]
    pub fn apply(&self, old: &[u8]) -> Vec<u8> {
        let mut text = Vec::new();
        let mut copied = 0;
        for splice in &self.all {
            text.extend(&old[copied..splice.old.start]);
            text.extend(&splice.text);
            copied = splice.old.end;
        }
        text.extend(&old[copied..]);
        text
    }

    /// The offsets of the new text that `offset` of the old can be taken for. There are several where text has been
    /// inserted at it, or has replaced what was around it.
    #[inline]
    pub fn moved(&self, offset: usize) -> Range<usize> {
        let is_passed = |splice: &Splice| {
            splice.old.end < offset || splice.old.end == offset && splice.old.start < offset
        };
        let passed = self.all.partition_point(is_passed);
        let is_met = |splice: &&Splice| splice.old.start < offset || splice.old.end == offset;
        let met = self.all[passed..].iter().take_while(is_met).count();
        if met > 0 {
            return self.new[passed].start..self.new[passed + met - 1].end;
        }
        let at = passed
            .checked_sub(1)
            .map_or(offset, |last| self.new[last].end + (offset - self.all[last].old.end));
        at..at
    }
}
