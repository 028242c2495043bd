//! Small random grammars.

use crate::{Production, Rng, Spec, Symbol, Token};

impl Spec {
    /// It may be ambiguous, and may have rules that derive nothing or derive themselves.
    pub fn random(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let (terminals, rules): (Token, usize) = (rng.u16(2..=5), rng.usize(1..=6));
        let mut spec = Self {
            terminals: (0..terminals).map(|token| format!("t{token}")).collect(),
            rules: (0..rules).map(|rule| format!("r{rule}")).collect(),
            ..Self::default()
        };
        for rule in 0..rules {
            for alternative in 0..rng.usize(1..=4) {
                let length = [0, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4][rng.usize(..11)];
                // A first production that looks only forward keeps most rules productive.
                let lowest = if alternative == 0 { rule + 1 } else { 0 };
                let symbol = |_| match rng.bool() && lowest < rules {
                    true => Symbol::Rule(rng.usize(lowest..rules)),
                    false => Symbol::Terminal(rng.u16(..terminals)),
                };
                let symbols = (0..length).map(symbol).collect();
                spec.productions.push(Production { rule, symbols, prec: None });
            }
        }
        spec
    }

    /// The same, with precedence levels of every kind and some `#[prec]`.
    pub fn random_with_precedence(seed: u64) -> Self {
        let (mut spec, mut rng) = (Self::random(seed), Rng::with_seed(!seed));
        let mut ranked = spec.terminals.clone();
        rng.shuffle(&mut ranked);
        ranked.truncate(rng.usize(1..=ranked.len()));
        for names in ranked.chunks(rng.usize(1..=2)) {
            let associativity = ["left", "left", "right", "nonassoc", "level"][rng.usize(..5)];
            spec.levels.push(format!("{associativity} {}", names.join(" ")));
        }
        for production in &mut spec.productions {
            production.prec = rng.choice(&ranked).filter(|_| rng.u8(..4) == 0).cloned();
        }
        spec
    }
}
