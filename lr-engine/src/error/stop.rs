//! What ends a run of the engine early, and the [`Error`] that is made of it.

use super::context::Open;
use super::describe::Describe;
use super::diagnosis::Diagnosis;
use super::{Error, ErrorKind};
use crate::span::Span;
use crate::tables::{Tables, TerminalId, unreachable};
use alloc::{boxed::Box, vec::Vec};

/// An action's error, and the span of its production.
pub struct Failure<R>(Box<R>);

impl<A, P> Failure<(A, Span<P>)> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at<T>(span: Span<P>, result: Result<T, A>) -> Result<T, Self> {
        result.map_err(|error| Self(Box::new((error, span))))
    }

    pub(crate) fn into_error<D: Describe<Error = A>, L, T>(self) -> Error<L, A, P, T> {
        Error::new::<D>(ErrorKind::Action(self.0.0), self.0.1)
    }
}

/// The token in hand, where the one `before` it has ended, and where the open constructs began.
pub struct Scene<P, T> {
    pub span: Span<P>,
    pub token: Option<T>,
    pub before: P,
    pub open: Vec<Open<P>>,
}

impl<P: Clone, T> Scene<P, T> {
    pub fn new(before: P, span: Span<P>, token: Option<T>) -> Self {
        Self { span, token, before, open: Vec::new() }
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

impl<L, A, P: Clone> Stop<L, (A, Span<P>)> {
    /// `diagnose` says what could have come instead.
    #[cold]
    pub fn into_error<D: Describe<Error = A>, T>(
        self,
        tables: &Tables,
        Scene { span, token, before, open }: Scene<P, T>,
        diagnose: impl FnOnce() -> Diagnosis,
    ) -> Error<L, A, P, T> {
        let (kind, diagnosis) = match self {
            Self::Syntax(terminal) => {
                let diagnosis = diagnose();
                (ErrorKind::Syntax(diagnosis.error(terminal, span.clone(), token)), Some(diagnosis))
            }
            Self::Lexer(cause) => (ErrorKind::Lexer(*cause), Some(diagnose())),
            Self::Action(failure) => return failure.into_error::<D, L, T>(),
            Self::TooDeep => (ErrorKind::TooDeep { limit: tables.max_depth }, None),
            Self::TooAmbiguous => {
                (ErrorKind::TooAmbiguous { limit: tables.max_alternatives() }, None)
            }
            Self::Dry => unreachable(),
        };
        let mut error = Error::new::<D>(kind, span);
        if let (ErrorKind::Lexer(_), Some(diagnosis)) = (error.kind(), &diagnosis) {
            error.0.expected = diagnosis.expected();
        }
        error.0.context = diagnosis.map(|it| it.into_context().placed(|_| before, open));
        error
    }
}
