//! Known mistakes: productions that are parsed only in order to be reported.

use super::{Grammar, Production};
use crate::diagnostic::Site;
use std::ops::Range;
use std::sync::Arc;

/// A `#[mistake]`, in a production that it has become or has been inlined into.
#[derive(Clone, Debug, PartialEq)]
pub struct Mistake {
    /// What the error says.
    pub message: Arc<str>,
    /// The symbols that it covers.
    pub symbols: Range<usize>,
    /// The attribute.
    pub site: Site,
}

impl Grammar {
    /// Whether some production has a known mistake.
    pub fn has_mistakes(&self) -> bool {
        self.productions.values().any(|production| !production.mistakes.is_empty())
    }
}

impl Production {
    /// The first mistake that the parser has not finished after `dot` symbols. A mistake at the end
    /// of the production is finished only by the reduction.
    pub fn mistake_ahead(&self, dot: usize) -> Option<&Mistake> {
        let is_behind = |end: usize| end <= dot && end < self.symbols.len();
        self.mistakes.iter().find(|mistake| !is_behind(mistake.symbols.end))
    }
}
