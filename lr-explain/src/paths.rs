//! The shortest way down from a root to each rule, by Dijkstra's algorithm. It gives the symbols that
//! make a whole sentence around the rule.

use lr_core::analysis::{Corners, Shortest};
use lr_core::grammar::{Dotted, Grammar, RuleId, Symbol};
use lr_core::id::IdVec;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// For each rule that a root leads to, the item that has it after the dot. A root has no item.
pub struct ShortestPaths(IdVec<RuleId, Option<Option<Dotted>>>);

impl ShortestPaths {
    /// Through the places whose later symbols are `allowed`.
    fn new(
        grammar: &Grammar,
        shortest: &Shortest,
        roots: &[RuleId],
        allowed: &dyn Fn(RuleId, &[Symbol]) -> bool,
    ) -> Self {
        let mut paths = grammar.rules.map(|_| None);
        let mut heap = BinaryHeap::new();
        roots.iter().for_each(|&root| heap.push(Reverse((0, root, None))));
        while let Some(Reverse((cost, rule, place))) = heap.pop() {
            if paths[rule].is_some() {
                continue;
            }
            paths[rule] = Some(place);
            for &production in &grammar.rules[rule].productions {
                let symbols = &grammar.productions[production].symbols;
                let whole = cost + shortest.total(symbols);
                for (dot, &symbol) in symbols.iter().enumerate() {
                    if let Symbol::Rule(inner) = symbol
                        && paths[inner].is_none()
                        && allowed(inner, &symbols[dot + 1..])
                    {
                        let place = Some(Dotted { production, dot });
                        heap.push(Reverse((whole - shortest.length(symbol), inner, place)));
                    }
                }
            }
        }
        Self(paths)
    }

    /// From the entry points.
    pub fn from_entries(grammar: &Grammar, shortest: &Shortest) -> Self {
        let starts = grammar.entries.values().map(|&start| grammar.productions[start].rule);
        Self::new(grammar, shortest, &Vec::from_iter(starts), &|_, _| true)
    }

    /// From `root` down its right edge, toward `target`.
    pub fn to_end(
        corners: &Corners<'_>,
        shortest: &Shortest,
        root: RuleId,
        target: RuleId,
    ) -> Self {
        let ending = corners.ending_with(target);
        let allowed = |rule, after: &[Symbol]| ending.contains(rule) && corners.nullable.all(after);
        Self::new(corners.grammar, shortest, &[root], &allowed)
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
        let mut before = Vec::new();
        let mut after = Vec::new();
        while let Some(place) = self.0[rule]? {
            before.extend(grammar.before(place).iter().rev());
            after.extend(&grammar.after(place)[1..]);
            rule = grammar.rule_at(place);
        }
        before.reverse();
        Some((rule, [before, after]))
    }
}
