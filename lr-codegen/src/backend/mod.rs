//! The form that a parser takes, as data. `emit` writes that out as Rust.
//!
//! Every parser has tables, since errors and recovery need them. A small one may also have *direct code*
//! for valid input.

pub mod direct;
mod layout;
pub mod scanner;

pub use layout::{BlockId, Jump, Layout};

use lr_core::grammar::Grammar;
use lr_core::options::{Backend, Options, Resolve};
use lr_core::{MAX_CODE_STATES, Parser};

/// LLVM's time on direct code grows far faster than the states do, if the values have destructors.
const DEFAULT_DIRECT_STATES: usize = 199;
/// The code that builds a syntax tree has no values, so it can be larger.
const DEFAULT_DIRECT_TREE_STATES: usize = 400;

/// What `parse_` and `syntax_` run on.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    /// The back end of `parse_`.
    pub backend: Backend,
    /// Whether the tables have folded rows, in which chains of unit rules are followed in advance.
    pub folds_chains: bool,
    /// Whether `syntax_` has direct code for a correct text.
    pub has_direct_tree: bool,
}

impl Choice {
    /// Direct code has no plain stack, so it cannot say which terminals may come next. A grammar that needs
    /// that while it parses, as it does if some guard `asks_parser`, gets tables.
    pub fn new(grammar: &Grammar, parser: &Parser, options: &Options, asks_parser: bool) -> Self {
        let states = parser.automaton.states.len();
        let may_be_direct = !asks_parser && !parser.probes(grammar) && states <= MAX_CODE_STATES;
        let is_direct = |default_limit| {
            may_be_direct
                && options.backend.map_or(states <= default_limit, |own| own == Backend::Direct)
        };
        let backend = match options.backend {
            _ if is_direct(DEFAULT_DIRECT_STATES) => Backend::Direct,
            Some(Backend::Tables) => Backend::Tables,
            _ if options.resolve == Resolve::Glr => Backend::Tables,
            _ => Backend::Threaded,
        };
        // A GLR parser records every reduction, so it can skip no chain of unit rules.
        let folds_chains = backend != Backend::Tables && options.resolve != Resolve::Glr;
        Self { backend, folds_chains, has_direct_tree: is_direct(DEFAULT_DIRECT_TREE_STATES) }
    }
}
