//! How symbols can derive the parts of a given word, which is the lookahead of a conflict.

use super::derivation::{Derivation, NodeId};
use lr_core::grammar::{Grammar, ProductionId, RuleId, Symbol, TerminalId};
use lr_core::id::IdVec;
use lr_core::ordered::OrderedMap;
use std::collections::VecDeque;

/// The position in the word after each of some symbols. At the word's end, anything may follow.
pub type Cuts = Vec<usize>;

/// For two positions, the first way found for a rule to get from one to the other.
type Ways = OrderedMap<(usize, usize), (ProductionId, Cuts)>;

pub struct WordDerivations<'b> {
    grammar: &'b Grammar,
    pub terminals: &'b [TerminalId],
    ways: IdVec<RuleId, Ways>,
}

impl<'b> WordDerivations<'b> {
    pub fn new(grammar: &'b Grammar, word: &'b [TerminalId]) -> Self {
        let mut this =
            Self { grammar, terminals: word, ways: grammar.rules.map(|_| OrderedMap::new()) };
        let uses = grammar.uses();
        let mut work = grammar.productions.ids().collect::<VecDeque<_>>();
        while let Some(id) = work.pop_front() {
            let production = &grammar.productions[id];
            let known = this.ways[production.rule].len();
            for from in 0..word.len() {
                for (to, cuts) in this.read(&production.symbols, from) {
                    this.ways[production.rule].entry((from, to)).or_insert((id, cuts));
                }
            }
            if this.ways[production.rule].len() > known {
                work.extend(&uses[production.rule]);
            }
        }
        this
    }

    /// The positions that `symbols` can get to from `from`, each with one way.
    pub fn read(&self, symbols: &[Symbol], from: usize) -> Vec<(usize, Cuts)> {
        let mut reached = vec![(from, Cuts::new())];
        for &symbol in symbols {
            let mut next: Vec<(usize, Cuts)> = Vec::new();
            for (at, cuts) in &reached {
                let mut add = |to: usize| {
                    if next.iter().all(|known| known.0 != to) {
                        next.push((to, [cuts.as_slice(), &[to]].concat()));
                    }
                };
                match symbol {
                    _ if *at == self.terminals.len() => add(*at),
                    Symbol::Terminal(terminal) if terminal == self.terminals[*at] => add(at + 1),
                    Symbol::Terminal(_) => {}
                    Symbol::Rule(rule) => {
                        for to in *at..=self.terminals.len() {
                            if self.ways[rule].get(&(*at, to)).is_some() {
                                add(to);
                            }
                        }
                    }
                }
            }
            reached = next;
        }
        reached
    }

    /// Expands `nodes` so that they derive the word from `from` as `cuts` says.
    pub fn derive(&self, tree: &mut Derivation, nodes: Vec<NodeId>, from: usize, cuts: &Cuts) {
        let mut work = vec![(nodes, from, cuts)];
        while let Some((nodes, mut from, cuts)) = work.pop() {
            for (node, &to) in nodes.into_iter().zip(cuts) {
                // What derives nothing here is left to its shortest sentence, whose size is bounded.
                if let Symbol::Rule(rule) = tree.nodes[node].symbol
                    && from < to
                    && let Some((production, inner)) = self.ways[rule].get(&(from, to))
                {
                    work.push((tree.expand(self.grammar, node, *production).to_vec(), from, inner));
                }
                from = to;
            }
        }
    }
}
