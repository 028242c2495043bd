//! Why edits are refused.

use alloc::string::String;
use core::fmt;
use core::ops::Range;

/// Why an [`Edit`](super::Edit) cannot be finished. Nothing has changed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditError {
    /// Two of the edits change the same text.
    #[non_exhaustive]
    Overlap {
        /// What the first covers in the old text.
        first: Range<usize>,
        /// What the second covers.
        second: Range<usize>,
    },
    /// The new text has an error that the old has not.
    #[non_exhaustive]
    AddsError {
        /// Its offset in the new text.
        at: usize,
        /// What it says.
        message: String,
    },
    /// What lies outside the edits would be cut into other tokens, or grouped in another way.
    #[non_exhaustive]
    Regroups {
        /// The first offset in the old text at which that shows.
        at: usize,
    },
    /// An edit was given a part of another tree.
    OtherTree,
    /// The grammar has `tokens`, so only [`finish_with`](super::Edit::finish_with) can parse the new text.
    NeedsLexer,
}

impl fmt::Display for EditError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Overlap { first, second } => {
                write!(f, "the edits at {first:?} and {second:?} overlap")
            }
            Self::AddsError { at, message } => {
                write!(f, "the new text has an error at {at}: {message}")
            }
            Self::Regroups { at } => {
                write!(f, "the edits would regroup the text at {at}, or cut it into other tokens")
            }
            Self::OtherTree => f.write_str("an edit was given a part of another tree"),
            Self::NeedsLexer => {
                f.write_str("a grammar with `tokens` needs `finish_with`, to lex the new text")
            }
        }
    }
}

impl core::error::Error for EditError {}
