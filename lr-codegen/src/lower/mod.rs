//! From the syntax tree to a plain grammar, and the recipe for each reduction's value.
//!
//! | pass | removes | gives |
//! |---|---|---|
//! | `mistake_strings` | the strings that only a `#[mistake]` uses | the block with those rewritten |
//! | `resolve::declare` | the names of terminals and levels | a grammar with no rules yet |
//! | `lints::check_grammar` | nothing | warnings, and errors for well-known mistakes |
//! | `resolve::instantiate` | the other names, template parameters, `*` and `sep` | terms, and each rule's productions as sequences of terms |
//! | `types` | `span!` | each term's type, and how each production makes its value |
//! | `lints::check_actions` | nothing | errors for mistakes in the user's Rust |
//! | `views` | nothing | with `syntax`, the node that each production makes, and its type |
//! | `desugar` | flags, `#[inline]` rules, groups, `?`, lists and restrictions | plain productions |
//!
//! Lowering goes on after an error, with placeholders, so that one run finds all the errors.

mod casing;
mod desugar;
mod lints;
mod mistake_strings;
mod resolve;
mod semantics;
mod tree;
mod types;
mod views;

pub use semantics::*;
pub use tree::{Field, FieldId, Form, Item, NodeId, Shaping, View, ViewId, Views};

use crate::syntax::{Block, Sites};
use lr_core::diagnostic::Diagnostics;
use lr_core::grammar::Grammar;

/// Lowers `block`, and may rewrite some of its strings.
pub fn lower(
    block: &mut Block,
    sites: &mut Sites,
    diagnostics: &mut Diagnostics,
) -> (Grammar, Semantics) {
    if mistake_strings::may_exist(block) {
        // Only a plain grammar tells which strings those are.
        let mut faults = Diagnostics::default();
        let (grammar, semantics) = lower_as_written(block, sites, &mut faults);
        if !faults.is_damaged() && !diagnostics.is_damaged() {
            mistake_strings::rewrite(block, &grammar, &semantics.declared, diagnostics);
        }
    }
    lower_as_written(block, sites, diagnostics)
}

fn lower_as_written(
    block: &Block,
    sites: &mut Sites,
    diagnostics: &mut Diagnostics,
) -> (Grammar, Semantics) {
    let (grammar, names, usage) = resolve::declare(block, diagnostics);
    let reported = lints::check_grammar(block, &names, &usage, diagnostics);
    let resolved = resolve::instantiate(block, &names, &reported.terms, diagnostics);
    let mut typed = types::assign(&resolved, &reported.rules, sites, diagnostics);
    lints::check_actions(&resolved, &mut typed, sites, diagnostics);
    let (views, markings) = views::build(&resolved, diagnostics).unzip();
    let plain = desugar::desugar(grammar, &resolved, &typed, markings.as_ref(), diagnostics);

    let mut terminal_types = typed.terminal_types;
    if plain.has_placeholder {
        terminal_types.push(TypeId::UNKNOWN);
    }
    for variant in &plain.grammar.variants {
        terminal_types.push(terminal_types[variant.base]);
    }
    let semantics = Semantics {
        types: typed.types,
        terminal_types,
        declared: names.declared.clone(),
        rule_types: plain.rule_types,
        actions: typed.actions,
        recipes: plain.recipes,
        entries: plain.entries,
        has_markers: plain.has_markers,
        views: views.map(|views| Views { steps: plain.steps, ..views }),
        declarations: usage.declarations,
    };
    (plain.grammar, semantics)
}
