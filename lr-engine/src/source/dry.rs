//! A source for a run that only finds out whether the input is a sentence. Nothing is shifted,
//! so no lexeme needs completing.

use super::Source;
use super::judge::Judge;
use super::reserve::{Ahead, Expects, Mark};
use super::terminals::{LexemeOf, Terminals};
use crate::error::Stop;
use crate::span::Span;

pub struct Dry<S>(pub S);

impl<T: Terminals, S: Source<T>> Source<T> for Dry<S> {
    type Error = S::Error;
    const IS_DRY: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pull<A>(
        &mut self,
        user: &T::User,
        judge: impl Judge,
        next: &mut LexemeOf<T>,
    ) -> Result<(), Stop<S::Error, A>> {
        self.0.pull(user, judge, next)
    }

    fn peek(&mut self, user: &T::User, mark: Mark, expects: Expects<'_>) -> Option<Ahead> {
        self.0.peek(user, mark, expects)
    }

    fn span(&self) -> Span<T::Location> {
        self.0.span()
    }

    fn before(&self) -> T::Location {
        self.0.before()
    }
}
