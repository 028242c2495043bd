//! Where something stands in the input.

use core::ops::Range;

/// A `Range` that is `Copy` if its positions are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span<P = usize> {
    pub start: P,
    pub end: P,
}

impl<P: Clone> Span<P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(position: P) -> Self {
        Self { start: position.clone(), end: position }
    }

    /// For `span!`, among the user's traits.
    pub fn __range(&self) -> Range<P> {
        self.clone().range()
    }
}

impl Span {
    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.start >= self.end
    }
}

impl<P> Span<P> {
    pub fn range(self) -> Range<P> {
        self.start..self.end
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn map<Q>(&self, mut convert: impl FnMut(&P) -> Q) -> Span<Q> {
        Span { start: convert(&self.start), end: convert(&self.end) }
    }
}

impl<P> From<Range<P>> for Span<P> {
    #[inline(always)]
    fn from(Range { start, end }: Range<P>) -> Self {
        Self { start, end }
    }
}

pub fn map_range<P, Q>(range: Range<P>, convert: &mut impl FnMut(P) -> Q) -> Range<Q> {
    convert(range.start)..convert(range.end)
}

/// The position before the first token, unless the grammar says what that is.
#[diagnostic::on_unimplemented(
    message = "the position type `{Self}` has no `Default`",
    label = "a parse begins at this type's default",
    note = "give a first position, as in `#[default(Span::call_site())] type Location = Span;`"
)]
pub trait Origin {
    fn origin() -> Self;
}

#[diagnostic::do_not_recommend]
impl<P: Default> Origin for P {
    #[inline]
    fn origin() -> P {
        P::default()
    }
}
