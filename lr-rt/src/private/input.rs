//! The token iterator, with one token of lookahead.

use super::{Span, TerminalId};
use crate::IntoToken;

/// A token that has been pulled and not yet shifted. The end of input has no `token`.
pub struct Held<T> {
    pub token: Option<T>,
    /// What it matches, which for a soft keyword may not be what it counts as.
    pub matched: TerminalId,
    pub span: Span,
}

pub struct Input<T, I> {
    tokens: I,
    token: Option<T>,
    /// Of the lookahead; at the end of input, the empty span after the last token.
    pub span: Span,
    /// Kept only where a grammar has soft keywords or forks.
    pub matched: TerminalId,
    /// Unknown to the optimiser, which would otherwise classify a token by jumps, not by a table.
    zero: u32,
}

impl<T, I: Iterator<Item: IntoToken<T>>> Input<T, I> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(tokens: I) -> Self {
        Self {
            tokens,
            token: None,
            span: Span::at(0),
            matched: TerminalId::END,
            zero: core::hint::black_box(0),
        }
    }

    /// Replaces the lookahead with the next token, if there is one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pull(
        &mut self,
        classify: impl FnOnce(&T) -> TerminalId,
    ) -> Result<TerminalId, <I::Item as IntoToken<T>>::Error> {
        let Some(item) = self.tokens.next() else {
            self.span = Span::at(self.span.end);
            return Ok(TerminalId::END);
        };
        // Keeps the test for the end apart from classifying the token, which is then one look-up.
        core::hint::black_box(());
        let (token, span) = item.into_token(self.span.end);
        self.span = Span { start: span.start, end: span.end };
        match token {
            Ok(token) => Ok(TerminalId(classify(self.token.insert(token)).0 ^ self.zero)),
            Err(error) => Err(error),
        }
    }

    /// Gives up the lookahead, to be shifted.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&mut self) -> T {
        self.token.take().unwrap_or_else(|| super::unreachable())
    }

    /// Gives up the lookahead, which matches `matched`, to be kept for later.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn hold(&mut self, matched: TerminalId) -> Held<T> {
        Held {
            token: self.token.take().filter(|_| matched != TerminalId::END),
            matched,
            span: self.span,
        }
    }

    /// Makes `held` the lookahead again.
    pub fn restore(&mut self, held: Held<T>) {
        (self.token, self.matched, self.span) = (held.token, held.matched, held.span);
    }
}
