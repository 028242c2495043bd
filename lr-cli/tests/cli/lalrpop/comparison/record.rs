//! All that a call site gets from a parser.

use lalrpop_util::{ErrorRecovery, ParseError};
use std::fmt::Debug;

#[derive(Debug, Default, PartialEq)]
pub struct Record {
    /// Each value and each error, whole but for its `expected`.
    pub shown: Vec<String>,
    pub expected: Vec<Vec<String>>,
}

impl Record {
    pub fn result<V: Debug, L: Debug, T: Debug, E: Debug>(
        &mut self,
        mut result: Result<V, ParseError<L, T, E>>,
    ) {
        if let Err(error) = &mut result {
            self.take_expected(error);
        }
        self.shown.push(format!("{result:?}"));
    }

    pub fn recoveries<L: Debug, T: Debug, E: Debug>(&mut self, all: Vec<ErrorRecovery<L, T, E>>) {
        for mut recovery in all {
            self.take_expected(&mut recovery.error);
            self.shown.push(format!("{recovery:?}"));
        }
    }

    fn take_expected<L, T, E>(&mut self, error: &mut ParseError<L, T, E>) {
        if let ParseError::UnrecognizedEof { expected, .. }
        | ParseError::UnrecognizedToken { expected, .. } = error
        {
            // LALRPOP lists a terminal twice if `extern` does.
            expected.dedup();
            self.expected.push(std::mem::take(expected));
        }
    }
}
