//! Parsing into a derivation tree: the table driver, with a tree in place of the output stacks.

use super::driver::{LexerError, parse};
use super::{Describe, Failure, Outputs, ProductionId, Span, StateId, Tables, TerminalId};
use crate::tree::Builder;
use crate::{Error, IntoToken, Tree};
use core::convert::Infallible;

/// `O` only tells the terminals.
struct Growing<O: Outputs>(Builder<O::Token>);

pub fn never(never: &Infallible, _: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
    match *never {}
}

impl<O: Outputs> Outputs for Growing<O> {
    type User = O::User;
    type Token = O::Token;
    type Error = Infallible;
    const PROBES: bool = O::PROBES;
    const SKIPS: bool = false;

    fn terminal(user: &O::User, token: &O::Token) -> TerminalId {
        O::terminal(user, token)
    }

    fn shift(
        &mut self,
        _: &O::User,
        terminal: TerminalId,
        _: TerminalId,
        token: O::Token,
        span: Span,
    ) {
        self.0.shift(terminal, token, span);
    }

    fn reduce(
        &mut self,
        _: &mut O::User,
        production: ProductionId,
    ) -> Result<(), Failure<Infallible>> {
        self.0.reduce(production);
        Ok(())
    }

    fn describe() -> Describe<Infallible> {
        never
    }
}

pub fn tree<O: Outputs, I: Iterator<Item: IntoToken<O::Token>>>(
    user: &mut O::User,
    tables: &'static Tables,
    start: StateId,
    tokens: I,
) -> Result<Tree<O::Token>, Error<LexerError<O, I>>> {
    let growing = Growing::<O>(Builder::new(tables));
    parse(tables, growing, tokens, |mut machine| machine.drive(user, start))
        .map(|grown| grown.0.finish())
}
