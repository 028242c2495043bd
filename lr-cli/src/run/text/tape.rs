//! Noting each token as it is pulled. A sink would miss a wrong one, those of a deeper lookahead,
//! and what a soft keyword has matched.

use lr_core::grammar;
use lr_core::id::Id;
use lr_engine::__private::{
    Ahead, Expects, Input, Judge, Lexeme, Mark, Source, Span, Stop, TerminalId, Terminals,
};
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    /// What it matches. A soft keyword may count as another.
    pub terminal: grammar::TerminalId,
    pub span: Range<usize>,
}

/// An input or its source, and where its tokens are noted.
pub struct Taped<'t, S>(pub S, pub &'t mut Vec<Token>);

impl<'t, T: Terminals<Location = usize>, I: Input<T>> Input<T> for Taped<'t, I> {
    type Error = I::Error;
    type Source = Taped<'t, I::Source>;

    fn open(self) -> Self::Source {
        Taped(self.0.open(), self.1)
    }
}

impl<T: Terminals<Location = usize>, S: Source<T>> Source<T> for Taped<'_, S> {
    type Error = S::Error;

    fn pull<A>(
        &mut self,
        user: &T::User,
        judge: impl Judge,
        next: &mut Lexeme<T::Value>,
    ) -> Result<(), Stop<S::Error, A>> {
        let mut matched = None;
        let outcome = self.0.pull(user, Overheard(judge, &mut matched), next);
        let token =
            |it: TerminalId| Token { terminal: Id::new(it.index()), span: self.0.span().range() };
        self.1.extend(matched.map(token));
        outcome
    }

    fn complete(&mut self, user: &T::User, terminal: TerminalId, lexeme: &mut Lexeme<T::Value>) {
        self.0.complete(user, terminal, lexeme);
    }

    fn peek(&mut self, user: &T::User, mark: Mark, expects: Expects<'_>) -> Option<Ahead> {
        self.0.peek(user, mark, expects)
    }

    fn span(&self) -> Span {
        self.0.span()
    }

    fn before(&self) -> usize {
        self.0.before()
    }
}

/// A judge, and what it was told that the token matches.
struct Overheard<'o, J>(J, &'o mut Option<TerminalId>);

impl<J: Judge> Judge for Overheard<'_, J> {
    fn counts_as(&mut self, matched: TerminalId) -> Option<TerminalId> {
        *self.1 = Some(matched);
        self.0.counts_as(matched)
    }

    fn expects(&mut self, matched: TerminalId) -> bool {
        self.0.expects(matched)
    }
}
