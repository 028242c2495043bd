//! The lookahead buffer: the source that recovery feeds the engine from, a token at a time.

use super::Source;
use super::judge::Judge;
use super::reserve::{Expects, Fault, Item, Reserve};
use super::terminals::{Lexeme, Terminals};
use crate::error::Stop;
use crate::span::Span;
use crate::tables::TerminalId;

pub struct Buffer<T: Terminals, R> {
    pub reserve: R,
    /// What comes before all the items.
    pub inserted: Option<Lexeme<T::Value>>,
    /// Whether one more item may be pulled.
    pub is_open: bool,
    /// The end of the last item that was taken.
    pub end: usize,
}

impl<T: Terminals, R: Reserve<T>> Buffer<T, R> {
    pub fn new(reserve: R, end: usize) -> Self {
        Self { reserve, inserted: None, is_open: false, end }
    }

    /// Takes out the next item.
    pub fn remove(&mut self, user: &T::User, expects: Expects<'_>) -> Item<Fault<T, R>> {
        let item = self.reserve.remove(user, expects);
        self.end = item.span.end;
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
        next: &mut Lexeme<T::Value>,
    ) -> Result<(), Stop<Self::Error, A>> {
        if let Some(lexeme) = self.inserted.take() {
            let terminal = judge.counts_as(lexeme.terminal).ok_or(Stop::Syntax(lexeme.terminal))?;
            *next = Lexeme { terminal, is_inserted: true, ..lexeme };
            return Ok(());
        } else if !core::mem::take(&mut self.is_open) {
            return Err(Stop::Dry);
        }
        self.reserve.pull(user, judge, next).map_err(Stop::Syntax)?;
        self.end = next.span.end;
        Ok(())
    }

    fn complete(&self, user: &T::User, terminal: TerminalId, lexeme: &mut Lexeme<T::Value>) {
        if !lexeme.is_inserted {
            self.reserve.complete(user, terminal, lexeme);
        }
    }

    fn span(&self) -> Span {
        Span::at(self.end)
    }

    fn before(&self) -> usize {
        self.end
    }
}
