//! The lexer: from patterns to a minimal automaton on bytes.
//!
//! | pass in `build` | gives |
//! |---|---|
//! | `fragments`, `expression` | each pattern as a tree, by `regex-syntax` |
//! | `comments` | the parts of each skip that hide a contextual terminal |
//! | `nfa` | one nondeterministic automaton, with UTF-8 spelt out |
//! | `subsets` | a deterministic one, which knows all that each state matches |
//! | `keywords` | the literals that a look-up tells from the names that match them too |
//! | `contextual` | a start of its own for each terminal that the parser is asked about |
//! | `overlaps` | errors for patterns that nothing chooses between |
//! | `minimal` | the least automaton with the same winners |
//! | `mark` | whether a byte-order mark is skipped |
//! | `pack` | its tables |
//!
//! The automaton has several starts. The *ordinary* one has all the patterns that are not contextual.
//! `starts` lists the others.

#[cfg(feature = "lexer")]
mod build;
mod dfa;
mod keywords;
mod packed;

pub use dfa::{ByteSet, Dfa, DfaState, DfaStateId, Edge};
pub use keywords::Keywords;
pub use packed::PackedLexer;

#[cfg(feature = "lexer")]
pub(crate) use build::build;
#[cfg(feature = "lexer")]
pub use build::prefixes;

use crate::grammar::PatternId;
use crate::id::IdVec;
use crate::tables::TerminalTexts;

/// A grammar's lexer.
#[derive(Debug)]
pub struct Lexer {
    /// All that the starts lead to.
    pub dfa: Dfa,
    /// The start of all the patterns that are not contextual.
    pub start: DfaStateId,
    /// The start of each pattern that has its own.
    pub own_starts: IdVec<PatternId, Option<DfaStateId>>,
    /// The bytes that a contextual terminal can begin with.
    pub contested: ByteSet,
    /// The start of the comments of each skip that a contextual terminal can interrupt.
    pub comment_starts: IdVec<PatternId, Option<DfaStateId>>,
    /// The start of each `#[not_before]`.
    pub not_before_starts: IdVec<PatternId, Option<DfaStateId>>,
    /// The ordinary start without `keywords`, for direct code.
    pub bare_start: DfaStateId,
    /// The literals that can be told by a look-up, once an expression has matched them.
    pub keywords: Option<Keywords>,
    /// For each pattern, a shortest text on which it wins, unless it never does.
    pub examples: IdVec<PatternId, Option<Vec<u8>>>,
    /// What reports may say of each terminal's text.
    pub texts: TerminalTexts,
    /// The tables.
    pub packed: PackedLexer,
}

/// How a pattern matches the beginning of a text.
#[derive(Clone, Copy, Debug)]
pub struct Prefixes {
    /// The length of its longest match, or 0.
    pub longest: usize,
    /// Whether a longer match can begin with all the text.
    pub may_go_on: bool,
}

/// Without the feature `lexer`, no pattern can be matched.
#[cfg(not(feature = "lexer"))]
pub fn prefixes(
    _: &crate::grammar::Lexicon,
    _: &[&str],
) -> Option<Vec<IdVec<PatternId, Prefixes>>> {
    None
}

#[cfg(not(feature = "lexer"))]
pub(crate) fn build(
    grammar: &crate::grammar::Grammar,
    _: Option<(&crate::automaton::Automaton, &crate::tables::Rows)>,
    diagnostics: &mut crate::diagnostic::Diagnostics,
) -> Option<Lexer> {
    let message = "`lexer` needs the feature `lexer` of `lr-rt`";
    let error = crate::diagnostic::Diagnostic::error(grammar.lexicon.as_ref()?.site, message);
    diagnostics.push(error.help("add `features = [\"lexer\"]` to the dependency in `Cargo.toml`"));
    None
}
