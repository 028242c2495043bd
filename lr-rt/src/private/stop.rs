//! What ends a parse early, and the [`Error`] that is made of it.

use super::diagnosis::Diagnosis;
use super::states::TooDeep;
use super::{Describe, Span, Tables, TerminalId};
use crate::{Error, ErrorKind};
use alloc::boxed::Box;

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
    /// `span` is that of the token in hand, and `diagnose` says what could have come instead.
    #[cold]
    pub fn into_error<'d>(
        self,
        tables: &Tables,
        span: Span,
        describe: Describe<A>,
        diagnose: impl FnOnce() -> Diagnosis<'d>,
    ) -> Error<L, A> {
        let (kind, span, expected) = match self {
            Self::Syntax(terminal) => {
                (ErrorKind::Syntax(diagnose().error(terminal, span)), span, Box::default())
            }
            Self::Lexer(error) => (ErrorKind::Lexer(error), span, diagnose().expected()),
            Self::Action(failure) => {
                (ErrorKind::Action(failure.error), failure.span, Box::default())
            }
            Self::TooDeep => (ErrorKind::TooDeep { limit: tables.max_depth }, span, Box::default()),
        };
        Error::new(kind, span.range(), expected, describe)
    }
}
