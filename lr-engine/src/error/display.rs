//! An error as one sentence.

use super::prose::List;
use super::{Details, Error, ErrorKind};
use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;

/// Any further repairs are only counted.
const MAX_REPAIRS: usize = 6;

impl<L, A, P, T> Details<L, A, P, T> {
    /// What has gone wrong, without the repairs.
    pub(crate) fn cause(&self, lexical: &dyn Fn(&L) -> String) -> String {
        Cause(self, lexical).to_string()
    }
}

/// An action's error can only be worded into a formatter.
struct Cause<'c, L, A, P, T>(&'c Details<L, A, P, T>, &'c dyn Fn(&L) -> String);

impl<L, A, P, T> fmt::Display for Cause<'_, L, A, P, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(details, lexical) = self;
        match &details.kind {
            ErrorKind::Syntax(error) => write!(f, "{error}"),
            ErrorKind::Lexer(error) => f.write_str(&lexical(error)),
            ErrorKind::Action(error) => (details.describe)(error, f),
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

/// Words a lexer's error that has only `Debug`. `text` is the text at fault, if that can be quoted.
pub fn by_debug<L: fmt::Debug>(error: &L, text: Option<String>) -> String {
    match (format!("{error:?}").as_str(), text) {
        ("()", None) => "invalid token".into(),
        ("()", Some(text)) => format!("invalid token {text}"),
        (reason, _) => format!("invalid token: {reason}"),
    }
}

impl<L: fmt::Debug, A, P, T> fmt::Display for Error<L, A, P, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Cause(&self.0, &|error| by_debug(error, None)).fmt(f)?;
        f.write_str(if self.repairs().is_empty() { "" } else { "; " })?;
        write!(f, "{}", List::new(self.repairs(), "and").at_most(MAX_REPAIRS))
    }
}
