//! What lies between two tokens.

use super::tape::Tape;
use crate::input::text::{Slice, Trivia};
use crate::span::Span;
use crate::tables::{Functions, KindId, PatternId};

pub enum Gaps<'s> {
    Lexed(Lexed<'s>),
    Plain(Plain<'s>),
}

impl Gaps<'_> {
    /// That of most trivia.
    pub(super) fn usual_kind(&self) -> KindId {
        match self {
            Self::Lexed(lexed) => lexed.usual_kind(),
            Self::Plain(plain) => plain.kind,
        }
    }

    pub(super) fn functions(&self) -> Option<Functions> {
        match self {
            Self::Lexed(lexed) => Some(lexed.trivia.functions()),
            Self::Plain(_) => None,
        }
    }
}

/// With the user's tokens, each gap is one piece of this `kind`, but for the tokens that are skipped.
pub struct Plain<'s> {
    pub kind: KindId,
    /// It gives the next of those, if that starts before an offset or at it.
    pub skipped: &'s dyn Fn(usize) -> Option<(KindId, Span)>,
}

impl Plain<'_> {
    /// Puts on the tape all that comes before a token, and gives the token's span.
    #[inline]
    pub(super) fn fill<X: Slice + ?Sized>(&self, text: &X, tape: &mut Tape, given: Span) -> Span {
        while let Some((kind, span)) = (self.skipped)(given.start) {
            if span.start < span.end && kind != self.kind {
                let span = fill_plain(text, tape, self.kind, span);
                tape.push(kind, span.end);
            }
        }
        fill_plain(text, tape, self.kind, given)
    }
}

/// Puts on the tape the gap of this `kind` before a token of the user's. It gives the token's span, made
/// a part of the rest of the `text` whatever the user's lexer has said.
#[inline]
fn fill_plain<X: Slice + ?Sized>(text: &X, tape: &mut Tape, kind: KindId, given: Span) -> Span {
    let boundary = |at: usize, from: usize| {
        let mut places = (from..=at.min(text.bytes().len())).rev();
        places.find(|&end| text.part(Span { start: from, end }).is_some()).unwrap_or(from)
    };
    let start = boundary(given.start, tape.covered);
    let end = boundary(given.end, start);
    if start == end || tape.ends_empty() {
        tape.push(kind, start);
    } else if tape.covered < start {
        tape.push_trivia(kind, start);
    }
    Span { start, end }
}

/// The matches of the skips of the grammar's own lexer. What none matches is of the kind `other`.
pub struct Lexed<'s> {
    pub trivia: Trivia<'s>,
    pub other: KindId,
}

impl Lexed<'_> {
    pub(super) fn usual_kind(&self) -> KindId {
        self.kind(self.trivia.blank)
    }

    #[inline(always)]
    pub(super) fn fill(&mut self, text: &[u8], tape: &mut Tape, end: usize) {
        if tape.covered < end
            && !(self.trivia.is_blank(text, tape.covered, end) && tape.push_gap(end))
        {
            self.cut(tape, end);
        }
    }

    #[inline(never)]
    fn cut(&mut self, tape: &mut Tape, end: usize) {
        self.trivia.begin_gap(tape.covered);
        while tape.covered < end {
            let (skip, last) = self.trivia.piece(tape.covered, end);
            tape.push_trivia(self.kind(skip), last);
        }
    }

    fn kind(&self, skip: Option<PatternId>) -> KindId {
        skip.map_or(self.other, |skip| KindId(skip.0 as u16))
    }
}
