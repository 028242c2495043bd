//! Finding the states in which one rule could begin under two filters that are neither equal nor apart.
//!
//! If both filters stand before the rule itself, its goto would forget which of them it has met. If they
//! are the entries of two copies, the parser could not tell which of those to reduce to.

use super::rebuild::Rebuilt;
use super::specialise::Plan;
use crate::analysis::FilteredFirst;
use crate::automaton::{Automaton, Live, State, live_items};
use crate::grammar::{Dotted, Production, RuleId, Symbol, TerminalSet};
use crate::options::Options;
use crate::ordered::OrderedMap;

/// Adds to `plan` what removes each overlap, and says whether there was any.
pub fn refine(plan: &mut Plan<'_>, rebuilt: &Rebuilt, options: &Options) -> bool {
    let Rebuilt { grammar, origins, entry_filters } = rebuilt;
    let is_before_rule =
        |own: &Production| own.filters.iter().any(|(dot, _)| own.symbols[*dot].rule().is_some());
    if !grammar.productions.values().any(is_before_rule)
        && entry_filters.values().all(Option::is_none)
    {
        return false;
    }
    // An automaton that is too large is reported when the parser is built.
    let Ok(automaton) = Automaton::lr0(grammar, options, Vec::new()) else { return false };
    let first = FilteredFirst::new(grammar);
    let mut has_changed = false;
    for state in automaton.states.values().filter(|state| !state.gotos.is_empty()) {
        let closure = automaton.items.closure(grammar, &state.kernel);
        let live = live_items(grammar, &first, &automaton.items, &closure).unwrap_or_default();
        for (rule, [one, other]) in of_filters(rebuilt, live).chain(of_copies(plan, rebuilt, state))
        {
            // The *cut* is the terminals that just one of the filters allows. Within it the two are
            // disjoint, and outside it they are equal.
            let mut cut = one.clone();
            cut.union(&other);
            cut.subtract(&one.intersection(&other));
            for item in state.kernel.iter().map(|&item| automaton.items[item]) {
                let place = Dotted { production: origins[item.production].source(), dot: item.dot };
                if let [Symbol::Rule(next), ..] = *plan.grammar.after(place)
                    && (next == rule || plan.first_rules[next].contains(rule))
                {
                    has_changed |= plan.under_cuts.insert(next)
                        | plan.under_cuts.union(&plan.first_rules[next]);
                    has_changed |= plan.cuts.entry(place).or_default().insert(cut.clone());
                }
            }
        }
    }
    has_changed
}

/// A rule as written, and two filters for it.
type Overlap = (RuleId, [TerminalSet; 2]);

/// The overlaps among the `live` items of a state that wait for one rule.
fn of_filters(Rebuilt { grammar, .. }: &Rebuilt, live: Vec<Live>) -> impl Iterator<Item = Overlap> {
    let mut seen = OrderedMap::new();
    live.into_iter().filter_map(move |Live { next, first, .. }| {
        let rule = next.rule()?;
        let earlier = seen.entry(rule).or_insert_with(|| first.clone());
        (*earlier != first).then(|| (grammar.rules[rule].original, [earlier.clone(), first]))
    })
}

/// The overlaps among the copies of one rule that `state` has gotos on.
fn of_copies(
    plan: &Plan<'_>,
    Rebuilt { grammar, entry_filters, .. }: &Rebuilt,
    state: &State,
) -> Vec<Overlap> {
    let mut overlaps = Vec::new();
    for &(copy, _) in state.gotos.iter() {
        let Some(entry) = &entry_filters[copy] else { continue };
        let rule = grammar.rules[copy].original;
        for &(other, _) in
            state.gotos.iter().filter(|(other, _)| grammar.rules[*other].original == rule)
        {
            let other = entry_filters[other].as_ref().unwrap_or(&plan.next[rule]);
            if other != entry && !other.intersection(entry).is_empty() {
                overlaps.push((rule, [entry.clone(), other.clone()]));
            }
        }
    }
    overlaps
}
