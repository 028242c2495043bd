//! What ends a parse early, and the [`Error`] that is made of it.

use super::states::TooDeep;
use super::{Describe, Span, StateId, Tables, TerminalId, probe};
use crate::{Error, ErrorKind, SyntaxError, Terminal};
use alloc::boxed::Box;
use alloc::vec::Vec;

/// An action's error.
pub struct Failure<A> {
    pub error: A,
    pub span: Span,
}

pub enum Stop<L, A> {
    /// This lookahead cannot come here.
    Syntax(TerminalId),
    Lexer(L),
    Action(Failure<A>),
    TooDeep,
}

impl<L, A> From<Failure<A>> for Stop<L, A> {
    #[inline]
    fn from(failure: Failure<A>) -> Self {
        Self::Action(failure)
    }
}

impl<L, A> From<TooDeep> for Stop<L, A> {
    #[inline]
    fn from(_: TooDeep) -> Self {
        Self::TooDeep
    }
}

impl<L, A> Stop<L, A> {
    /// `span` is that of the last token pulled.
    #[cold]
    pub fn into_error(
        self,
        tables: &Tables,
        (below, state): (Vec<StateId>, StateId),
        span: Span,
        describe: Describe<A>,
    ) -> Error<L, A> {
        let expected = || probe::expected(tables, &below, tables.resolve(&below, state));
        let (kind, span, expected) = match self {
            Self::Syntax(terminal) => {
                let found = Terminal::new(tables, terminal);
                let error = SyntaxError { span: span.range(), found, expected: expected() };
                (ErrorKind::Syntax(error), span, Box::default())
            }
            Self::Lexer(error) => (ErrorKind::Lexer(error), span, expected()),
            Self::Action(failure) => {
                (ErrorKind::Action(failure.error), failure.span, Box::default())
            }
            Self::TooDeep => (ErrorKind::TooDeep { limit: tables.max_depth }, span, Box::default()),
        };
        Error::new(kind, span.range(), expected, describe)
    }
}
