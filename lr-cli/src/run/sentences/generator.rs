//! Random derivations, of a given size and through a given production.

use fastrand::Rng;
use lr_core::analysis::{Shortest, Sound};
use lr_core::grammar::{Grammar, Production, ProductionId, RuleKind, Symbol, TerminalId};
use lr_explain::{ShortestPaths, Surroundings};

/// A derivation that needs more steps than this beyond its size is given up.
const MAX_STEPS: usize = 200_000;

pub struct Generator {
    /// Each rule has only the productions that derive a sentence without a barred terminal or a mistake.
    grammar: Grammar,
    pub start: ProductionId,
    shortest: Shortest,
    /// The way from the start down to each rule.
    paths: ShortestPaths,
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
        let root = grammar.productions[start].rule;
        let paths = ShortestPaths::new(&grammar, &shortest, &[root], &mut |_, _| Some(0));
        Self { grammar, start, shortest, paths, rng: Rng::with_seed(seed) }
    }

    /// Other ways down to the rules. Each step costs up to `most` tokens more, at random.
    pub fn detours(&mut self, most: usize) -> ShortestPaths {
        let root = self.grammar.productions[self.start].rule;
        let mut surcharge = |_, _: &_| Some(self.rng.usize(..=most));
        ShortestPaths::new(&self.grammar, &self.shortest, &[root], &mut surcharge)
    }

    /// A sentence that uses `target`, of at most `size` tokens if it can be. It gets to `target` by
    /// the `detours`, or else by the shortest way.
    pub fn sentence(
        &mut self,
        target: ProductionId,
        detours: Option<&ShortestPaths>,
        size: usize,
    ) -> Option<Vec<TerminalId>> {
        let Self { grammar, shortest, paths, rng, .. } = self;
        let Production { rule, symbols, .. } = &grammar.productions[target];
        if !grammar.rules[*rule].productions.contains(&target) {
            return None;
        }
        let Surroundings { before, after, .. } = detours.unwrap_or(paths).around(grammar, *rule)?;
        let mut open = [&*before, symbols, &after].concat();
        open.reverse();
        let mut spare = rng.usize(..=size.saturating_sub(shortest.total(&open)));
        let mut tokens = Vec::new();
        // Empty productions spend no tokens, so after these steps only the shortest are taken.
        let free_steps = 50 * (size + 10);
        for step in 0..free_steps + MAX_STEPS {
            match open.pop() {
                None => return Some(tokens),
                Some(Symbol::Terminal(terminal)) => tokens.push(terminal),
                Some(symbol @ Symbol::Rule(rule)) => {
                    let length = |id| shortest.total(&grammar.productions[id].symbols);
                    let extra = |id| length(id).saturating_sub(shortest.length(symbol));
                    let mut fitting = grammar.rules[rule].productions.clone();
                    fitting.retain(|&id| extra(id) <= spare && step < free_steps);
                    let id = rng.choice(fitting).or(shortest.least(rule))?;
                    spare -= extra(id);
                    open.extend(grammar.productions[id].symbols.iter().rev());
                }
            }
        }
        None
    }
}
