//! Sentences of a given length, with long runs and deep nesting.

use crate::sentences::height;
use crate::{Production, Rng, Spec, Symbol, Token};

const LONGEST_RUN: usize = 80;

impl Spec {
    /// A derivation of about `length` tokens. It stays with a recursive production for a while.
    pub fn long_sentence(&self, rng: &mut Rng, length: usize) -> Vec<Token> {
        let heights = self.heights();
        let (mut tokens, mut open) = (Vec::new(), vec![(Symbol::Rule(self.start), length, None)]);
        while let Some((symbol, share, run)) = open.pop() {
            let rule = match symbol {
                Symbol::Rule(rule) => rule,
                Symbol::Terminal(token) => {
                    tokens.push(token);
                    continue;
                }
                Symbol::Error => unreachable!("a production with `error` has no height"),
            };
            let all = || self.productions_of(rule).map(|it| it.1);
            let grows = |it: &&Production| height(it, &heights).is_some_and(|it| it > 1);
            let mut choices = Vec::from_iter(all().filter(grows).filter(|_| share > 0));
            let run = run.filter(|_| !choices.is_empty());
            if choices.is_empty() {
                choices.extend(all().filter(|it| height(it, &heights) == heights[rule]));
            }
            let repeats = if rng.u8(..3) == 0 { rng.usize(..LONGEST_RUN) } else { 0 };
            let (production, repeats) =
                run.unwrap_or((choices[rng.usize(..choices.len())], repeats));
            for (&child, share) in
                production.symbols.iter().zip(self.divide(rng, production, share)).rev()
            {
                let goes_on = child == symbol && repeats > 0;
                open.push((child, share, goes_on.then(|| (production, repeats - 1))));
            }
        }
        tokens
    }

    fn leads_to(&self, from: Symbol, rule: usize) -> bool {
        let mut reached = vec![from];
        let mut next = 0;
        while let Some(&symbol) = reached.get(next) {
            let own = self.productions.iter().filter(|it| Symbol::Rule(it.rule) == symbol);
            for &child in own.flat_map(|it| &it.symbols) {
                if !reached.contains(&child) {
                    reached.push(child);
                }
            }
            next += 1;
        }
        reached.contains(&Symbol::Rule(rule))
    }

    /// How many of `length` tokens each symbol is to derive. A recursive one gets what the others leave.
    fn divide(&self, rng: &mut Rng, production: &Production, length: usize) -> Vec<usize> {
        let symbols = &production.symbols;
        let mut rules =
            Vec::from_iter((0..symbols.len()).filter(|&at| matches!(symbols[at], Symbol::Rule(_))));
        rng.shuffle(&mut rules);
        rules.sort_by_key(|&at| self.leads_to(symbols[at], production.rule));
        let mut left = length.saturating_sub((symbols.len() - rules.len()).max(1));
        let mut shares = vec![0; symbols.len()];
        for (rank, &at) in rules.iter().enumerate() {
            // Batches and thresholds are round numbers, so faults lie near those.
            let near_round = 16 * rng.usize(1..=4) - rng.usize(..3);
            let share = [rng.usize(..3), rng.usize(..9), near_round][rng.usize(..3)];
            shares[at] = if rank + 1 == rules.len() { left } else { share.min(left) };
            left -= shares[at];
        }
        shares
    }
}
