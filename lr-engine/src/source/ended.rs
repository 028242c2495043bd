//! A source that is cut off before the token that it has refused.

use super::Source;
use super::judge::Judge;
use super::terminals::{LexemeOf, Terminals};
use crate::error::Stop;
use crate::span::Span;
use crate::tables::TerminalId;

pub struct Ended<'e, S>(pub &'e mut S);

impl<T: Terminals, S: Source<T>> Source<T> for Ended<'_, S> {
    type Error = S::Error;

    fn pull<A>(
        &mut self,
        _: &T::User,
        mut judge: impl Judge,
        next: &mut LexemeOf<T>,
    ) -> Result<(), Stop<S::Error, A>> {
        let terminal = judge.counts_as(TerminalId::END).ok_or(Stop::Syntax(TerminalId::END))?;
        (next.terminal, next.span, next.is_inserted) = (terminal, self.span(), false);
        Ok(())
    }

    fn complete(&mut self, user: &T::User, terminal: TerminalId, lexeme: &mut LexemeOf<T>) {
        self.0.complete(user, terminal, lexeme);
    }

    fn span(&self) -> Span<T::Location> {
        Span::at(self.0.before())
    }

    fn before(&self) -> T::Location {
        self.0.before()
    }
}
