//! What the passes make of a grammar.

use crate::automaton::Automaton;
use crate::conflicts::{Contest, Counts};
use crate::grammar::Grammar;
use crate::lexer::Lexer;
use crate::options::{Options, Resolve};
use crate::tables::{Chains, Effects, Packed, Rows};

/// Beyond so many states, direct code takes too long to check.
pub const MAX_CODE_STATES: usize = 2_000;

/// A grammar's automaton and what it does.
#[derive(Debug)]
pub struct Parser {
    /// The states, with all the steps that they could take.
    pub automaton: Automaton,
    /// Where there is more than one step.
    pub contests: Vec<Contest>,
    /// The step that is taken; in a conflict, the one that yacc would take.
    pub rows: Rows,
    /// The lexer, if the grammar has one that could be built.
    pub lexer: Option<Lexer>,
    /// How many steps the automaton and its contests took.
    pub steps: usize,
}

impl Parser {
    /// Its tables, compressed, with a row for each state and no more.
    pub fn packed(&self, grammar: &Grammar, effects: &Effects) -> Packed {
        self.packed_with(grammar, effects, &Chains::default())
    }

    /// The same, with the folded rows of `chains` too.
    pub fn packed_with(&self, grammar: &Grammar, effects: &Effects, chains: &Chains) -> Packed {
        let unknown = grammar.terminals.map(|_| None);
        let texts = self.lexer.as_ref().map_or(&unknown, |lexer| &lexer.texts);
        Packed::new(grammar, &self.automaton, &self.rows, texts, effects, chains)
    }

    /// Whether `parse_` is generalised. With no conflict to follow, the ordinary parser gives the
    /// one derivation there can be.
    pub fn follows_forks(&self, options: &Options) -> bool {
        options.resolve == Resolve::Glr && self.forks()
    }

    /// Whether some step depends on more than the next token.
    pub fn forks(&self) -> bool {
        self.rows.values().any(|row| !row.forks.is_empty())
    }

    /// Whether a parse must ask, as it goes, which terminals its stack can take: at a fork, a soft
    /// keyword, a contextual terminal, a gap that matters, or a known mistake.
    pub fn probes(&self, grammar: &Grammar) -> bool {
        self.forks()
            || grammar.has_mistakes()
            || grammar.terminals.values().any(|terminal| terminal.fallback.is_some())
            || grammar.lexicon.as_ref().is_some_and(|lexicon| lexicon.is_contextual())
            || grammar.layout().is_some()
            || !grammar.variants.is_empty()
    }

    /// The conflicts that precedence, `#[prefer]` and deeper lookahead leave.
    pub fn conflicts(&self) -> Counts {
        Counts::new(&self.automaton, &self.contests)
    }
}
