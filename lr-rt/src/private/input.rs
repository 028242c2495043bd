//! The token iterator, with one token of lookahead.

use super::{Span, TerminalId};
use crate::IntoToken;

pub struct Input<T, I> {
    tokens: I,
    token: Option<T>,
    /// Of the lookahead; at the end of input, the empty span after the last token.
    pub span: Span,
    zero: u32,
}

impl<T, I: Iterator<Item: IntoToken<T>>> Input<T, I> {
    #[inline]
    pub fn new(tokens: I) -> Self {
        Self { tokens, token: None, span: Span::at(0), zero: core::hint::black_box(0) }
    }

    /// Replaces the lookahead with the next token, if there is one.
    ///
    /// Direct code calls this in many places, so a large lexer must not be forced into each.
    #[inline]
    pub fn pull(
        &mut self,
        classify: impl FnOnce(&T) -> TerminalId,
    ) -> Result<TerminalId, <I::Item as IntoToken<T>>::Error> {
        let Some(item) = self.tokens.next() else {
            self.span = Span::at(self.span.end);
            return Ok(TerminalId::END);
        };
        let (token, span) = item.into_token(self.span.end);
        self.span = Span { start: span.start, end: span.end };
        match token {
            Ok(token) => Ok(TerminalId(classify(self.token.insert(token)).0 ^ self.zero)),
            Err(error) => Err(error),
        }
    }

    /// Gives up the lookahead, to be shifted.
    #[inline]
    pub fn take(&mut self) -> T {
        self.token.take().unwrap_or_else(|| super::unreachable())
    }
}
