//! The lookahead buffer: the source that recovery feeds the engine from, a token at a time.

use super::Source;
use super::judge::Judge;
use super::reserve::{Ahead, Expects, Fault, Item, Mark, Reserve};
use super::terminals::{Lexeme, LexemeOf, Terminals};
use crate::error::Stop;
use crate::span::Span;
use crate::tables::TerminalId;

pub struct Buffer<T: Terminals, R> {
    pub reserve: R,
    /// What comes before all the items.
    pub inserted: Option<LexemeOf<T>>,
    /// Whether one more item may be pulled.
    pub is_open: bool,
    /// The end of the last item that was taken.
    pub end: T::Location,
    /// How many have been.
    pub taken: usize,
}

impl<T: Terminals, R: Reserve<T>> Buffer<T, R> {
    pub fn new(reserve: R, end: T::Location) -> Self {
        Self { reserve, inserted: None, is_open: false, end, taken: 0 }
    }

    /// Takes out the next item.
    pub fn remove(
        &mut self,
        user: &T::User,
        expects: Expects<'_>,
    ) -> Item<Fault<T, R>, T::Location> {
        let item = self.reserve.remove(user, expects);
        (self.end, self.taken) = (item.span.end.clone(), self.taken + 1);
        item
    }
}

impl<T: Terminals, R: Reserve<T>> Source<T> for Buffer<T, R> {
    type Error = Fault<T, R>;

    /// A lexer's error stays too, as a token that matches no terminal.
    fn pull<A>(
        &mut self,
        user: &T::User,
        mut judge: impl Judge,
        next: &mut LexemeOf<T>,
    ) -> Result<(), Stop<Self::Error, A>> {
        if let Some(lexeme) = self.inserted.take() {
            // A keyword that a repair inserts is never its fallback.
            if !judge.expects(lexeme.terminal) {
                return Err(Stop::Syntax(lexeme.terminal));
            }
            *next = Lexeme { is_inserted: true, ..lexeme };
            return Ok(());
        } else if !core::mem::take(&mut self.is_open) {
            return Err(Stop::Dry);
        }
        self.reserve.pull(user, judge, next).map_err(Stop::Syntax)?;
        (self.end, self.taken) = (next.span.end.clone(), self.taken + 1);
        Ok(())
    }

    fn complete(&mut self, user: &T::User, terminal: TerminalId, lexeme: &mut LexemeOf<T>) {
        if !lexeme.is_inserted {
            self.reserve.complete(user, terminal, lexeme);
        }
    }

    fn peek(&mut self, user: &T::User, mark: Mark, expects: Expects<'_>) -> Option<Ahead> {
        let reads_text = R::IS_TEXT && self.is_open && self.inserted.is_none();
        reads_text.then(|| self.reserve.peek(user, mark, expects))
    }

    fn take_refused(&mut self) -> (Option<T::Token>, Span<T::Location>) {
        let (token, span) = self.reserve.take_refused();
        (self.end, self.taken) = (span.end.clone(), self.taken + 1);
        (token, span)
    }

    fn span(&self) -> Span<T::Location> {
        Span::at(self.end.clone())
    }

    fn before(&self) -> T::Location {
        self.end.clone()
    }
}
