//! Which kernel items the steps of a state serve.
//!
//! A shift *goes on* with the items whose rest can begin with the terminal, and so does an empty
//! reduction on the way to it. Any other reduction *ends* an item. All this depends on the LR(0)
//! state alone.

use super::{Items, State};
use crate::analysis::Corners;
use crate::grammar::{Dotted, ProductionId, RuleId, Symbol, TerminalId, TerminalSet};
use crate::graph;
use crate::ordered::OrderedMap;

/// The kernel items of one state, by the step that serves them.
pub struct StepItems {
    /// All the kernel items.
    pub kernel: Vec<Dotted>,
    continuing: OrderedMap<TerminalId, Vec<Dotted>>,
    ending: OrderedMap<ProductionId, Vec<Dotted>>,
    /// For each empty production, the terminals that can be shifted after it.
    leading_to: OrderedMap<ProductionId, TerminalSet>,
}

impl StepItems {
    /// Sorts the kernel items of `state` by their steps.
    pub fn new(corners: &Corners<'_>, items: &Items, state: &State) -> Self {
        let Corners { grammar, nullable, .. } = corners;
        let kernel: Vec<_> = state.kernel.iter().map(|&item| items[item].place()).collect();
        let mut continuing = OrderedMap::<_, Vec<_>>::new();
        let mut ending = OrderedMap::<_, Vec<_>>::new();
        for &place in &kernel {
            let after = grammar.after(place);
            for terminal in corners.first_of(after).iter() {
                continuing.entry(terminal).or_default().push(place);
            }
            let enders = match after.first() {
                None => vec![place.production],
                Some(&Symbol::Rule(next)) if nullable.all(after) => first_empties(corners, next),
                Some(_) => Vec::new(),
            };
            for production in enders {
                ending.entry(production).or_default().push(place);
            }
        }
        let mut leading_to = OrderedMap::new();
        let is_empty = |id: ProductionId| grammar.productions[id].symbols.is_empty();
        if state.reductions.iter().any(|reduction| is_empty(reduction.production)) {
            for item in items.closure(grammar, &state.kernel) {
                let next =
                    items[item].next.and_then(Symbol::rule).filter(|&rule| nullable.rule(rule));
                for empty in next.into_iter().flat_map(|rule| first_empties(corners, rule)) {
                    let later = corners.first_of(items.rest(grammar, item.advanced()));
                    leading_to.entry(empty).or_insert_with(|| grammar.no_terminals()).union(&later);
                }
            }
        }
        Self { kernel, continuing, ending, leading_to }
    }

    /// The kernel items that can go on with `terminal`.
    pub fn continuing(&self, terminal: TerminalId) -> &[Dotted] {
        self.continuing.get(&terminal).map_or(&[], Vec::as_slice)
    }

    /// Whether `production` is an empty one after which `terminal` can be shifted.
    pub fn goes_on(&self, production: ProductionId, terminal: TerminalId) -> bool {
        self.leading_to.get(&production).is_some_and(|terminals| terminals.contains(terminal))
    }

    /// The kernel items that reducing by `production` can end.
    pub fn ending(&self, production: ProductionId) -> &[Dotted] {
        self.ending.get(&production).map_or(&[], Vec::as_slice)
    }
}

/// The empty productions that can be the first step in deriving nothing from `rule`.
fn first_empties(
    Corners { grammar, nullable, .. }: &Corners<'_>,
    rule: RuleId,
) -> Vec<ProductionId> {
    let mut empties = Vec::new();
    graph::reachable(grammar.rules.len(), [rule], |rule| {
        let mut firsts = Vec::new();
        for &id in &grammar.rules[rule].productions {
            match &*grammar.productions[id].symbols {
                [] => empties.push(id),
                symbols if nullable.all(symbols) => firsts.extend(symbols[0].rule()),
                _ => {}
            }
        }
        firsts
    });
    empties
}
