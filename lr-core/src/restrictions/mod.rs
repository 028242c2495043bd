//! Making `@same_line`, `@adjacent` and `@not` part of the grammar.
//!
//! | module | job |
//! |---|---|
//! | `gaps` | splits terminals into variants, so that each restriction is just a set of terminals, a *filter* |
//! | `specialise` | moves each filter to a symbol that cannot be empty, and copies the rules on the way |
//! | `rebuild` | makes a grammar of those copies, without what the filters have made impossible |
//! | `overlaps` | finds the states in which a rule could begin under two different filters |
//!
//! Most filters stay where they are written, and the LR(0) construction obeys them. An overlap needs more.
//! In `@not("let") lhs "of" | lhs "in"`, what may follow `lhs` depends on its first token. So both become
//! a choice between a copy of `lhs` that begins with `let` and one that does not, and the passes run again.
//! The copies have no sentence in common, so they add no conflict.

mod gaps;
mod overlaps;
mod rebuild;
mod specialise;

use crate::analysis::{reachable_rules, validate};
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, ProductionId};
use crate::id::IdVec;
use crate::options::Options;
use crate::ordered::OrderedSet;
use specialise::Plan;

/// The most symbols in the copies of productions, over all rounds, beyond a few times the grammar's own.
const MAX_SYMBOLS: usize = 400_000;

/// What a production has been made from.
#[derive(Clone, Copy)]
pub enum Origin {
    /// It is a copy of this production.
    Copy(ProductionId),
    /// This start production's rule has several copies, and the new production passes one up.
    Entry(ProductionId),
}

/// Turns the restrictions of `grammar` into variants, filters and copies of rules. Its terminals and rules
/// keep their numbers. It gives the origin of each production, unless nothing has changed.
pub fn lower(
    grammar: &mut Grammar,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<IdVec<ProductionId, Origin>> {
    let first = grammar.productions.values().find_map(|own| own.restrictions.first())?.1.site;
    let mut faults = Diagnostics::default();
    validate(grammar, &mut faults);
    if diagnostics.is_damaged() || faults.is_damaged() {
        return None;
    }
    let written = gaps::with_filters(grammar);
    let own_symbols: usize = grammar.productions.values().map(|own| own.symbols.len() + 1).sum();
    let mut budget = Budget(MAX_SYMBOLS + 20 * own_symbols);
    let mut plan = Plan::new(&written);
    let rebuilt = loop {
        let Ok(copies) = plan.specialise(&mut budget) else {
            let message = format!(
                "the copies of rules that the restrictions need pass {MAX_SYMBOLS} symbols"
            );
            let help = "a restriction needs none if a terminal follows it in its production";
            diagnostics.push_limit(Diagnostic::error(first, message).help(help));
            return None;
        };
        let rebuilt = rebuild::rebuild(&written, &copies);
        if !overlaps::refine(&mut plan, &rebuilt, options) {
            break rebuilt;
        }
    };
    let is_empty = rebuilt.grammar.entries.len() < grammar.entries.len();
    report_impossible(grammar, &rebuilt.grammar, is_empty, diagnostics);
    if is_empty {
        if !diagnostics.is_damaged() {
            let message = "the restrictions leave an entry point no sentence";
            diagnostics.push_damage(Diagnostic::error(first, message));
        }
        return None;
    }
    *grammar = rebuilt.grammar;
    Some(rebuilt.origins)
}

/// Reports each production that has a restriction, and is no longer used in any of its forms. That is an
/// error if it has left an entry point empty.
fn report_impossible(
    before: &Grammar,
    after: &Grammar,
    is_error: bool,
    diagnostics: &mut Diagnostics,
) {
    let mut seen =
        OrderedSet::from_iter(after.productions.values().map(|production| production.site));
    let reachable = reachable_rules(before);
    for production in before.productions.values().filter(|own| reachable.contains(own.rule)) {
        if let Some((_, restriction)) = production.restrictions.first()
            && seen.insert(production.site)
        {
            let message = "no input gets through this production: the restrictions refuse all that could come next";
            match is_error {
                true => diagnostics.push_damage(Diagnostic::error(restriction.site, message)),
                false => diagnostics.push(Diagnostic::warning(restriction.site, message)),
            }
        }
    }
}
