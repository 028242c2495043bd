//! Inputs for a grammar: sentences, and sentences with a mistake in them.

use crate::{Production, Rng, Spec, Symbol, Token};

impl Spec {
    /// Random derivations, precedence aside, that stop growing after up to `size` steps.
    pub fn sentences(&self, rng: &mut Rng, count: usize, size: usize) -> Vec<Vec<Token>> {
        let heights = self.heights();
        let mut choices = vec![Vec::new(); self.rules.len()];
        for production in &self.productions {
            choices[production.rule]
                .extend(height(production, &heights).map(|height| (height, production)));
        }
        let sentence = |_| {
            let (mut tokens, mut open) = (Vec::new(), vec![Symbol::Rule(self.start)]);
            let mut steps = rng.usize(1..=size);
            while let Some(symbol) = open.pop() {
                match symbol {
                    Symbol::Terminal(token) => tokens.push(token),
                    Symbol::Error => unreachable!("a production with `error` has no height"),
                    Symbol::Rule(rule) => {
                        let fits =
                            |choice: &&(usize, _)| steps > 0 || Some(choice.0) == heights[rule];
                        let fitting: Vec<_> = choices[rule].iter().filter(fits).collect();
                        open.extend(fitting[rng.usize(..fitting.len())].1.symbols.iter().rev());
                        steps = steps.saturating_sub(1);
                    }
                }
            }
            tokens
        };
        (0..count).map(sentence).collect()
    }

    /// `sentence` with one token inserted, deleted or replaced.
    pub fn broken(&self, rng: &mut Rng, sentence: &[Token]) -> Vec<Token> {
        let (mut tokens, other) = (sentence.to_vec(), rng.u16(self.alphabet()));
        match rng.u8(..3) {
            0 if !tokens.is_empty() => _ = tokens.remove(rng.usize(..tokens.len())),
            1 if !tokens.is_empty() => tokens[rng.usize(..sentence.len())] = other,
            _ => tokens.insert(rng.usize(..=tokens.len()), other),
        }
        tokens
    }

    /// `count` sentences, each followed by a broken copy, less the duplicates.
    pub fn inputs(&self, seed: u64, count: usize, size: usize) -> Vec<Vec<Token>> {
        let (mut rng, mut seen) = (Rng::with_seed(seed), std::collections::HashSet::new());
        let sentences = self.sentences(&mut rng, count, size).into_iter();
        let both =
            sentences.flat_map(|sentence| [sentence.clone(), self.broken(&mut rng, &sentence)]);
        both.filter(|input| seen.insert(input.clone())).collect()
    }

    /// For each rule, the height of its lowest derivation tree.
    pub(crate) fn heights(&self) -> Vec<Option<usize>> {
        let (mut heights, mut changed) = (vec![None; self.rules.len()], true);
        while std::mem::take(&mut changed) {
            for production in &self.productions {
                if let Some(new) = height(production, &heights)
                    && heights[production.rule].is_none_or(|old| new < old)
                {
                    (heights[production.rule], changed) = (Some(new), true);
                }
            }
        }
        heights
    }
}

pub(crate) fn height(production: &Production, heights: &[Option<usize>]) -> Option<usize> {
    production.symbols.iter().try_fold(1, |height, symbol| match *symbol {
        Symbol::Terminal(_) => Some(height),
        Symbol::Rule(rule) => Some(height.max(heights[rule]? + 1)),
        Symbol::Error => None,
    })
}
