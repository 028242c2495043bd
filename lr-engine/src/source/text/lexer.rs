//! What a grammar that reads text gives the runtime.

use crate::source::Likely;
use crate::span::Span;
use crate::tables::{Automaton, Lexicon, TerminalId};

/// A token, or the match of a skip, which has the number of its pattern.
#[derive(Clone, Copy)]
pub struct Piece {
    pub matched: TerminalId,
    pub span: Span,
}

impl Piece {
    /// From generated code: the tables must read what stands at the span's start.
    pub const UNSURE: TerminalId = TerminalId::END;

    #[inline(always)]
    pub fn new(matched: TerminalId, start: usize, end: usize) -> Self {
        Self { matched, span: Span { start, end } }
    }
}

/// A grammar that reads text.
pub trait Lexer: Automaton {
    /// Whether some terminal is contextual.
    const IS_CONTEXTUAL: bool = true;

    fn lexicon(self) -> &'static Lexicon;

    /// The next ordinary token from `at` on. A contextual lexer stops after what it skips. It may
    /// be unsure of any that is not `likely`.
    #[inline(always)]
    fn scan(_text: &[u8], at: usize, _likely: Likely) -> Piece {
        Piece::new(Piece::UNSURE, at, at)
    }
}
