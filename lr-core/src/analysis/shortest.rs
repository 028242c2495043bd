//! The shortest sentence of each rule, by Knuth's generalisation of Dijkstra's algorithm (1977).

use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, Terminal, TerminalId};
use crate::id::IdVec;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// An example with `error` in it is no input, so it is the last resort.
const ERROR_LENGTH: usize = 100;
/// A rule whose least derivation is larger than this is clearer as its name.
const MAX_NODES: usize = 400;
/// A cap on lengths, which keeps their sums from overflowing.
const MAX_LENGTH: usize = 10_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Least {
    length: usize,
    /// How unlike a plain operand it looks: `N` is a better example than `"return"`.
    oddness: usize,
    nodes: usize,
    production: ProductionId,
}

/// The shortest sentence of each rule.
pub struct Shortest(IdVec<RuleId, Option<Least>>);

impl Shortest {
    /// Finds the shortest sentences of `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        let mut this = Self(grammar.rules.map(|_| None));
        let uses = grammar.uses();
        let mut heap: BinaryHeap<_> =
            grammar.productions.ids().filter_map(|id| this.measure(grammar, id)).collect();
        while let Some(Reverse(least)) = heap.pop() {
            let rule = grammar.productions[least.production].rule;
            if this.0[rule].is_none() {
                this.0[rule] = Some(least);
                heap.extend(uses[rule].iter().filter_map(|&id| this.measure(grammar, id)));
            }
        }
        this
    }

    fn measure(&self, grammar: &Grammar, production: ProductionId) -> Option<Reverse<Least>> {
        let mut least = Least { length: 0, oddness: 0, nodes: 1, production };
        for &symbol in &grammar.productions[production].symbols {
            let nodes = symbol.rule().map_or(Some(1), |rule| Some(self.0[rule]?.nodes))?;
            least.nodes = least.nodes.saturating_add(nodes);
            least.oddness = least.oddness.saturating_add(match symbol {
                Symbol::Terminal(terminal) => match &grammar.terminals[terminal] {
                    Terminal { has_value: true, .. } => 0,
                    bare => 1 + usize::from(bare.is_quoted()),
                },
                Symbol::Rule(rule) => self.0[rule]?.oddness,
            });
            least.length += self.length(symbol);
        }
        Some(Reverse(least))
    }

    /// The number of tokens, up to a bound.
    pub fn length(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(TerminalId::ERROR) => ERROR_LENGTH,
            Symbol::Terminal(_) => 1,
            Symbol::Rule(rule) => self.0[rule].map_or(0, |least| least.length.min(MAX_LENGTH)),
        }
    }

    /// The sum of the lengths of `symbols`.
    pub fn total(&self, symbols: &[Symbol]) -> usize {
        symbols.iter().map(|&symbol| self.length(symbol)).sum()
    }

    /// The production that the shortest sentence comes from, if there is a sentence.
    pub fn least(&self, rule: RuleId) -> Option<ProductionId> {
        self.0[rule].map(|least| least.production)
    }

    /// The production that the shortest sentence comes from, unless it is too large to show.
    pub fn production(&self, rule: RuleId) -> Option<ProductionId> {
        self.0[rule].filter(|least| least.nodes <= MAX_NODES).map(|least| least.production)
    }
}
