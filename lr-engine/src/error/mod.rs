//! Why a parse failed, and how that is worded.

mod ambiguity;
mod context;
#[allow(missing_docs)]
mod describe;
mod diagnosis;
mod display;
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
pub use describe::{Describe, Describer, Describing};
pub use diagnosis::Diagnosis;
pub use display::by_debug;
pub use lexical::LexError;
pub use prose::List;
pub use repair::{Repair, TextEdit};
pub use spelling::near_miss;
pub use stop::{Failure, Scene, Stop, TooDeep};
pub use syntax::SyntaxError;
pub use terminal::{Expected, Terminal, UNMATCHED};

use crate::span::{Span, map_range};
use crate::tables::{Functions, StateId};
use alloc::boxed::Box;
use alloc::{string::String, vec::Vec};
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

/// Why and where a parse failed.
///
/// It displays as one sentence, without the position. To show it under its source line, use
/// `report`, with the feature of that name. [`Error::diagnostic`] gives the same as data.
///
/// `L` is the lexer's error type, which is [`LexError`] for a grammar with `lexer`. `A` is the
/// grammar's `type Error`, `P` its `type Location`, and `T` its token type if it has the option
/// `keep_token`. The error borrows the input only if one of those types does.
#[derive(Clone)]
pub struct Error<L = Infallible, A = Infallible, P = usize, T = Infallible>(
    pub(crate) Box<Details<L, A, P, T>>,
);

/// What an [`Error`] dereferences to. You never need to name this type.
///
/// It lets you call `diagnostic`, `report` and `to_miette` on an error even if the lexer's error
/// type has only `Debug`, and no `Display`.
#[derive(Clone)]
pub struct Details<L, A, P = usize, T = Infallible> {
    pub(crate) kind: ErrorKind<L, A, P, T>,
    pub(crate) span: Range<P>,
    /// Of a syntax error, or a lexer's.
    pub(crate) context: Option<Context<P>>,
    /// How many later errors have become repairs of this one.
    pub(crate) merged: usize,
    /// The end of the last, if `recover_` has met several stray characters in a row.
    pub(crate) run_end: Option<P>,
    /// Where the lexer failed; a syntax error has its own.
    expected: Box<[Terminal]>,
    pub(crate) repairs: Vec<Repair<P>>,
    /// The repairs as edits, if recovery has had the text. Otherwise a report works them out.
    pub(crate) edits: Option<Vec<TextEdit>>,
    describe: Describe<A>,
}

/// The cause of an [`Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind<L = Infallible, A = Infallible, P = usize, T = Infallible> {
    /// The input does not fit the grammar.
    Syntax(SyntaxError<P, T>),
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
    /// Recovery stopped here, because the input has more errors than the grammar's `max_errors`.
    #[non_exhaustive]
    TooManyErrors {
        /// The grammar's `max_errors`.
        limit: usize,
    },
    /// The input is too large for a syntax tree, which is then empty.
    #[non_exhaustive]
    TooLarge {
        /// The most bytes that a tree can hold. It has at most a quarter as many tokens.
        limit: usize,
    },
    /// With `glr`: the input can be read in more than one way.
    Ambiguous(Ambiguity),
    /// With `glr`: the input can be read in so many ways that their forest is too large.
    #[non_exhaustive]
    TooAmbiguous {
        /// The most alternatives that a forest may have, which is three times `max_depth`.
        limit: usize,
    },
}

impl<L, A, P, T> Error<L, A, P, T> {
    pub(crate) fn new(kind: ErrorKind<L, A, P, T>, span: Span<P>, describe: Describe<A>) -> Self {
        Self(Box::new(Details {
            kind,
            span: span.range(),
            context: None,
            merged: 0,
            run_end: None,
            expected: Box::default(),
            repairs: Vec::new(),
            edits: None,
            describe,
        }))
    }

    /// Where the error is: the span of the wrong token. For an action's error or a `#[mistake]`, it
    /// is the span of the production.
    #[must_use]
    pub fn span(&self) -> Range<P>
    where
        P: Clone,
    {
        self.0.span.clone()
    }

