//! A token that the grammar does not allow where it stands.

use super::prose::write_list;
use super::terminal::{Expected, Terminal};
use alloc::boxed::Box;
use core::fmt;
use core::ops::Range;

/// A token that the grammar does not allow where it stands, or an input that ends too soon.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub(crate) span: Range<usize>,
    pub(crate) found: Option<Terminal>,
    pub(crate) expected: Box<[Terminal]>,
    pub(crate) wording: Wording,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Wording {
    /// The expected terminals, with labels in place of those that have one.
    Expected(Box<[&'static str]>),
    /// A `#[message]`.
    Own(&'static str),
}

impl SyntaxError {
    /// Its `#[message]`.
    pub(crate) fn message(&self) -> Option<&'static str> {
        if let Wording::Own(message) = self.wording { Some(message) } else { None }
    }

    /// The token's span. The end of input has the empty span after the last token.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The token's terminal, unless it matches none.
    #[must_use]
    pub fn found(&self) -> Option<Terminal> {
        self.found
    }

    /// Exactly the terminals that the parser would have taken instead.
    pub fn expected(&self) -> Expected<'_> {
        Expected::new(&*self.expected)
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let found = self.found.map_or("a token that is not in the grammar", Terminal::mention);
        match &self.wording {
            Wording::Own(message) => f.write_str(message),
            Wording::Expected(mentions) if mentions.is_empty() => {
                write!(f, "nothing can come here, but found {found}")
            }
            Wording::Expected(mentions) => {
                f.write_str("expected ")?;
                write_list(f, mentions, 20, "or")?;
                write!(f, ", found {found}")
            }
        }
    }
}

impl core::error::Error for SyntaxError {}
