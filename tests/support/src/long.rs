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
                production.symbols.iter().zip(divide(rng, production, share)).rev()
            {
                let goes_on = child == symbol && repeats > 0;
                open.push((child, share, goes_on.then(|| (production, repeats - 1))));
            }
        }
        tokens
    }
}

/// How many of `length` tokens each symbol is to derive. A recursive one gets what the others leave.
fn divide(rng: &mut Rng, production: &Production, length: usize) -> Vec<usize> {
    let symbols = &production.symbols;
    let mut rules =
        Vec::from_iter((0..symbols.len()).filter(|&at| matches!(symbols[at], Symbol::Rule(_))));
    rules.sort_by_key(|&at| symbols[at] == Symbol::Rule(production.rule));
    let mut left = length.saturating_sub((symbols.len() - rules.len()).max(1));
    let mut shares = vec![0; symbols.len()];
    for (rank, &at) in rules.iter().enumerate() {
        let most = [2, 8, 100][rng.usize(..3)].min(left);
        shares[at] = if rank + 1 == rules.len() { left } else { rng.usize(..=most) };
        left -= shares[at];
    }
    shares
}