    /// Exactly the terminals that could have come here. It is empty unless this is a syntax error
    /// or a lexer's error.
    pub fn expected(&self) -> Expected<'_> {
        match self.kind() {
            ErrorKind::Syntax(error) => error.expected(),
            _ => Expected::new(&*self.0.expected),
        }
    }

    /// The changes that recovery made to the input in order to go on, from left to right.
    #[must_use]
    pub fn repairs(&self) -> &[Repair<P>] {
        &self.0.repairs
    }

    pub(crate) fn repairs_mut(&mut self) -> &mut Vec<Repair<P>> {
        &mut self.0.repairs
    }

    /// What `error` stands for, if this is an action's error.
    pub(crate) fn as_syntax_error(&self) -> SyntaxError<P, T>
    where
        P: Clone,
    {
        SyntaxError::worded(self.span(), self.0.cause(&|_| String::new()).into())
    }

    /// Whether it is a known mistake.
    pub(crate) fn is_mistake(&self) -> bool {
        matches!(self.kind(), ErrorKind::Syntax(_)) && self.0.context.is_none()
    }

    /// Lets a report of this error read the text again, and with a `start` parse it again.
    #[cold]
    pub(crate) fn with_text(
        mut self,
        functions: Option<Functions>,
        start: Option<StateId>,
    ) -> Self {
        if let Some(context) = &mut self.0.context {
            context.functions = functions;
            context.start = start;
        }
        self
    }

    /// The wrong token of a syntax error, if the grammar has the option `keep_token`. It is `None`
    /// at the end of input.
    #[must_use]
    pub fn token(&self) -> Option<&T> {
        if let ErrorKind::Syntax(error) = self.kind() { error.token() } else { None }
    }

    /// Converts each position in the error. Use it to get the byte offsets that a report needs from
    /// a `type Location` of your own.
    pub fn map_location<Q>(self, mut convert: impl FnMut(P) -> Q) -> Error<L, A, Q, T> {
        let Details { kind, span, context, merged, run_end, expected, repairs, describe, .. } =
            *self.0;
        let kind = match kind {
            ErrorKind::Syntax(error) => ErrorKind::Syntax(error.map_location(&mut convert)),
            ErrorKind::Lexer(error) => ErrorKind::Lexer(error),
            ErrorKind::Action(error) => ErrorKind::Action(error),
            ErrorKind::TooDeep { limit } => ErrorKind::TooDeep { limit },
            ErrorKind::TooManyErrors { limit } => ErrorKind::TooManyErrors { limit },
            ErrorKind::TooLarge { limit } => ErrorKind::TooLarge { limit },
            ErrorKind::Ambiguous(ambiguity) => ErrorKind::Ambiguous(ambiguity),
            ErrorKind::TooAmbiguous { limit } => ErrorKind::TooAmbiguous { limit },
        };
        let span = map_range(span, &mut convert);
        let run_end = run_end.map(&mut convert);
        let repairs = repairs.into_iter().map(|repair| repair.map_location(&mut convert)).collect();
        let context = context.map(|context| context.map_location(&mut convert));
        Error(Box::new(Details {
            kind,
            span,
            context,
            merged,
            run_end,
            expected,
            repairs,
            edits: None,
            describe,
        }))
    }

    /// What went wrong: a syntax error, a lexer's error, an action's error or a limit.
    #[must_use]
    pub fn kind(&self) -> &ErrorKind<L, A, P, T> {
        &self.0.kind
    }

    /// Like [`Error::kind`], but by value, so that you can take out your lexer's or action's error.
    #[must_use]
    pub fn into_kind(self) -> ErrorKind<L, A, P, T> {
        self.0.kind
    }
}

/// How many errors `recover_` has merged into `error`.
#[doc(hidden)]
pub fn merged<L, A, P, T>(error: &Error<L, A, P, T>) -> usize {
    error.0.merged
}

impl<L, A, P, T> core::ops::Deref for Error<L, A, P, T> {
    type Target = Details<L, A, P, T>;

    fn deref(&self) -> &Details<L, A, P, T> {
        &self.0
    }
}

impl<L: fmt::Debug, A: fmt::Debug, P: fmt::Debug, T: fmt::Debug> fmt::Debug for Error<L, A, P, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", self.kind())
            .field("span", &self.0.span)
            .field("repairs", &self.0.repairs)
            .finish()
    }
}

impl<L: PartialEq, A: PartialEq, P: PartialEq, T: PartialEq> PartialEq for Error<L, A, P, T> {
    fn eq(&self, other: &Self) -> bool {
        self.kind() == other.kind()
            && self.0.span == other.0.span
            && self.repairs() == other.repairs()
            && self.expected().eq(other.expected())
    }
}

impl<L: Eq, A: Eq, P: Eq, T: Eq> Eq for Error<L, A, P, T> {}

impl<L: fmt::Debug, A: fmt::Debug, P: fmt::Debug, T: fmt::Debug> core::error::Error
    for Error<L, A, P, T>
{
}
