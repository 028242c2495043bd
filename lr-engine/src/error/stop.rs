//! What ends a parse early, and the [`Error`] that is made of it.

use super::context::Open;
use super::describe::Describe;
use super::diagnosis::Diagnosis;
use super::{Error, ErrorKind, SyntaxError};
use crate::mark::Gap;
use crate::span::Span;
use crate::tables::{Tables, TerminalId};
use alloc::{boxed::Box, vec::Vec};

/// Why a reduction has failed, and the span of its production.
pub struct Failure<A, P>(Box<(Reason<A>, Span<P>)>);

enum Reason<A> {
    Action(A),
    /// A known mistake, with its message.
    Mistake(&'static str),
}

impl<A, P> Failure<A, P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at<T>(span: Span<P>, result: Result<T, A>) -> Result<T, Self> {
        result.map_err(|error| Self(Box::new((Reason::Action(error), span))))
    }

    pub(crate) fn mistake(span: Span<P>, message: &'static str) -> Self {
        Self(Box::new((Reason::Mistake(message), span)))
    }

    pub(crate) fn is_mistake(&self) -> bool {
        matches!(self.0.0, Reason::Mistake(_))
    }

    pub(crate) fn into_error<L, T>(self, describe: Describe<A>) -> Error<L, A, P, T>
    where
        P: Clone,
    {
        let (reason, span) = *self.0;
        let kind = match reason {
            Reason::Action(error) => ErrorKind::Action(error),
            Reason::Mistake(message) => {
                ErrorKind::Syntax(SyntaxError::worded(span.clone().range(), message.into()))
            }
        };
        Error::new(kind, span, describe)
    }
}

/// The token in hand, where the one `before` it has ended, and where the open constructs began.
pub struct Scene<P, T> {
    pub span: Span<P>,
    pub token: Option<T>,
    pub before: P,
    pub gap: Gap,
    pub open: Vec<Open<P>>,
}

impl<P: Clone, T> Scene<P, T> {
    pub fn new(before: P, span: Span<P>, token: Option<T>) -> Self {
        Self { span, token, before, gap: Gap::Nothing, open: Vec::new() }
    }
}

/// The user's errors are boxed, since an unoptimised frame has room for one at every `?`.
pub enum Stop<L, A, P> {
    /// A token that matches this terminal cannot come here.
    Syntax(TerminalId),
    Lexer(Box<L>),
    Action(Failure<A, P>),
    /// The sink has got no value from a token that matches this terminal; see `Sink::shift`.
    NoValue(TerminalId),
    TooDeep,
    TooAmbiguous,
}

/// Direct code has hundreds of pushes, and a [`Stop`] from each would take long to optimise.
pub struct TooDeep;

impl<L, A, P> From<TooDeep> for Stop<L, A, P> {
    #[inline]
    fn from(_: TooDeep) -> Self {
        Self::TooDeep
    }
}

impl<L, A, P> From<Failure<A, P>> for Stop<L, A, P> {
    #[inline]
    fn from(failure: Failure<A, P>) -> Self {
        Self::Action(failure)
    }
}

impl<L, A, P: Clone> Stop<L, A, P> {
    /// `diagnose` says what could have come instead.
    #[cold]
    pub fn into_error<T>(
        self,
        tables: &Tables,
        Scene { span, token, before, open, .. }: Scene<P, T>,
        describe: Describe<A>,
        diagnose: impl FnOnce() -> Diagnosis,
    ) -> Error<L, A, P, T> {
        let (kind, diagnosis) = match self {
            Self::Syntax(terminal) | Self::NoValue(terminal) => {
                let diagnosis = diagnose();
                (ErrorKind::Syntax(diagnosis.error(terminal, span.clone(), token)), Some(diagnosis))
            }
            Self::Lexer(cause) => (ErrorKind::Lexer(*cause), Some(diagnose())),
            Self::Action(failure) => return failure.into_error(describe),
            Self::TooDeep => (ErrorKind::TooDeep { limit: tables.max_depth }, None),
            Self::TooAmbiguous => {
                (ErrorKind::TooAmbiguous { limit: tables.max_alternatives() }, None)
            }
        };
        let mut error = Error::new(kind, span, describe);
        if let (ErrorKind::Lexer(_), Some(diagnosis)) = (error.kind(), &diagnosis) {
            error.0.expected = diagnosis.expected();
        }
        error.0.context =
            diagnosis.map(|diagnosis| diagnosis.into_context().placed(|_| before, open));
        error
    }
}
