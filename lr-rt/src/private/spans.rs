//! The span of each symbol on the stack, in a grammar whose actions use spans.

use super::Failure;
use alloc::vec::Vec;
use core::ops::Range;

/// A `Range<usize>` that is `Copy`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    #[inline]
    pub fn at(position: usize) -> Self {
        Self { start: position, end: position }
    }

    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// Puts an action's error at this span.
    #[inline]
    pub fn blame<T, A>(self, result: Result<T, A>) -> Result<T, Failure<A>> {
        result.map_err(|error| Failure { error, span: self })
    }
}

/// The start of a symbol that has no tokens. A token's own span may be empty, and still counts.
const NO_TOKENS: usize = usize::MAX;

/// Every entry ends where the last token at or before it does. The first belongs to no symbol.
pub struct Spans(Vec<Span>);

impl Default for Spans {
    #[inline]
    fn default() -> Self {
        let mut spans = Vec::with_capacity(32);
        spans.push(Span::at(0));
        Self(spans)
    }
}

impl Spans {
    #[inline]
    pub fn push(&mut self, span: Span) {
        self.0.push(span);
    }

    /// Of the top `count` symbols, the span of those from `from` up to `to`.
    #[inline]
    pub fn of(&self, count: usize, from: usize, to: usize) -> Span {
        let span = self.joined(self.0.len() - count + from, self.0.len() - count + to);
        if span.start == NO_TOKENS { Span::at(span.end) } else { span }
    }

    /// Takes `span` into the top symbol's.
    pub fn widen(&mut self, span: Span) {
        self.push(span);
        self.merge(2);
    }

    /// Makes one symbol of the top `count`.
    #[inline]
    pub fn merge(&mut self, count: usize) {
        let first = self.0.len() - count;
        let span = self.joined(first, self.0.len());
        self.0.truncate(first);
        self.0.push(span);
    }

    #[inline]
    fn joined(&self, from: usize, to: usize) -> Span {
        let mut starts = self.0[from..to].iter().map(|span| span.start);
        let start = starts.find(|&start| start != NO_TOKENS).unwrap_or(NO_TOKENS);
        Span { start, end: self.0[to - 1].end }
    }
}
