//! What lies between two tokens.

use super::tape::Tape;
use crate::source::text::{Slice, Trivia};
use crate::span::Span;
use crate::tables::{KindId, PatternId};

pub enum Gaps<'s, X: ?Sized> {
    Lexed(Lexed<'s, X>),
    /// With the user's tokens, each gap is one piece, of this kind.
    Plain(KindId),
}

impl<X: Slice + ?Sized> Gaps<'_, X> {
    /// That of most trivia.
    pub(super) fn usual_kind(&self) -> KindId {
        match self {
            Self::Lexed(lexed) => lexed.usual_kind(),
            Self::Plain(kind) => *kind,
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

    /// Puts on the tape the trivia that comes before the token at `next`.
    #[inline(always)]
    pub(super) fn fill(&mut self, text: &X, tape: &mut Tape, next: Span) {
        match self {
            Self::Lexed(lexed) => lexed.fill(text, tape, next.start),
            Self::Plain(kind) if next.start == next.end || tape.ends_empty() => {
                tape.push(*kind, next.start);
            }
            Self::Plain(kind) if tape.covered < next.start => tape.push_trivia(*kind, next.start),
            Self::Plain(_) => {}
        }
    }
}

/// The matches of the skips of the grammar's own lexer. What none matches is of the kind `other`.
pub struct Lexed<'s, X: ?Sized> {
    pub trivia: Trivia<'s, X>,
    pub other: KindId,
}

impl<X: Slice + ?Sized> Lexed<'_, X> {
    pub(super) fn usual_kind(&self) -> KindId {
        self.kind(self.trivia.blank)
    }

    #[inline(always)]
    pub(super) fn fill(&mut self, text: &X, tape: &mut Tape, end: usize) {
        if tape.covered < end
            && !(self.trivia.is_blank(text.bytes(), tape.covered, end) && tape.push_gap(end))
        {
            self.cut(tape, end);
        }
    }

    #[inline(never)]
    fn cut(&mut self, tape: &mut Tape, end: usize) {
        while tape.covered < end {
            let (skip, last) = self.trivia.piece(tape.covered, end);
            tape.push_trivia(self.kind(skip), last);
        }
    }

    fn kind(&self, skip: Option<PatternId>) -> KindId {
        skip.map_or(self.other, |skip| KindId(skip.0 as u16))
    }
}
