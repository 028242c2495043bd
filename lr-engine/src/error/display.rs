//! An error as one sentence.

use super::prose::List;
use super::{Details, Error, ErrorKind};
use alloc::string::String;
use core::fmt;

/// Any further repairs are only counted.
const MAX_REPAIRS: usize = 6;

impl<L, A, P, T> Details<L, A, P, T> {
    /// What has gone wrong, without the repairs.
    pub(crate) fn cause(&self, lexical: &dyn Fn(&L) -> String) -> String {
        alloc::format!("{}", Cause(self, lexical))
    }

    fn write_cause(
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
            ErrorKind::TooManyErrors { limit } => {
                write!(
                    f,
                    "too many errors for the parser's `max_errors` of {limit}; the rest was not read"
                )
            }
            ErrorKind::TooLarge { limit } => write!(
                f,
                "the input is too large for a syntax tree, which holds {limit} bytes and {} tokens",
                limit / 4
            ),
            ErrorKind::Ambiguous(ambiguity) => write!(f, "{ambiguity}"),
            ErrorKind::TooAmbiguous { limit } => write!(
                f,
                "the input's derivations need more than the {limit} branches that `max_depth` allows"
            ),
        }
    }
}

struct Cause<'c, L, A, P, T>(&'c Details<L, A, P, T>, &'c dyn Fn(&L) -> String);

impl<L, A, P, T> fmt::Display for Cause<'_, L, A, P, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write_cause(f, |error, f| f.write_str(&self.1(error)))
    }
}

impl<L: fmt::Debug, A, P, T> fmt::Display for Error<L, A, P, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write_cause(f, |error, f| match alloc::format!("{error:?}").as_str() {
            "()" => f.write_str("invalid token"),
            reason => write!(f, "invalid token: {reason}"),
        })?;
        f.write_str(if self.repairs().is_empty() { "" } else { "; " })?;
        write!(f, "{}", List::new(self.repairs(), "and").at_most(MAX_REPAIRS))
    }
}
