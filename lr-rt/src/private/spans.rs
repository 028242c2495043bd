//! The span of each symbol on the stack, in a grammar whose actions use spans.

use super::{Failure, Stack};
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
pub struct Spans(Stack<Span>);

impl Default for Spans {
    #[inline]
    fn default() -> Self {
        let mut spans = Vec::with_capacity(32);
        spans.push(Span::at(0));
        Self(spans.into())
    }
}

impl Spans {
    #[inline(always)]
    pub fn push(&mut self, span: Span) {
        self.0.push(span);
    }

    /// Of the top `count` symbols, the span of those from `from` up to `to`.
    #[inline]
    pub fn of(&self, count: usize, from: usize, to: usize) -> Span {
        let window = self.0.last(count + 1);
        let end = window[to].end;
        let start = start_of(&window[from + 1..=to]);
        Span { start: if start == NO_TOKENS { end } else { start }, end }
    }

    /// Takes `span` into the top symbol's.
    pub fn widen(&mut self, span: Span) {
        self.push(span);
        self.merge(2);
    }

    /// Makes one symbol of the top `count`.
    #[inline]
    pub fn merge(&mut self, count: usize) {
        let window = self.0.last(count + 1);
        let span = Span { start: start_of(&window[1..]), end: window[count].end };
        match count {
            0 => self.push(span),
            _ => {
                self.0.lower(count - 1);
                *self.0.top() = span;
            }
        }
    }
}

#[inline(always)]
fn start_of(spans: &[Span]) -> usize {
    match spans {
        [] => NO_TOKENS,
        [first, ..] if first.start != NO_TOKENS => first.start,
        [_, rest @ ..] => first_start(rest),
    }
}

#[cold]
fn first_start(spans: &[Span]) -> usize {
    spans.iter().map(|span| span.start).find(|&start| start != NO_TOKENS).unwrap_or(NO_TOKENS)
}
