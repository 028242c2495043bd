//! The lexer: from patterns to a minimal automaton on bytes.
//!
//! | pass in `build` | gives |
//! |---|---|
//! | `expression` | each pattern as a tree, by `regex-syntax` |
//! | `nfa` | one nondeterministic automaton, with UTF-8 spelt out |
//! | `subsets` | a deterministic one, which knows all that each state matches |
//! | `overlaps` | errors for patterns that nothing chooses between |
//! | `minimal` | the least automaton with the same winners |
//! | `pack` | its tables |
//!
//! The automaton has several starts. The *ordinary* one has all the patterns that are not contextual.
//! Each contextual pattern, and each terminal that may compete with one, has a start of its own, so
//! that no time is spent on what the parser does not expect.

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

use crate::grammar::PatternId;
use crate::id::IdVec;

/// A grammar's lexer.
#[derive(Debug)]
pub struct Lexer {
    /// All that the starts lead to.
    pub dfa: Dfa,
    /// The ordinary start.
    pub start: DfaStateId,
    /// The start of each pattern that has its own.
    pub own_starts: IdVec<PatternId, Option<DfaStateId>>,
    /// The ordinary start without `keywords`, for direct code.
    pub bare_start: DfaStateId,
    /// The literals that can be told by a look-up, once an expression has matched them.
    pub keywords: Option<Keywords>,
    /// For each pattern, a shortest text on which it wins, unless it never does.
    pub examples: IdVec<PatternId, Option<Vec<u8>>>,
    /// The tables.
    pub packed: PackedLexer,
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
