//! What ends a run of the engine early, and the [`Error`] that is made of it.

use super::describe::Describe;
use super::diagnosis::Diagnosis;
use super::{Error, ErrorKind};
use crate::span::Span;
use crate::tables::{Tables, TerminalId, unreachable};
use alloc::boxed::Box;

/// An action's error, and the span of its production.
pub struct Failure<A>(Box<(A, Span)>);

impl<A> Failure<A> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at<T>(span: Span, result: Result<T, A>) -> Result<T, Self> {
        result.map_err(|error| Self(Box::new((error, span))))
    }

    pub(crate) fn into_error<D: Describe<Error = A>, L>(self) -> Error<L, A> {
        Error::new::<D>(ErrorKind::Action(self.0.0), self.0.1)
    }
}

/// The user's errors are boxed, since an unoptimised frame has room for one at every `?`.
pub enum Stop<L, A> {
    /// A token that matches this terminal cannot come here.
    Syntax(TerminalId),
    Lexer(Box<L>),
    Action(Failure<A>),
    TooDeep,
    TooAmbiguous,
    /// The source has no token for now. That is no error.
    Dry,
}

/// Direct code has hundreds of pushes, and a [`Stop`] from each would take long to optimise.
pub struct TooDeep;

impl<L, A> From<TooDeep> for Stop<L, A> {
    #[inline]
    fn from(_: TooDeep) -> Self {
        Self::TooDeep
    }
}

impl<L, A> From<Failure<A>> for Stop<L, A> {
    #[inline]
    fn from(failure: Failure<A>) -> Self {
        Self::Action(failure)
    }
}

impl<L, A> Stop<L, A> {
    /// `span` is that of the token in hand, and `diagnose` says what could have come instead.
    #[cold]
    pub fn into_error<D: Describe<Error = A>>(
        self,
        tables: &Tables,
        span: Span,
        diagnose: impl FnOnce() -> Diagnosis,
    ) -> Error<L, A> {
        let kind = match self {
            Self::Syntax(terminal) => {
                let diagnosis = diagnose();
                let mut error =
                    Error::new::<D>(ErrorKind::Syntax(diagnosis.error(terminal, span)), span);
                error.0.context = Some(diagnosis.into_context());
                return error;
            }
            Self::Lexer(cause) => {
                let mut error = Error::new::<D>(ErrorKind::Lexer(*cause), span);
                let diagnosis = diagnose();
                error.0.expected = diagnosis.expected();
                error.0.context = Some(diagnosis.into_context());
                return error;
            }
            Self::Action(failure) => return failure.into_error::<D, L>(),
            Self::TooDeep => ErrorKind::TooDeep { limit: tables.max_depth },
            Self::TooAmbiguous => ErrorKind::TooAmbiguous { limit: tables.max_alternatives() },
            Self::Dry => unreachable(),
        };
        Error::new::<D>(kind, span)
    }
}
