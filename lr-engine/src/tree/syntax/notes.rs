//! What a tree keeps of its parse beside the tokens and the nodes. With it, the parser's stack can be had again
//! at any token.

use super::tape::Slot;
use crate::span::Span;
use crate::tables::TerminalId;
use alloc::vec::Vec;

/// Where the parser has not simply shifted the next token as its kind.
#[derive(Clone, Copy)]
pub enum Detour {
    /// The token has matched this soft keyword, and counts as its fallback.
    Keyword(TerminalId),
    Skip,
    /// These three come before the token. A height is that of the stack after popping.
    Insert(TerminalId),
    Catch {
        height: usize,
    },
    Abandon {
        height: usize,
    },
}

/// The offsets of an error.
#[derive(Clone, Copy)]
pub struct Noticed {
    pub at: usize,
    /// Where its first repair lies, which may be earlier.
    pub repaired_from: usize,
    /// Where it ends, if it is a known mistake.
    pub mistake_end: Option<usize>,
}

/// The tokens of a symbol that has a `#[highlight]`, and the index of its class.
#[derive(Clone, Copy)]
pub struct Highlight {
    pub first: Slot,
    pub end: Slot,
    pub class: u16,
}

#[derive(Clone, Default)]
pub struct Notes {
    /// In the order of the text, each with the place on the tape before its token and any trivia.
    pub detours: Vec<(Slot, Detour)>,
    pub errors: Vec<Noticed>,
    /// The strings and comments that the lexer could not finish.
    pub unfinished: Vec<Span>,
    /// Where a comment begins that is never closed, and so takes the rest of the text.
    pub endless_comment: Option<usize>,
    /// An inner one comes before those around it.
    pub highlights: Vec<Highlight>,
}
