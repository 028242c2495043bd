//! What a lexer cuts a text into.

use crate::span::Span;
use crate::tables::TerminalId;

/// A token of a text, or the match of a skip, which has the number of its pattern.
#[derive(Clone, Copy)]
pub struct Piece {
    pub matched: TerminalId,
    pub span: Span,
}

impl Piece {
    /// From a scanner: the lexer's tables must read what stands at the span's start.
    pub const UNSURE: TerminalId = TerminalId::END;

    #[inline(always)]
    pub fn new(matched: TerminalId, start: usize, end: usize) -> Self {
        Self { matched, span: Span { start, end } }
    }
}
