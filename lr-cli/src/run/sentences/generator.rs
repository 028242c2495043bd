//! Random derivations, of a given size and through a given production.

use fastrand::Rng;
use lr_core::analysis::{Shortest, Sound};
use lr_core::grammar::{Grammar, ProductionId, RuleId, RuleKind, Symbol, TerminalId};
use lr_core::id::IdVec;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A derivation that needs more steps than this beyond its size is given up.
const MAX_STEPS: usize = 200_000;

/// A production, and the position of a rule among its symbols.
type Hop = (ProductionId, usize);

pub struct Generator {
    /// Each rule has only the productions that derive a sentence without a barred terminal or a mistake.
    grammar: Grammar,
    pub start: ProductionId,
    shortest: Shortest,
    /// For each rule, where it is used in the shortest sentence that has it.
    links: IdVec<RuleId, Option<Hop>>,
    rng: Rng,
}

impl Generator {
    pub fn new(whole: &Grammar, start: ProductionId, barred: &[TerminalId], seed: u64) -> Self {
        let mut grammar = Sound::new(whole).grammar;
        // A rule with no productions derives nothing, and so does all that needs it.
        let nothing = Symbol::Rule(grammar.add_rule(String::new(), RuleKind::List, whole.site));
        for symbol in grammar.productions.values_mut().flat_map(|own| &mut own.symbols) {
            if matches!(symbol, Symbol::Terminal(terminal) if barred.contains(terminal)) {
                *symbol = nothing;
            }
        }
        let shortest = Shortest::new(&grammar);
        let derives =
            |symbol: &Symbol| symbol.rule().is_none_or(|rule| shortest.least(rule).is_some());
        for rule in grammar.rules.values_mut() {
            rule.productions.retain(|&id| grammar.productions[id].symbols.iter().all(derives));
        }
        let links = grammar.rules.map(|_| None);
        let mut generator = Self { links, grammar, start, shortest, rng: Rng::with_seed(seed) };
        generator.link(0);
        generator
    }

    fn length(&self, production: ProductionId) -> usize {
        let symbols = &self.grammar.productions[production].symbols;
        symbols.iter().map(|&symbol| self.shortest.length(symbol)).sum()
    }

    /// Fills `links`, by Dijkstra's algorithm on the number of tokens around a rule. Each use of a rule counts
    /// up to `detour` more at random, for a caller whom the shortest ways have not served.
    pub fn link(&mut self, detour: usize) {
        self.links.values_mut().for_each(|link| *link = None);
        let mut queue =
            BinaryHeap::from([Reverse((0, self.grammar.productions[self.start].rule, None))]);
        while let Some(Reverse((around, rule, link))) = queue.pop() {
            if self.links[rule].is_some() {
                continue;
            }
            self.links[rule] = link;
            for &id in &self.grammar.rules[rule].productions {
                for (position, &symbol) in self.grammar.productions[id].symbols.iter().enumerate() {
                    let around = around + self.length(id) - self.shortest.length(symbol);
                    let around = around + if detour > 0 { self.rng.usize(..=detour) } else { 0 };
                    let link = Some((id, position));
                    queue.extend(symbol.rule().map(|inner| Reverse((around, inner, link))));
                }
            }
        }
    }

    /// The symbols of a shortest way from the start to `target`, and of `target` itself.
    fn around(&self, target: ProductionId) -> Option<Vec<Symbol>> {
        let mut id = target;
        let mut symbols = self.grammar.productions[target].symbols.clone();
        if !self.grammar.rules[self.grammar.productions[id].rule].productions.contains(&id) {
            return None;
        }
        while id != self.start {
            let position;
            (id, position) = self.links[self.grammar.productions[id].rule]?;
            let outer = &self.grammar.productions[id].symbols;
            symbols = [&outer[..position], &symbols, &outer[position + 1..]].concat();
        }
        Some(symbols)
    }

    /// A sentence that uses `target`, of at most `size` tokens if it can be.
    pub fn sentence(&mut self, target: ProductionId, size: usize) -> Option<Vec<TerminalId>> {
        let mut open = self.around(target)?;
        open.reverse();
        let least: usize = open.iter().map(|&symbol| self.shortest.length(symbol)).sum();
        let mut spare = self.rng.usize(..=size.saturating_sub(least));
        let mut tokens = Vec::new();
        // Empty productions spend no tokens, so after these steps only the shortest are taken.
        let free_steps = 50 * (size + 10);
        for step in 0..free_steps + MAX_STEPS {
            match open.pop() {
                None => return Some(tokens),
                Some(Symbol::Terminal(terminal)) => tokens.push(terminal),
                Some(symbol @ Symbol::Rule(rule)) => {
                    let extra = |id| self.length(id).saturating_sub(self.shortest.length(symbol));
                    let mut fitting = self.grammar.rules[rule].productions.clone();
                    fitting.retain(|&id| extra(id) <= spare && step < free_steps);
                    let id = self.rng.choice(fitting).or(self.shortest.least(rule))?;
                    spare -= self.length(id).saturating_sub(self.shortest.length(symbol));
                    open.extend(self.grammar.productions[id].symbols.iter().rev());
                }
            }
        }
        None
    }
}
