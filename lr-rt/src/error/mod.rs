//! Why a parse failed, and how that is worded.

mod ambiguity;
#[allow(missing_docs)]
mod describe;
mod diagnosis;
mod lexical;
mod prose;
mod repair;
#[allow(missing_docs)]
mod stop;
mod syntax;
mod terminal;

pub use ambiguity::Ambiguity;
pub use describe::{Describe, Describer, ViaDebug, ViaDisplay, ViaNothing};
pub use diagnosis::Diagnosis;
pub use lexical::LexError;
pub use repair::Repair;
pub use stop::{Failure, Stop, TooDeep};
pub use syntax::SyntaxError;
pub use terminal::{Expected, Terminal};

use crate::span::Span;
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

/// Why and where a parse failed.
///
/// `L` is the lexer's error type, and `A` is the grammar's `type Error`. It displays as one
/// sentence, without the position, and does not borrow the input.
#[derive(Clone)]
pub struct Error<L = Infallible, A = Infallible>(Box<Details<L, A>>);

#[derive(Clone)]
struct Details<L, A> {
    kind: ErrorKind<L, A>,
    span: Range<usize>,
    /// Where the lexer failed; a syntax error has its own.
    expected: Box<[Terminal]>,
    repairs: Vec<Repair>,
    describe: fn(&A, &mut fmt::Formatter<'_>) -> fmt::Result,
}

/// The cause of an [`Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind<L = Infallible, A = Infallible> {
    /// The tokens are not a sentence of the grammar.
    Syntax(SyntaxError),
    /// The token iterator, or the grammar's own lexer, gave this error.
    Lexer(L),
    /// An action gave this error.
    Action(A),
    /// The input nests more deeply than the grammar's `max_depth` allows.
    #[non_exhaustive]
    TooDeep {
        /// The grammar's `max_depth`.
        limit: usize,
    },
    /// With `glr`: the input has more than one derivation.
    Ambiguous(Ambiguity),
    /// With `glr`: the input has so many derivations that their shared form is too large.
    #[non_exhaustive]
    TooAmbiguous {
        /// The most alternatives that a forest may have, which is three times `max_depth`.
        limit: usize,
    },
}

impl<L, A> Error<L, A> {
    /// `D` words the actions' errors.
    pub(crate) fn new<D: Describe<Error = A>>(kind: ErrorKind<L, A>, span: Span) -> Self {
        let (span, expected, repairs) = (span.range(), Box::default(), Vec::new());
        Self(Box::new(Details { kind, span, expected, repairs, describe: D::describe }))
    }

    /// The token at fault; for an action's error, the production whose action it is.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// Exactly the terminals that the parser would have taken, at a syntax error or a lexer's.
    pub fn expected(&self) -> Expected<'_> {
        match self.kind() {
            ErrorKind::Syntax(error) => error.expected(),
            _ => Expected::new(&*self.0.expected),
        }
    }

    /// What `recover_` did to the input in order to go on, from left to right.
    #[must_use]
    pub fn repairs(&self) -> &[Repair] {
        &self.0.repairs
    }

    pub(crate) fn repairs_mut(&mut self) -> &mut Vec<Repair> {
        &mut self.0.repairs
    }

    /// The cause.
    #[must_use]
    pub fn kind(&self) -> &ErrorKind<L, A> {
        &self.0.kind
    }

    /// The cause, by value, to take the lexer's or the action's own error back.
    #[must_use]
    pub fn into_kind(self) -> ErrorKind<L, A> {
        self.0.kind
    }
}

impl<L: fmt::Debug, A> fmt::Display for Error<L, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            ErrorKind::Syntax(error) => error.fmt(f),
            ErrorKind::Lexer(error) => match alloc::format!("{error:?}").as_str() {
                "()" => f.write_str("invalid token"),
                reason => write!(f, "invalid token: {reason}"),
            },
            ErrorKind::Action(error) => (self.0.describe)(error, f),
            ErrorKind::TooDeep { limit } => {
                write!(f, "the input nests too deeply for the parser's `max_depth` of {limit}")
            }
            ErrorKind::Ambiguous(ambiguity) => ambiguity.fmt(f),
            ErrorKind::TooAmbiguous { limit } => write!(
                f,
                "the input's derivations need more than the {limit} branches that `max_depth` allows"
            ),
        }?;
        f.write_str(if self.repairs().is_empty() { "" } else { "; " })?;
        prose::write_list(f, self.repairs(), 6, "and")
    }
}

impl<L: fmt::Debug, A: fmt::Debug> fmt::Debug for Error<L, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", self.kind())
            .field("span", &self.0.span)
            .field("repairs", &self.0.repairs)
            .finish()
    }
}

impl<L: PartialEq, A: PartialEq> PartialEq for Error<L, A> {
    fn eq(&self, other: &Self) -> bool {
        self.kind() == other.kind()
            && self.span() == other.span()
            && self.repairs() == other.repairs()
            && self.expected().eq(other.expected())
    }
}

impl<L: Eq, A: Eq> Eq for Error<L, A> {}

impl<L: fmt::Debug, A: fmt::Debug> core::error::Error for Error<L, A> {}
