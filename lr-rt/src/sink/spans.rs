//! The span of each symbol on the stack, in a grammar whose actions use spans.

use crate::span::Span;
use alloc::vec::Vec;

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
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, span: Span) {
        self.0.push(span);
    }

    /// Of the top `count` symbols, the span of those from `from` up to `to`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of(&self, count: usize, from: usize, to: usize) -> Span {
        let window = &self.0[self.0.len() - count - 1..];
        let end = window[to].end;
        match window[from + 1..=to] {
            [Span { start, .. }, ..] if start != NO_TOKENS => Span { start, end },
            ref spans => Span { start: first_start(spans).unwrap_or(end), end },
        }
    }

    /// Pops `count` symbols, and gives what to push for them and for any token `after` them.
    pub fn take(&mut self, count: usize, after: Option<Span>) -> Span {
        self.0.extend(after);
        self.merge(count + usize::from(after.is_some()));
        self.0.pop().unwrap_or_default()
    }

    /// Makes one symbol of the top `count`, and gives its span.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn merge(&mut self, count: usize) -> Span {
        let first = self.0.len().wrapping_sub(count);
        match self.0.get_mut(first..) {
            Some(spans @ [_, ..]) if spans[0].start != NO_TOKENS => {
                let span = Span { start: spans[0].start, end: spans[count - 1].end };
                spans[0].end = span.end;
                self.0.truncate(first + 1);
                span
            }
            _ => self.merge_from_empty(count),
        }
    }

    /// The same, where there is no first symbol or it has no tokens.
    fn merge_from_empty(&mut self, count: usize) -> Span {
        let (first, end) = (self.0.len() - count, self.0[self.0.len() - 1].end);
        let start = first_start(&self.0[first..]);
        self.0.truncate(first);
        self.0.push(Span { start: start.unwrap_or(NO_TOKENS), end });
        Span { start: start.unwrap_or(end), end }
    }
}

#[cold]
fn first_start(spans: &[Span]) -> Option<usize> {
    spans.iter().map(|span| span.start).find(|&start| start != NO_TOKENS)
}
