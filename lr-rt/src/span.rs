//! Where something stands in the input.

/// A `Range<usize>` that is `Copy`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(position: usize) -> Self {
        Self { start: position, end: position }
    }

    pub fn range(self) -> core::ops::Range<usize> {
        self.start..self.end
    }
}
