//! FIRST in a grammar with filters, where a production may be left with no way to go on.

use super::Nullable;
use crate::bitset::BitSet;
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TerminalId, TerminalSet};
use crate::id::IdVec;

/// What each symbol can begin with, variants included.
pub struct FilteredFirst {
    terminals: IdVec<TerminalId, TerminalSet>,
    rules: IdVec<RuleId, TerminalSet>,
    /// The productions that derive some sentence.
    pub usable: BitSet<ProductionId>,
}

impl FilteredFirst {
    /// FIRST and the usable productions are found together, as one least fixpoint. A production is
    /// usable once each of its filters lets something through, and only then adds to FIRST.
    pub fn new(grammar: &Grammar) -> Self {
        let nullable = Nullable::new(grammar);
        let own = |terminal| grammar.with_variants(grammar.terminal_set([terminal]));
        let mut first = Self {
            terminals: grammar.terminals.ids().map(own).collect(),
            rules: grammar.rules.map(|_| grammar.no_terminals()),
            usable: BitSet::new(grammar.productions.len()),
        };
        let uses = grammar.uses();
        let mut productive = BitSet::new(grammar.rules.len());
        let mut work = Vec::from_iter(grammar.productions.ids());
        let mut waiting = BitSet::of(work.len(), work.iter().copied());
        while let Some(id) = work.pop() {
            waiting.remove(id);
            let production = &grammar.productions[id];
            let passes = |(position, filter): &(usize, TerminalSet)| {
                !first.of(production.symbols[*position]).intersection(filter).is_empty()
            };
            if !production.rules().all(|rule| productive.contains(rule))
                || !production.filters.iter().all(passes)
            {
                continue;
            }
            first.usable.insert(id);
            let mut has_grown = productive.insert(production.rule);
            for (position, &symbol) in nullable.leading(&production.symbols).iter().enumerate() {
                let all = first.of(symbol);
                let passed = all.intersection(production.filter(position).unwrap_or(all));
                has_grown |= first.rules[production.rule].union(&passed);
            }
            if has_grown {
                work.extend(uses[production.rule].iter().filter(|&&user| waiting.insert(user)));
            }
        }
        first
    }

    /// What `symbol` can begin with.
    pub fn of(&self, symbol: Symbol) -> &TerminalSet {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal],
            Symbol::Rule(rule) => &self.rules[rule],
        }
    }
}
