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

    /// The random grammars with precedence of `seeds`, as one whose sentences are lists of theirs.
    /// They share no symbol, and each begins with a terminal of its own. One seed gives its own.
    pub fn joined(seeds: &[u64]) -> Self {
        if let [only] = *seeds {
            return Self::random_with_precedence(only);
        }
        let mut whole = Self::textbook("all → ε");
        for &seed in seeds {
            let part = Self::random_with_precedence(seed);
            let (terminals, rules) = (whole.alphabet().end, whole.rules.len());
            let own = |name: &String| format!("s{seed}_{name}");
            whole.terminals.extend(part.terminals.iter().map(own));
            whole.rules.extend(part.rules.iter().map(own));
            whole
                .levels
                .extend(part.levels.iter().map(|line| line.replace(" t", &format!(" s{seed}_t"))));
            whole.productions.extend(part.productions.iter().map(|production| Production {
                rule: rules + production.rule,
                symbols: Vec::from_iter(production.symbols.iter().map(|&symbol| match symbol {
                    Symbol::Terminal(token) => Symbol::Terminal(terminals + token),
                    Symbol::Rule(rule) => Symbol::Rule(rules + rule),
                    Symbol::Error => symbol,
                })),
                prec: production.prec.as_ref().map(own),
            }));
            let opener = whole.symbol("", format!("open_{seed}"));
            let symbols = vec![Symbol::Rule(0), opener, Symbol::Rule(rules + part.start)];
            whole.productions.push(Production { rule: 0, symbols, prec: None });
        }
        whole
    }
}
