//! What the oracle asks of an error, whatever the types of its tokens.

use lr_rt::{Error, ErrorKind, Repair};
use lr_test_support::Token;
use std::convert::Infallible;
use std::fmt::Debug;
use std::ops::Range;

#[derive(Clone, Debug)]
pub struct Fault {
    pub span: Range<usize>,
    pub expected: Vec<String>,
    /// That of a syntax error. The only other kind is an ambiguity.
    pub sentence: Option<String>,
    pub repairs: Vec<Repair>,
    /// The terminal of the token that it has kept.
    pub kept: Option<Token>,
}

impl Fault {
    pub fn of<L: Debug, T: Debug>(error: &Error<L, Infallible, usize, T>) -> Self {
        let sentence = match error.kind() {
            ErrorKind::Syntax(syntax) => Some(syntax.to_string()),
            ErrorKind::Ambiguous(_) => None,
            _ => panic!("{error:?}"),
        };
        let expected = error.expected().map(|terminal| terminal.to_string()).collect();
        Self { span: error.span(), expected, sentence, repairs: error.repairs().into(), kept: None }
    }
}
