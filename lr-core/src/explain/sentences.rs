//! Making whole sentences around some symbols, and asking a parser whether it accepts them.

use crate::analysis::{Edges, Shortest};
use crate::automaton::{Automaton, StateId};
use crate::budget::{Budget, Exhausted};
use crate::conflicts::Contest;
use crate::grammar::{Dotted, Grammar, RuleId, Symbol, TerminalId};
use crate::id::IdVec;
use rustc_hash::FxHashSet;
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

/// Whether some way through the conflicts accepts `sentence`. A contest counts as the first of
/// `layers` that has it says.
pub fn accepts(
    (grammar, automaton): (&Grammar, &Automaton),
    layers: &[&[Contest]],
    (start, sentence): (StateId, &[TerminalId]),
    budget: &mut Budget,
) -> Result<bool, Exhausted> {
    let (mut work, mut seen) = (vec![(0, vec![start])], FxHashSet::default());
    while let Some((read, stack)) = work.pop() {
        budget.spend(1 + stack.len() / 16)?;
        let (id, terminal) =
            (stack[stack.len() - 1], *sentence.get(read).unwrap_or(&TerminalId::END));
        let left = layers.iter().find_map(|layer| Contest::find(layer, id, terminal));
        let (left, state) = (left.map(|contest| &contest.settlement), &automaton.states[id]);
        let is_left = |id: &_| left.is_none_or(|left| left.reductions.contains(id));
        let mut next = Vec::new();
        for id in state.reductions_on(terminal).filter(is_left) {
            if grammar.is_start(id) {
                return Ok(true);
            }
            let production = &grammar.productions[id];
            let below = &stack[..stack.len() - production.symbols.len()];
            let target = automaton.step(below[below.len() - 1], Symbol::Rule(production.rule));
            next.push((read, [below, &[target]].concat()));
        }
        let shift = state
            .successor(Symbol::Terminal(terminal))
            .filter(|_| left.is_none_or(|left| left.shift));
        next.extend(shift.map(|target| (read + 1, [&stack, &[target][..]].concat())));
        work.extend(next.into_iter().filter(|next| seen.insert(next.clone())));
    }
    Ok(false)
}
