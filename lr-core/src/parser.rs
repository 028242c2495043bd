//! What the passes make of a grammar.

use crate::automaton::Automaton;
use crate::conflicts::{Contest, Counts};
use crate::grammar::Grammar;
use crate::lexer::Lexer;
use crate::options::{Backend, Options, Resolve};
use crate::tables::{Effects, Packed, Rows};

/// LLVM's time on direct code grows far faster than the states do, if the values have destructors.
const DEFAULT_DIRECT_STATES: usize = 199;
/// The code that grows a syntax tree has no values.
const DEFAULT_DIRECT_TREE_STATES: usize = 400;
/// Beyond so many states, nothing but tables is quick enough to check.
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
    /// Its tables, compressed.
    pub fn packed(&self, grammar: &Grammar, effects: &Effects) -> Packed {
        let unknown = grammar.terminals.map(|_| None);
        let texts = self.lexer.as_ref().map_or(&unknown, |lexer| &lexer.texts);
        Packed::new(grammar, &self.automaton, &self.rows, texts, effects)
    }

    /// The form that `parse_` takes.
    pub fn backend(&self, options: &Options) -> Backend {
        let states = self.automaton.states.len();
        match options.backend {
            _ if states > MAX_CODE_STATES || self.follows_forks(options) => Backend::Tables,
            Some(backend) => backend,
            None if states <= DEFAULT_DIRECT_STATES => Backend::Direct,
            None => Backend::Threaded,
        }
    }

    /// Whether the first attempt of `syntax_` on a text is direct code, and not run from the tables.
    pub fn has_direct_tree(&self, options: &Options) -> bool {
        match options.backend {
            None => self.automaton.states.len() <= DEFAULT_DIRECT_TREE_STATES,
            Some(_) => self.backend(options) == Backend::Direct,
        }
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

    /// Whether a parse must try terminals on its stack as it goes: at a fork, a soft keyword or a
    /// contextual terminal.
    pub fn probes(&self, grammar: &Grammar) -> bool {
        self.forks()
            || grammar.terminals.values().any(|terminal| terminal.fallback.is_some())
            || grammar.lexicon.as_ref().is_some_and(|lexicon| lexicon.is_contextual())
    }

    /// The conflicts that precedence, `#[prefer]` and deeper lookahead leave.
    pub fn conflicts(&self) -> Counts {
        Counts::new(&self.automaton, &self.contests)
    }
}
