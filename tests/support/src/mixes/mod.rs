//! Grammars in which the features meet, and long inputs for them.

mod block;
mod inputs;

pub use block::{Input, TOKEN_WIDTH, has_value};

use crate::{Production, Reading, Spec, Symbol, Token};

/// What a grammar's productions come from.
#[derive(Clone, Copy, Debug)]
pub enum Core {
    /// [`Spec::random`], inside lists, brackets and a right-recursive prefix.
    Random(u64),
    Written(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    /// The second terminal, and `-`, fall back to the first.
    Soft,
    /// With its soft keywords read in both ways, the grammar is so ambiguous that a long input would pass
    /// the limit on following them.
    ManyReadings,
    /// A guard that reads what the actions change tells `odd` from `even`.
    Guards,
    Errors,
    Messages,
    Spans,
}

#[derive(Clone, Copy, Debug)]
pub struct Mix {
    pub core: Core,
    /// The least that leaves no conflict. If none does, only `glr` takes the grammar.
    pub lookahead: Option<usize>,
    pub features: &'static [Feature],
}

const FRAME: &str = "all → ε | all item; item → < core > | [ all ] | - item | odd | even";

/// A probe passes a long run, and the stack under the run then changes.
const RUNS: &str = "all → ε | all . run | all mark , | turned run | turned mark .; \
    turned → all mark ^; mark → gap !; gap → ε; run → a | a run | a ! ?";
const LABELS: &str = "all → rule | all rule; rule → id : body | id as : body; body → ε | id body | as body | ( all ) body";
/// Both readings of `k` can go on for long, with more of them inside.
const CALLS: &str = "all → ε | all line; line → id ( all ) , | k ( all ) ! | k e , | id [ e ] ,; e → id | e ( all ) | [ e ]";
const PALINDROMES: &str = "all → ε | all < half >; half → ε | a half a | b half b";
const SUMS: &str = "all → ε | all sum ,; sum → n | k sum | sum + sum | ( sum )";

use {Core::*, Feature::*};

const fn mix(core: Core, lookahead: usize, features: &'static [Feature]) -> Mix {
    Mix { core, lookahead: if lookahead > 0 { Some(lookahead) } else { None }, features }
}

pub const MIXES: &[Mix] = &[
    mix(Written(RUNS), 2, &[]),
    mix(Written(LABELS), 3, &[Soft, Messages, Spans]),
    mix(Written(CALLS), 1, &[Soft, Spans]),
    mix(Written(PALINDROMES), 0, &[Messages]),
    mix(Written(SUMS), 0, &[Soft, Spans]),
    mix(Random(27), 1, &[Messages]),
    mix(Random(70), 1, &[Soft, Spans]),
    mix(Random(78), 1, &[Guards]),
    mix(Random(96), 1, &[Errors, Spans]),
    mix(Random(154), 1, &[Soft, Guards, Messages]),
    mix(Random(227), 1, &[Soft, ManyReadings, Errors, Messages]),
    mix(Random(252), 1, &[Guards, Errors, Messages, Spans]),
    mix(Random(266), 1, &[Soft, Guards, Errors, Messages, Spans]),
    mix(Random(277), 2, &[Messages]),
    mix(Random(446), 2, &[Soft, Spans]),
    mix(Random(823), 2, &[Guards]),
    mix(Random(928), 2, &[Errors, Spans]),
    mix(Random(1058), 2, &[Soft, Guards, Messages]),
    mix(Random(1292), 2, &[Soft, Errors, Messages]),
    mix(Random(1361), 2, &[Guards, Errors, Messages, Spans]),
    mix(Random(1362), 2, &[Soft, Guards, Errors, Messages, Spans]),
    mix(Random(1971), 3, &[Soft, Guards, Errors, Messages, Spans]),
    mix(Random(1974), 0, &[Soft, Guards, Messages]),
    mix(Random(1980), 0, &[Soft, Guards, Errors, Messages, Spans]),
];

impl Mix {
    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    pub fn spec(&self) -> Spec {
        let seed = match self.core {
            Written(text) => return Spec::textbook(text),
            Random(seed) => seed,
        };
        let core = Spec::random(seed);
        let spell = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(token) => format!("t{token}"),
            Symbol::Rule(0) => "core".to_owned(),
            Symbol::Rule(rule) => format!("r{rule}"),
            Symbol::Error => unreachable!("random grammars have none"),
        };
        let body = |(_, it): (_, &Production)| match &*it.symbols {
            [] => "ε".to_owned(),
            symbols => Vec::from_iter(symbols.iter().map(spell)).join(" "),
        };
        let mut rules = vec![FRAME.to_owned()];
        for rule in 0..core.rules.len() {
            let bodies = Vec::from_iter(core.productions_of(rule).map(body)).join(" | ");
            rules.push(format!("{} → {bodies}", spell(&Symbol::Rule(rule))));
        }
        if self.has(Errors) {
            rules[0] += " | < error > | [ all error ]";
            *rules.last_mut().unwrap() += " | ~ error";
        }
        let first =
            Spec { terminals: ["\"t0\"", "\"t1\""].map(str::to_owned).into(), ..Spec::default() };
        first.extended(&rules.join("; "))
    }

    pub fn fallback(&self, spec: &Spec, token: Token) -> Option<Token> {
        (self.has(Soft) && (token == 1 || spec.name(token) == "-")).then_some(0)
    }

    /// Whether there is a `#[message]` before that symbol of that production.
    pub fn has_message(&self, spec: &Spec, (production, position): (usize, usize)) -> bool {
        let symbol = spec.productions[production].symbols.get(position);
        self.has(Messages)
            && position > 0
            && (production + position) % 2 == 0
            && symbol.is_some_and(|&symbol| symbol != Symbol::Error)
    }

    pub fn read(&self, spec: &Spec, input: &[Token]) -> Reading {
        spec.read(input, |token| self.fallback(spec, token))
    }
}
