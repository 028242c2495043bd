//! What lies between two tokens.

use super::tape::Tape;
use crate::source::text::{Slice, Trivia};
use crate::span::Span;
use crate::tables::{KindId, PatternId};

pub enum Gaps<'s, X: ?Sized> {
    /// The matches of the skips of the grammar's own lexer.
    Lexed(Trivia<'s, X>),
    /// With the user's tokens, each gap is one piece.
    Plain,
}

impl<X: Slice + ?Sized> Gaps<'_, X> {
    /// That of most trivia. What no skip matches is of the kind `other`.
    pub(super) fn usual_kind(&self, other: KindId) -> KindId {
        match self {
            Self::Lexed(trivia) => kind(trivia.blank, other),
            Self::Plain => other,
        }
    }

    /// Makes `span` a part of the `text` from `from` on, whatever the user's lexer has said.
    #[inline(always)]
    pub(super) fn mend(&self, text: &X, from: usize, span: Span) -> Span {
        if let Self::Lexed(_) = self {
            return span;
        }
        let boundary = |at: usize, from: usize| {
            let mut places = (from..=at.min(text.bytes().len())).rev();
            places.find(|&end| text.part(Span { start: from, end }).is_some()).unwrap_or(from)
        };
        let start = boundary(span.start, from);
        Span { start, end: boundary(span.end, start) }
    }

    /// Puts on the tape the trivia that reaches up to `end`.
    #[inline(always)]
    pub(super) fn fill(&mut self, text: &X, tape: &mut Tape, end: usize, other: KindId) {
        match self {
            _ if tape.covered >= end => {}
            Self::Lexed(trivia) if !trivia.is_blank(&text.bytes()[tape.covered..end]) => {
                cut(trivia, tape, end, other);
            }
            _ => tape.push_trivia(tape.gap_kind(), end),
        }
    }
}

#[inline(never)]
fn cut<X: Slice + ?Sized>(trivia: &mut Trivia<'_, X>, tape: &mut Tape, end: usize, other: KindId) {
    while tape.covered < end {
        let (skip, last) = trivia.piece(tape.covered, end);
        tape.push_trivia(kind(skip, other), last);
    }
}

fn kind(skip: Option<PatternId>, other: KindId) -> KindId {
    skip.map_or(other, |skip| KindId(skip.0 as u16))
}
