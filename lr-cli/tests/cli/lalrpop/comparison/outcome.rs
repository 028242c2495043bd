//! The result of either parser, in the same words.

use lalrpop_util::{ErrorRecovery, ParseError};
use lr_rt::{Error, ErrorKind, LexError, Recovered};
use std::convert::Infallible;
use std::fmt::Debug;

pub type Outcome = Result<String, String>;

/// What a lexer or an action fails with.
pub trait Cause {
    fn told(&self, start: &dyn Debug) -> String;
}

impl Cause for Infallible {
    fn told(&self, _: &dyn Debug) -> String {
        match *self {}
    }
}

impl Cause for LexError {
    fn told(&self, start: &dyn Debug) -> String {
        format!("no token at {start:?}")
    }
}

impl Cause for crate::support::Stray {
    fn told(&self, _: &dyn Debug) -> String {
        format!("{self:?}")
    }
}

impl<P: Debug, T, E: Debug> Cause for ParseError<P, T, E> {
    fn told(&self, _: &dyn Debug) -> String {
        match self {
            Self::InvalidToken { location } => format!("no token at {location:?}"),
            Self::UnrecognizedEof { location, .. } => format!("the end at {location:?}"),
            Self::UnrecognizedToken { token: (start, _, end), .. }
            | Self::ExtraToken { token: (start, _, end) } => format!("a token at {:?}", start..end),
            Self::User { error } => format!("{error:?}"),
        }
    }
}

pub trait Parsed {
    fn outcome(self) -> Outcome;
}

impl<V: Debug, P: Debug, T, E: Debug> Parsed for Result<V, ParseError<P, T, E>> {
    fn outcome(self) -> Outcome {
        self.map(|value| format!("{value:?}")).map_err(|error| error.told(&()))
    }
}

impl<V: Debug, L: Cause, A: Cause, P: Debug + Clone, T> Parsed for Result<V, Error<L, A, P, T>> {
    fn outcome(self) -> Outcome {
        self.map(|value| format!("{value:?}")).map_err(|error| {
            let span = error.span();
            match error.kind() {
                ErrorKind::Syntax(syntax) if syntax.found().is_some_and(|found| found.is_end()) => {
                    format!("the end at {:?}", span.start)
                }
                ErrorKind::Syntax(_) => format!("a token at {span:?}"),
                ErrorKind::Lexer(cause) => cause.told(&span.start),
                ErrorKind::Action(cause) => cause.told(&span.start),
                _ => "a limit".to_owned(),
            }
        })
    }
}

impl<V: Debug, L: Cause, A: Cause, P: Debug + Clone, T> Parsed for Recovered<V, L, A, P, T> {
    fn outcome(mut self) -> Outcome {
        self.value.ok_or_else(|| self.errors.pop().unwrap()).outcome()
    }
}

/// `parsed` with the errors that it got past, whose tokens are as `show` gives them.
pub fn recovered<P: Debug, T, E: Debug>(
    parsed: Outcome,
    errors: &[ErrorRecovery<P, T, E>],
    show: fn(&T) -> String,
) -> Outcome {
    let errors = Vec::from_iter(errors.iter().map(|recovery| {
        let dropped = recovery.dropped_tokens.iter().map(|(start, token, end)| (start, show(token), end));
        (recovery.error.told(&()), Vec::from_iter(dropped))
    }));
    parsed.map(|value| format!("{value} {errors:?}")).map_err(|last| format!("{last} {errors:?}"))
}
