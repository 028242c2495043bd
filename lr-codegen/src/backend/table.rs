//! The tables, with as much worked out in advance as the back end asks for.

use lr_core::Parser;
use lr_core::grammar::Grammar;
use lr_core::options::{Backend, Options, Resolve};
use lr_core::tables::{Chains, Effects, Packed};

/// `effects` must count a production as inert only if it is so for the values and for any syntax tree.
pub fn pack(
    grammar: &Grammar,
    parser: &Parser,
    options: &Options,
    backend: Backend,
    effects: &Effects,
) -> Packed {
    // A GLR parser records every reduction, so it can skip no chain of unit rules.
    if backend == Backend::Tables || options.resolve == Resolve::Glr {
        return parser.packed(grammar, effects);
    }
    let chains = Chains::new(grammar, &parser.automaton, &parser.rows, effects);
    parser.packed_with(grammar, effects, &chains)
}
