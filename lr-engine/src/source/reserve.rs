//! The rest of an input, as recovery looks into it and edits it.

use super::Source;
use super::judge::Judge;
use super::terminals::{LexemeOf, Terminals};
use crate::span::Span;
use crate::tables::TerminalId;
use alloc::boxed::Box;

/// A place in the input, which only the reserve can read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Mark(usize);

impl Mark {
    /// That of the last token that was taken, which no reserve has.
    pub const LAST: Self = Self(0);
    pub const NEXT: Self = Self::at(0);
    /// After the end of input.
    pub const OVER: Self = Self(usize::MAX);

    /// So many tokens or bytes on.
    pub(super) const fn at(distance: usize) -> Self {
        Self(distance + 1)
    }

    pub(super) fn distance(self) -> usize {
        self.0 - 1
    }
}

/// What the item at a mark matches, where it stands if that is in a text, and the mark after it.
#[derive(Clone, Copy)]
pub struct Ahead {
    pub matched: TerminalId,
    pub span: Span,
    pub next: Mark,
}

/// Whether the parser can take a token that matches a terminal. A contextual lexer asks.
pub type Expects<'e> = &'e mut dyn FnMut(TerminalId) -> bool;

pub type Fault<T, R> = <<R as Reserve<T>>::Source as Source<T>>::Error;

/// A token, a lexer's error or the end of input. A lexer's error is handed out only once.
pub struct Item<L, P = usize> {
    pub matched: TerminalId,
    pub span: Span<P>,
    pub error: Option<Box<L>>,
}

/// A lexer's error counts as a token that matches no terminal.
pub trait Reserve<T: Terminals> {
    type Source: Source<T>;
    /// Whether a look at it is exact, however far it goes, and changes nothing.
    const IS_TEXT: bool = false;

    fn new(source: Self::Source, unmatched: TerminalId) -> Self;

    /// For a run straight from the source, which needs the reserve to be empty.
    fn source(&mut self) -> &mut Self::Source;

    fn is_empty(&self) -> bool;

    /// Takes back the item at which such a run has stopped, and gives the end of the one before.
    fn keep(&mut self, matched: TerminalId, error: Option<Box<Fault<T, Self>>>) -> T::Location;

    /// As [`Source::pull`]. It fails with what the item matches.
    fn pull(
        &mut self,
        user: &T::User,
        judge: impl Judge,
        next: &mut LexemeOf<T>,
    ) -> Result<(), TerminalId>;

    /// As [`Source::complete`].
    fn complete(&mut self, _user: &T::User, _terminal: TerminalId, _lexeme: &mut LexemeOf<T>) {}

    /// As [`Source::take_refused`].
    fn take_refused(&mut self) -> (Option<T::Token>, Span<T::Location>);

    /// The end of input goes on for ever.
    fn peek(&mut self, user: &T::User, mark: Mark, expects: Expects<'_>) -> Ahead;

    /// The next item, which stays.
    fn front(&mut self, user: &T::User, expects: Expects<'_>) -> Item<Fault<T, Self>, T::Location>;

    /// What an error keeps of the `front` item, which has this `span`.
    fn kept(&self, span: &Span<T::Location>) -> Option<T::Kept>;

    /// Whether nothing at all lies between two positions, as far as that can be told.
    fn touches(_end: &T::Location, _start: &T::Location) -> bool {
        false
    }

    /// Takes out the next item.
    fn remove(&mut self, user: &T::User, expects: Expects<'_>)
    -> Item<Fault<T, Self>, T::Location>;

    fn text<'t>(&self) -> &'t [u8]
    where
        Self: 't,
    {
        &[]
    }

    /// Puts back the last token that was taken, which has no value, and gives the end of the one before.
    fn unread(&mut self, _terminal: TerminalId) -> T::Location {
        crate::tables::unreachable()
    }

    /// Puts back the end of input, which an iterator need not give twice.
    fn unread_end(&mut self, _span: Span<T::Location>) {}

    /// Whether a repair can make up a `terminal` that the tables allow it to.
    fn can_insert(&self, _terminal: TerminalId) -> bool {
        true
    }

    /// The text with which a repair inserts `terminal`, and the value that that has.
    fn spell(
        &self,
        _user: &T::User,
        _terminal: TerminalId,
    ) -> (Option<&'static str>, Option<T::Value>) {
        (None, None)
    }
}
