//! What `recover_` did about an error.

use super::terminal::Terminal;
use crate::span::map_range;
use alloc::string::String;
use core::fmt;
use core::ops::Range;

/// One change that recovery made to the input. It displays as a phrase such as ``inserted `)` ``.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Repair<P = usize> {
    /// A missing token was inserted.
    #[non_exhaustive]
    Insert {
        /// The inserted token's terminal.
        terminal: Terminal,
        /// Where it was inserted: at the end of the token before it, or after a `@line_end`, at the
        /// start of the next token.
        at: P,
        /// With `lexer`, a shortest text that the terminal matches, if that is UTF-8.
        text: Option<&'static str>,
    },
    /// A token was deleted.
    #[non_exhaustive]
    Delete {
        /// The token's terminal. It is `None` if the token matches no terminal, is a lexer's error,
        /// or is only white space.
        terminal: Option<Terminal>,
        /// The token's span.
        span: Range<P>,
        /// The end of the token before it.
        after: P,
    },
    /// No repair was found, so tokens were skipped until the parser could go on.
    #[non_exhaustive]
    Skip {
        /// How many tokens were skipped.
        tokens: usize,
        /// The span from the first of them to the last.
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

/// A change to the source text, such as an editor applies for a quick fix.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TextEdit {
    /// The bytes to replace. It is empty for an insertion.
    pub span: Range<usize>,
    /// The text to put there. It is empty for a deletion.
    pub text: String,
}
