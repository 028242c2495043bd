//! Checks for what is legal, or is left to rustc, but is hardly what the user meant.

mod actions;
mod punctuation;
mod untyped;
mod unused;

use super::resolve::{Names, Resolved, Usage};
use super::types::Typed;
use crate::syntax::{Block, DefinitionId, Sites};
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

/// The checks of the user's Rust. They may change an action, so that rustc says more or less about it.
pub fn check_actions(
    resolved: &Resolved<'_>,
    typed: &mut Typed,
    sites: &mut Sites,
    diagnostics: &mut Diagnostics,
) {
    untyped::add_value_checks(resolved, typed, sites);
    actions::check(resolved.block, typed, sites, diagnostics);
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
