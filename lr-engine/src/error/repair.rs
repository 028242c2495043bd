//! What `recover_` did about an error.

use super::terminal::Terminal;
use crate::span::map_range;
use alloc::string::String;
use core::fmt;
use core::ops::Range;

/// One change to the input. It displays as, for instance, ``inserted `)` ``.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Repair<P = usize> {
    /// A token was made up.
    #[non_exhaustive]
    Insert {
        /// Its terminal.
        terminal: Terminal,
        /// The end of the token before it. After a `@line_end`, the start of the token after it.
        at: P,
        /// With the grammar's own lexer, a shortest text of the terminal, if that is UTF-8.
        text: Option<&'static str>,
    },
    /// A token was left out.
    #[non_exhaustive]
    Delete {
        /// Its terminal. There is none if it matches none, is a lexer's error, or is only blanks.
        terminal: Option<Terminal>,
        /// Its span.
        span: Range<P>,
        /// The end of the token before it.
        after: P,
    },
    /// Tokens were left out until the parser could go on, because no repair was found.
    #[non_exhaustive]
    Skip {
        /// How many.
        tokens: usize,
        /// From the first to the last.
        span: Range<P>,
    },
}

impl<P> Repair<P> {
    pub(crate) fn map_location<Q>(self, convert: &mut impl FnMut(P) -> Q) -> Repair<Q> {
        match self {
            Self::Insert { terminal, at, text } => {
                Repair::Insert { terminal, at: convert(at), text }
            }
            Self::Delete { terminal, span, after } => {
                Repair::Delete { terminal, after: convert(after), span: map_range(span, convert) }
            }
            Self::Skip { tokens, span } => Repair::Skip { tokens, span: map_range(span, convert) },
        }
    }
}

impl<P> fmt::Display for Repair<P> {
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

/// A change to the source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TextEdit {
    /// What is replaced; it is empty for an insertion.
    pub span: Range<usize>,
    /// What takes its place.
    pub text: String,
}
