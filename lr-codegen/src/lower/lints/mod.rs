//! Checks for what is legal, or is left to rustc, but is hardly what the user meant.

mod actions;
mod punctuation;
mod untyped;
mod unused;

pub use actions::check_actions;

use super::resolve::{Names, Usage};
use crate::syntax::{Block, DefinitionId};
use lr_core::diagnostic::{Diagnostic, Diagnostics, Site};
use lr_core::options::Resolve;
use lr_core::ordered::OrderedSet;

/// What has got an error. Later passes give these an unknown type, so that their uses get no more.
pub struct Reported {
    pub terms: OrderedSet<Site>,
    pub rules: OrderedSet<DefinitionId>,
}

/// The checks that need only the names.
pub fn check_grammar(
    block: &Block,
    names: &Names<'_>,
    usage: &Usage,
    diagnostics: &mut Diagnostics,
) -> Reported {
    unused::check(block, names, &usage.reachable, diagnostics);
    misplaced_ranks(block, diagnostics);
    punctuation::stray_commas(block, diagnostics);
    Reported {
        terms: punctuation::peg_lists(block, &usage.reachable, diagnostics),
        rules: untyped::missing_types(block, &usage.reachable, diagnostics),
    }
}

fn misplaced_ranks(block: &Block, diagnostics: &mut Diagnostics) {
    for definition in block.definitions.values() {
        for (_, site) in definition.productions.iter().filter_map(|production| production.rank) {
            let message = if block.options.resolve != Resolve::Glr {
                "`#[rank]` chooses among derivations, so it needs `#[lr(glr)]`"
            } else if definition.inline {
                "`#[rank]` cannot stand in an `#[inline]` rule"
            } else {
                continue;
            };
            diagnostics.push(Diagnostic::error(site, message));
        }
    }
}
