//! Levels of operators, whose direct code has long chains of unit rules: it does what tables do.

use lr_rt::{Error, Recovered};
use lr_test_support::{Rng, Spec, Symbol, Token};
use std::collections::BTreeSet;

#[derive(Debug, PartialEq)]
struct Outcome {
    parsed: Result<u32, Error>,
    recovered: Recovered<u32>,
    /// What the actions of both have recorded.
    digests: Vec<usize>,
}

struct Case {
    seed: u64,
    tables: fn(&[Token]) -> Outcome,
    direct: fn(&[Token]) -> Outcome,
}

macro_rules! form {
    ($user:ident) => {
        |tokens| {
            let mut user = $user(Vec::new());
            let parsed = user.parse_start(tokens.iter().copied());
            let recovered = user.recover_start(tokens.iter().copied());
            Outcome { parsed, recovered, digests: user.0 }
        }
    };
}

#[allow(clippy::all, private_interfaces)]
mod generated {
    use super::{Case, Outcome};

    include!(concat!(env!("OUT_DIR"), "/operators.rs"));
}

#[test]
fn direct_code_gives_the_values_spans_and_errors_of_tables() {
    let mut accepted = 0;
    let mut rejected = 0;
    for &Case { seed, tables, direct } in generated::ALL {
        for input in Spec::operators(seed).inputs(seed, 240, 40) {
            let outcome = tables(&input);
            assert_eq!(direct(&input), outcome, "seed {seed}, {input:?}");
            accepted += usize::from(outcome.parsed.is_ok());
            rejected += usize::from(outcome.parsed.is_err());
        }
    }
    assert!(accepted > 500 && rejected > 500, "{accepted} accepted, {rejected} rejected");
}

#[test]
fn they_agree_on_a_long_input_with_errors_far_apart() {
    for &Case { seed, tables, direct } in generated::ALL {
        let spec = Spec::operators(seed);
        let mut rng = Rng::with_seed(seed);
        let infix = spec.productions.iter().find_map(|production| match *production.symbols {
            [Symbol::Rule(_), Symbol::Terminal(sign), Symbol::Rule(_)] => Some(sign),
            _ => None,
        });
        let [atom, open, close] = ["t0", "t1", "t3"].map(|name| spec.token(name));
        let sentences = spec.sentences(&mut rng, 40, 30);
        let mut input = Vec::new();
        for (index, sentence) in sentences.iter().cycle().take(1500).enumerate() {
            let operand =
                if index % 500 == 3 { &spec.broken(&mut rng, sentence) } else { sentence };
            input.extend([&[open], &operand[..], &[close, infix.unwrap()]].concat());
        }
        input.push(atom);
        assert!(direct(&input) == tables(&input), "seed {seed}");
    }
}

/// The kinds of operator and of atom in a grammar.
fn kinds(spec: &Spec) -> Vec<&str> {
    use Symbol::{Rule, Terminal};

    let is_layered = spec.levels.is_empty();
    let associativities = spec.levels.iter().filter_map(|level| level.split(' ').next());
    // The third rule is the list among the atoms.
    let productions = spec.productions.iter().filter(|production| production.rule != 2);
    let shapes = productions.filter_map(|production| match *production.symbols {
        [Terminal(_), Rule(_)] if is_layered => Some("prefix rule"),
        [Terminal(_), Rule(_)] => Some("prefix"),
        [Rule(_), Terminal(_)] if is_layered => Some("postfix rule"),
        [Rule(_), Terminal(_)] => Some("postfix"),
        [Rule(_), Terminal(_), Rule(_)] if !is_layered => None,
        [Rule(left), Terminal(_), Rule(_)] if left == production.rule => Some("left rule"),
        [Rule(_), Terminal(_), Rule(right)] if right == production.rule => Some("right rule"),
        [Rule(_), Terminal(_), Rule(_)] => Some("nonassoc rule"),
        [Rule(_), _, _, _, Rule(_)] => Some("mixfix rule"),
        [Terminal(_), Rule(2), Terminal(_)] => Some("list"),
        [Terminal(_), Rule(3), ..] => Some("options"),
        [_, _, _, _, _, _, ..] => Some("long production"),
        _ => None,
    });
    associativities.chain(shapes).collect()
}

#[test]
fn the_grammars_have_each_kind_of_operator() {
    let specs = Vec::from_iter(generated::ALL.iter().map(|case| Spec::operators(case.seed)));
    let every_spec = Vec::from_iter((0..200).map(Spec::operators));
    let every_kind = BTreeSet::from_iter(every_spec.iter().flat_map(kinds));
    assert_eq!(every_kind.len(), 14, "{every_kind:?}");
    assert_eq!(BTreeSet::from_iter(specs.iter().flat_map(kinds)), every_kind);
}

#[test]
fn operators_in_a_rule_that_is_never_used_do_no_harm() {
    struct Unused;
    lr_rt::grammar! {
        #[allow(unused)]
        impl Unused {
            tokens char {
                N(c: char) = c @ '0'..='9', #[fallback(N = '0')] "z" = 'z',
                "a" = 'a', "b" = 'b', "c" = 'c', "d" = 'd', "e" = 'e',
            }
            pub rule pair { atom atom }
            rule atom { N => () }
            rule sum { atom, sum "a" atom, sum "b" atom, sum "c" atom, sum "d" atom, sum "e" atom }
        }
    }
    assert_eq!(Unused.parse_pair("1z".chars()), Ok(()));
}
