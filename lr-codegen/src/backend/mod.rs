//! The form that a parser takes, as data. `emit` writes that out as Rust.
//!
//! Every parser has tables, since errors and recovery need them. A small one may also have *direct code*
//! for valid input.

pub mod direct;
mod layout;
pub mod scanner;
pub mod table;

pub use layout::{BlockId, Jump, Layout};

use lr_core::grammar::Grammar;
use lr_core::options::{Backend, Options, Resolve};
use lr_core::{MAX_CODE_STATES, Parser};

/// LLVM's time on direct code grows far faster than the states do, if the values have destructors.
const DEFAULT_DIRECT_STATES: usize = 199;
/// The code that grows a syntax tree has no values.
const DEFAULT_DIRECT_TREE_STATES: usize = 400;

/// What `parse_` and `syntax_` run on.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    /// That of `parse_`.
    pub backend: Backend,
    /// Whether `syntax_` has direct code for a correct text.
    pub has_direct_tree: bool,
}

impl Choice {
    /// Direct code has no plain stack to ask what can come, so it is only for a grammar that never
    /// `asks` that while it parses.
    pub fn new(grammar: &Grammar, parser: &Parser, options: &Options, guards_ask: bool) -> Self {
        let states = parser.automaton.states.len();
        let may_be_direct = !guards_ask && !parser.probes(grammar) && states <= MAX_CODE_STATES;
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
        Self { backend, has_direct_tree: is_direct(DEFAULT_DIRECT_TREE_STATES) }
    }
}
