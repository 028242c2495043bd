//! The shortest way down from a root to each rule, by Dijkstra's algorithm. It gives the symbols that
//! make a whole sentence around the rule.

use lr_core::analysis::{Corners, Shortest};
use lr_core::grammar::{Dotted, Grammar, RuleId, Symbol};
use lr_core::id::IdVec;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// For each rule that a root leads to, the item that has it after the dot. A root has no item.
pub struct ShortestPaths(IdVec<RuleId, Option<Option<Dotted>>>);

/// What stands around a rule in a derivation: `root` derives `before`, the rule, and `after`.
pub struct Surroundings {
    /// The rule that the path starts from.
    pub root: RuleId,
    /// The symbols on the left.
    pub before: Vec<Symbol>,
    /// The symbols on the right.
    pub after: Vec<Symbol>,
}

impl ShortestPaths {
    /// A step down to a rule costs the tokens that it leaves around that rule, and its `surcharge`.
    /// That is given the rule and the symbols after it, and forbids the step by returning none.
    pub fn new(
        grammar: &Grammar,
        shortest: &Shortest,
        roots: &[RuleId],
        surcharge: &mut dyn FnMut(RuleId, &[Symbol]) -> Option<usize>,
    ) -> Self {
        let mut paths = grammar.rules.map(|_| None);
        let mut heap = BinaryHeap::from_iter(roots.iter().map(|&root| Reverse((0, root, None))));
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
                        && let Some(extra) = surcharge(inner, &symbols[dot + 1..])
                    {
                        let place = Some(Dotted { production, dot });
                        heap.push(Reverse((whole - shortest.length(symbol) + extra, inner, place)));
                    }
                }
            }
        }
        Self(paths)
    }

    /// From the entry points.
    pub(crate) fn from_entries(grammar: &Grammar, shortest: &Shortest) -> Self {
        let starts = grammar.entries.values().map(|&start| grammar.productions[start].rule);
        Self::new(grammar, shortest, &Vec::from_iter(starts), &mut |_, _| Some(0))
    }

    /// From `root` down its right edge, toward `target`.
    pub(crate) fn to_end(
        corners: &Corners<'_>,
        shortest: &Shortest,
        root: RuleId,
        target: RuleId,
    ) -> Self {
        let ending = corners.ending_with(target);
        Self::new(corners.grammar, shortest, &[root], &mut |rule, after| {
            (ending.contains(rule) && corners.nullable.all(after)).then_some(0)
        })
    }

    /// The last item on the path to `rule`.
    pub(crate) fn place(&self, rule: RuleId) -> Option<Dotted> {
        self.0[rule].flatten()
    }

    /// None if no root leads to `rule`.
    pub fn around(&self, grammar: &Grammar, mut rule: RuleId) -> Option<Surroundings> {
        let mut before = Vec::new();
        let mut after = Vec::new();
        while let Some(place) = self.0[rule]? {
            before.extend(grammar.before(place).iter().rev());
            after.extend(&grammar.after(place)[1..]);
            rule = grammar.rule_at(place);
        }
        before.reverse();
        Some(Surroundings { root: rule, before, after })
    }
}
