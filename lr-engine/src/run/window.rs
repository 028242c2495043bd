//! The tokens that have been read, and that the sink has not had yet.

use super::replayed::Replayed;
use crate::input::{Lexeme, Likely, Provenance, Source};
use crate::mark::LayoutState;
use crate::output::{LexemeOf, Location, Sink, User, Watch};
use crate::queue::Queue;
use crate::tables::Tables;
use alloc::boxed::Box;

/// The parser has taken the lexemes before `next`, and its events for them wait to be replayed. So
/// until then a repair can still change them. Those from `next` on have only been read ahead.
pub struct Window<S: Sink> {
    pub lexemes: Queue<LexemeOf<S>>,
    pub next: usize,
    /// No repair may begin among so many of the first lexemes. They are part of an earlier one, or have
    /// decided a step that has been replayed.
    pub fixed: usize,
    /// How many tokens of the input have been taken or left out, in all.
    pub taken: usize,
    /// The end of the last lexeme that has left the window, and the lexer's state there.
    pub end: Location<S>,
    pub layout: LayoutState,
    pub replayed: Replayed<S>,
}

impl<S: Sink> Window<S> {
    /// For a parse from the start of the input, which lies at `origin`.
    pub fn new(tables: &Tables, origin: Location<S>) -> Self {
        let mut window = Self::after(origin.clone());
        window.replayed.watch = tables.has_mistakes().then(|| Watch::new(origin));
        window
    }

    /// For a part of a parse, after a token with this `end`. Its sink must see to the known mistakes.
    pub fn after(end: Location<S>) -> Self {
        Self {
            lexemes: Queue::EMPTY,
            next: 0,
            fixed: 0,
            taken: 0,
            end,
            layout: LayoutState::default(),
            replayed: Replayed::NOTHING,
        }
    }

    /// Adds the next token of an iterator, for a look at it, and gives the lexer's error if it is one.
    pub fn read_ahead<I: Source<S::Grammar>>(
        &mut self,
        user: &User<S>,
        source: &mut I,
    ) -> Option<Box<I::Error>> {
        let mut lexeme = self.blank(self.lexemes.len());
        let error = source.read(user, Likely::ALL, |_| false, &mut lexeme).err();
        if error.is_some() {
            lexeme.provenance = Provenance::Faulty;
        }
        self.lexemes.push(lexeme);
        error
    }

    /// A lexeme for a source to fill with the token at `index`.
    #[inline(always)]
    pub fn blank(&self, index: usize) -> LexemeOf<S> {
        match self.lexemes.get(index.wrapping_sub(1)) {
            Some(previous) => previous.following(),
            None => Lexeme { layout: self.layout, ..Lexeme::after(self.end.clone()) },
        }
    }

    /// The end of the lexeme before that at `index`.
    #[inline(always)]
    pub fn end_before(&self, index: usize) -> Location<S> {
        let previous = self.lexemes.get(index.wrapping_sub(1));
        previous.map_or(&self.end, |lexeme| &lexeme.span.end).clone()
    }

    pub fn end_before_next(&self) -> Location<S> {
        self.end_before(self.next)
    }

    /// Lets the first `count` lexemes leave.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn advance(&mut self, count: usize) {
        if count > 0 {
            self.end = self.lexemes[count - 1].span.end.clone();
            self.layout = self.lexemes[count - 1].layout;
            self.lexemes.advance(count);
            self.next -= count;
            self.fixed = self.fixed.saturating_sub(count);
        }
    }
}
