//! The *sound* part of a grammar: the productions that derive some sentence with no known mistake in it.

use super::{FilteredFirst, reachable_rules};
use crate::bitset::BitSet;
use crate::grammar::{Grammar, Production, ProductionId, RuleKind, Symbol, TerminalId};

/// A grammar without its known mistakes.
pub struct Sound {
    /// Productions and items have the same numbers as in the whole grammar. So each production that is left
    /// out has a stand-in of the same length, in a rule that nothing uses.
    pub grammar: Grammar,
    /// The productions that are kept, and that an entry point leads to.
    pub productions: BitSet<ProductionId>,
}

impl Sound {
    /// Leaves out the mistakes of `whole`, and the productions that need one.
    pub fn new(whole: &Grammar) -> Self {
        let mut grammar = whole.clone();
        let unused = grammar.add_rule(String::new(), RuleKind::List, whole.site);
        let leave_out = |grammar: &mut Grammar, id: ProductionId| {
            let Production { rule, ref symbols, ref symbol_sites, site, .. } =
                whole.productions[id];
            grammar.rules[rule].productions.retain(|&other| other != id);
            grammar.productions[id] = Production {
                symbols: vec![Symbol::Terminal(TerminalId::END); symbols.len()],
                symbol_sites: symbol_sites.clone(),
                ..Production::new(unused, site)
            };
        };
        for id in whole.productions.ids().filter(|&id| !whole.productions[id].mistakes.is_empty()) {
            leave_out(&mut grammar, id);
        }
        let usable = FilteredFirst::new(&grammar).usable;
        for id in whole.productions.ids().filter(|&id| !usable.contains(id)) {
            leave_out(&mut grammar, id);
        }
        grammar.labels.retain(|label| !grammar.rules[label.rule].productions.is_empty());
        let reachable = reachable_rules(&grammar);
        let kept = reachable.iter().flat_map(|rule| grammar.rules[rule].productions.clone());
        let productions = BitSet::of(whole.productions.len(), kept);
        Self { grammar, productions }
    }

    /// Whether `production` derives a sentence without a mistake, even if only mistakes use it.
    pub fn keeps(&self, production: ProductionId) -> bool {
        let rule = self.grammar.productions[production].rule;
        !self.grammar.rules[rule].productions.is_empty()
    }
}
