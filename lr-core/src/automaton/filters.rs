//! The items of a state that its filters leave, and the terminals on which they do.
//!
//! In the state of `"return" • @same_line expr`, the filter holds for every item that `expr` predicts. So
//! the state has fewer shifts, and no rule needs a copy. That is exact if all the items that wait for
//! one rule let it begin in the same ways, since its goto then does not depend on how it has begun.
//! `restrictions` sees to that.

use super::{ItemId, Items};
use crate::analysis::FilteredFirst;
use crate::grammar::{Grammar, RuleId, Symbol, TerminalSet};
use crate::id::IdVec;

/// An item with a symbol after its dot, and what that can begin with in one state.
pub struct Live {
    pub item: ItemId,
    pub next: Symbol,
    pub first: TerminalSet,
}

/// The items of a `closure` that its filters let go on. It gives `None` if no item stands at a
/// filter, so that all can.
pub fn live_items(
    grammar: &Grammar,
    first: &FilteredFirst,
    items: &Items,
    closure: &[ItemId],
) -> Option<Vec<Live>> {
    let production = |item: ItemId| &grammar.productions[items[item].production];
    closure.iter().find(|&&item| {
        !production(item).filters.is_empty() && production(item).filter(items[item].dot).is_some()
    })?;
    let is_kernel = |item: ItemId| items[item].dot > 0 || grammar.is_start(items[item].production);
    let all = grammar.terminal_set(grammar.terminals.ids());
    // What may come next where each rule is predicted.
    let mut allowed = IdVec::<RuleId, Option<TerminalSet>>::filled(None, grammar.rules.len());
    let passing = |allowed: &IdVec<RuleId, Option<TerminalSet>>, item: ItemId| {
        let outer = if is_kernel(item) { &all } else { allowed[production(item).rule].as_ref()? };
        Some(outer.intersection(production(item).filter(items[item].dot).unwrap_or(outer)))
    };
    let mut work = Vec::from_iter(closure.iter().copied().filter(|&item| is_kernel(item)));
    while let Some(item) = work.pop() {
        if let Some(Symbol::Rule(rule)) = items[item].next
            && let Some(own) = passing(&allowed, item)
            && allowed[rule].get_or_insert_with(|| grammar.no_terminals()).union(&own)
        {
            work.extend(grammar.rules[rule].productions.iter().map(|&id| items.first(id)));
        }
    }
    let live = |&item: &ItemId| {
        let next = items[item].next?;
        let own = passing(&allowed, item)?;
        let first = own.intersection(first.of(next));
        // An unfiltered item stays even with no first terminal, since its rule may be nullable.
        (own == all || !first.is_empty()).then_some(Live { item, next, first })
    };
    Some(closure.iter().filter_map(live).collect())
}
