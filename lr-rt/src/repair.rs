//! What `recover_` gives, and what it did about each error.

use crate::{Error, Terminal};
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

/// The result of a parse that goes on after errors.
#[derive(Clone, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub struct Recovered<T, L = Infallible, A = Infallible> {
    /// The value of the input as repaired, unless the parser had to give up.
    pub value: Option<T>,
    /// The errors, in the order they were met. There is at least one if there is no value.
    pub errors: Vec<Error<L, A>>,
}

impl<T, L, A> Recovered<T, L, A> {
    /// The same errors, with the value converted.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Recovered<U, L, A> {
        Recovered { value: self.value.map(convert), errors: self.errors }
    }
}

impl<T: fmt::Debug, L: fmt::Debug, A: fmt::Debug> fmt::Debug for Recovered<T, L, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Recovered")
            .field("value", &self.value)
            .field("errors", &self.errors)
            .finish()
    }
}

/// One change to the input. It displays as, for instance, ``inserted `)` ``.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Repair {
    /// A token was made up.
    #[non_exhaustive]
    Insert {
        /// Its terminal.
        terminal: Terminal,
        /// The end of the token before it.
        at: usize,
    },
    /// A token was left out.
    #[non_exhaustive]
    Delete {
        /// Its terminal, unless it matches none or is a lexer's error.
        terminal: Option<Terminal>,
        /// Its span.
        span: Range<usize>,
    },
    /// Tokens were left out until the parser could go on, because no repair was found.
    #[non_exhaustive]
    Skip {
        /// How many.
        tokens: usize,
        /// From the first to the last.
        span: Range<usize>,
    },
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Insert { terminal, .. } => write!(f, "inserted {}", terminal.mention()),
            Self::Delete { terminal, .. } => {
                write!(f, "deleted {}", terminal.map_or("the token", Terminal::mention))
            }
            Self::Skip { tokens: 1, .. } => f.write_str("skipped 1 token"),
            Self::Skip { tokens, .. } => write!(f, "skipped {tokens} tokens"),
        }
    }
}
