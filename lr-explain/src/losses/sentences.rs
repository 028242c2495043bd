//! Making whole sentences around some symbols.

use lr_core::analysis::{Edges, Shortest};
use lr_core::grammar::{Dotted, Grammar, RuleId, Symbol, TerminalId};
use lr_core::id::IdVec;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A longer sentence would show nothing.
const MAX_TOKENS: usize = 100;

/// For each rule, the place before it on the shortest way down from some roots.
pub struct Ways(IdVec<RuleId, Option<Option<Dotted>>>);

impl Ways {
    /// Through the places whose later symbols are `allowed`.
    pub fn new(
        grammar: &Grammar,
        shortest: &Shortest,
        roots: impl Iterator<Item = RuleId>,
        allowed: impl Fn(RuleId, &[Symbol]) -> bool,
    ) -> Self {
        let mut ways = grammar.rules.map(|_| None);
        let mut heap: BinaryHeap<_> = roots.map(|root| Reverse((0, root, None))).collect();
        while let Some(Reverse((cost, rule, place))) = heap.pop() {
            if ways[rule].is_some() {
                continue;
            }
            ways[rule] = Some(place);
            for &production in &grammar.rules[rule].productions {
                let symbols = &grammar.productions[production].symbols;
                let whole = cost + shortest.total(symbols);
                for (dot, &symbol) in symbols.iter().enumerate() {
                    if let Symbol::Rule(inner) = symbol
                        && ways[inner].is_none()
                        && allowed(inner, &symbols[dot + 1..])
                    {
                        let place = Some(Dotted { production, dot });
                        heap.push(Reverse((whole - shortest.length(symbol), inner, place)));
                    }
                }
            }
        }
        Self(ways)
    }

    /// From the entry points.
    pub fn from_entries(grammar: &Grammar, shortest: &Shortest) -> Self {
        let starts = grammar.entries.values().map(|&start| grammar.productions[start].rule);
        Self::new(grammar, shortest, starts, |_, _| true)
    }

    /// From `root` down its right edge, toward `target`.
    pub fn to_end(edges: &Edges<'_>, shortest: &Shortest, root: RuleId, target: RuleId) -> Self {
        let ending = edges.ending_with(target);
        let allowed = |rule, after: &[Symbol]| ending.contains(rule) && edges.nullable.all(after);
        Self::new(edges.grammar, shortest, [root].into_iter(), allowed)
    }

    /// The place that `rule` stands at.
    pub fn place(&self, rule: RuleId) -> Option<Dotted> {
        self.0[rule].flatten()
    }

    /// The root that leads to `rule`, and the symbols before and after it there.
    pub fn around(
        &self,
        grammar: &Grammar,
        mut rule: RuleId,
    ) -> Option<(RuleId, [Vec<Symbol>; 2])> {
        let (mut before, mut after) = (Vec::new(), Vec::new());
        while let Some(place) = self.0[rule]? {
            before.extend(grammar.before(place).iter().rev());
            after.extend(&grammar.after(place)[1..]);
            rule = grammar.rule_at(place);
        }
        before.reverse();
        Some((rule, [before, after]))
    }
}

/// The shortest sentence of `symbols`, unless it is long, or is no input for its `error`.
pub fn least(
    grammar: &Grammar,
    shortest: &Shortest,
    symbols: &[Symbol],
) -> Option<Vec<TerminalId>> {
    let (mut work, mut sentence) = (Vec::from_iter(symbols.iter().rev().copied()), Vec::new());
    while let Some(symbol) = work.pop() {
        match symbol {
            Symbol::Terminal(TerminalId::ERROR) => return None,
            Symbol::Terminal(_) if sentence.len() == MAX_TOKENS => return None,
            Symbol::Terminal(terminal) => sentence.push(terminal),
            Symbol::Rule(rule) => {
                work.extend(grammar.productions[shortest.production(rule)?].symbols.iter().rev());
            }
        }
    }
    Some(sentence)
}
