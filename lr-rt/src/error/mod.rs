//! Why a parse failed, and how that is worded.

mod ambiguity;
mod context;
#[allow(missing_docs)]
mod describe;
mod diagnosis;
mod lexical;
mod prose;
mod repair;
mod spelling;
#[allow(missing_docs)]
mod stop;
mod syntax;
mod terminal;

pub use ambiguity::Ambiguity;
pub use context::{Context, Expectation, Open};
pub use describe::{Describe, Describer, ViaDebug, ViaDisplay, ViaNothing};
pub use diagnosis::Diagnosis;
pub use lexical::LexError;
pub use repair::Repair;
pub use spelling::near_miss;
pub use stop::{Failure, Stop, TooDeep};
pub use syntax::SyntaxError;
pub use terminal::{Expected, Terminal};

use crate::span::Span;
use crate::tables::{Recipe, StateId};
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
pub struct Error<L = Infallible, A = Infallible>(pub(crate) Box<Details<L, A>>);

/// What an [`Error`] dereferences to. It has the error's reports if the lexer's error has no `Display`.
#[derive(Clone)]
pub struct Details<L, A> {
    pub(crate) kind: ErrorKind<L, A>,
    pub(crate) span: Range<usize>,
    /// Of a syntax error, or a lexer's.
    pub(crate) context: Option<Context>,
    /// How many later errors have become repairs of this one.
    pub(crate) merged: usize,
    /// Where the lexer failed; a syntax error has its own.
    expected: Box<[Terminal]>,
    pub(crate) repairs: Vec<Repair>,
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
        Self(Box::new(Details {
            kind,
            span,
            context: None,
            merged: 0,
            expected,
            repairs,
            describe: D::describe,
        }))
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

    /// Lets a report of this error read the text again, from the state `start`.
    #[cold]
    pub(crate) fn with_recipe(mut self, recipe: Option<Recipe>, start: StateId) -> Self {
        self.0.context.iter_mut().for_each(|it| it.recipe = recipe.map(|recipe| (recipe, start)));
        self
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

/// How many errors `recover_` has merged into `error`.
#[doc(hidden)]
pub fn merged<L, A>(error: &Error<L, A>) -> usize {
    error.0.merged
}

impl<L, A> core::ops::Deref for Error<L, A> {
    type Target = Details<L, A>;

    fn deref(&self) -> &Details<L, A> {
        &self.0
    }
}

impl<L, A> Details<L, A> {
    /// Writes what has gone wrong, without the repairs.
    pub(crate) fn write_cause(
        &self,
        f: &mut fmt::Formatter<'_>,
        lexical: impl FnOnce(&L, &mut fmt::Formatter<'_>) -> fmt::Result,
    ) -> fmt::Result {
        match &self.kind {
            ErrorKind::Syntax(error) => write!(f, "{error}"),
            ErrorKind::Lexer(error) => lexical(error, f),
            ErrorKind::Action(error) => (self.describe)(error, f),
            ErrorKind::TooDeep { limit } => {
                write!(f, "the input nests too deeply for the parser's `max_depth` of {limit}")
            }
            ErrorKind::Ambiguous(ambiguity) => write!(f, "{ambiguity}"),
            ErrorKind::TooAmbiguous { limit } => write!(
                f,
                "the input's derivations need more than the {limit} branches that `max_depth` allows"
            ),
        }
    }
}

impl<L: fmt::Debug, A> fmt::Display for Error<L, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write_cause(f, |error, f| match alloc::format!("{error:?}").as_str() {
            "()" => f.write_str("invalid token"),
            reason => write!(f, "invalid token: {reason}"),
        })?;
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
