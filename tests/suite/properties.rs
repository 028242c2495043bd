//! Laws that hold of every grammar, on seeded random ones.

use lr_test_support::{Spec, Token};
use lr_tests::{ALGORITHMS, Analysed, Interpreter, NO_CONFLICTS};

#[test]
fn ielr_parses_as_canonical_does_where_lalr_may_not() {
    let (mut compared, mut lalr_differs) = (0, 0);
    for seed in 0..1500 {
        let spec = Spec::random_with_precedence(seed);
        let build = |name| Interpreter::new(&spec, &format!("resolve = yacc, algorithm = {name}"));
        let Some(canonical) = build("canonical") else { continue };
        let (ielr, lalr) = (build("ielr").unwrap_or_else(|| panic!("seed {seed}")), build("lalr"));
        let mut differs = false;
        for input in spec.inputs(seed, 30, 12) {
            let outcome = canonical.parse(&input);
            assert_eq!(ielr.parse(&input), outcome, "seed {seed}, {input:?}");
            differs |= lalr.as_ref().is_some_and(|lalr| lalr.parse(&input) != outcome);
        }
        compared += 1;
        lalr_differs += usize::from(differs);
    }
    assert!(compared > 700 && lalr_differs > 20, "{compared} compared, {lalr_differs} differ");
}

#[test]
fn ielr_has_a_conflict_only_if_canonical_has() {
    for seed in 0..1500 {
        let spec = Spec::random_with_precedence(seed);
        let [ielr, canonical] = ["ielr", "canonical"]
            .map(|name| Analysed::of(&spec, &format!("resolve = yacc, algorithm = {name}")));
        let (Some((_, ielr)), Some((_, canonical))) = (ielr.built, canonical.built) else {
            continue;
        };
        assert_eq!(ielr.conflicts().distinct, canonical.conflicts().distinct, "seed {seed}");
        assert!(ielr.automaton.states.len() <= canonical.automaton.states.len(), "seed {seed}");
    }
}

/// The terminals after `prefix` that are not themselves the error.
pub fn by_trial(spec: &Spec, parser: &Interpreter, prefix: &[Token]) -> Vec<String> {
    let is_taken = |&token: &Token| {
        parser
            .parse(&[prefix, &[token]].concat())
            .err()
            .is_none_or(|error| error.span().start > prefix.len())
    };
    let names = spec.alphabet().filter(is_taken).map(|token| spec.name(token));
    names.chain(parser.parse(prefix).ok().map(|_| "end of input")).map(str::to_owned).collect()
}

#[test]
fn expected_is_what_trying_every_terminal_finds() {
    let mut errors = 0;
    for seed in 0..500 {
        let spec = Spec::random_with_precedence(seed);
        let algorithm = ALGORITHMS[seed as usize % 5];
        let Some(parser) =
            Interpreter::new(&spec, &format!("resolve = yacc, algorithm = {algorithm}"))
        else {
            continue;
        };
        for input in spec.inputs(seed, 20, 12) {
            let Err(error) = parser.parse(&input) else { continue };
            let wanted = by_trial(&spec, &parser, &input[..error.span().start]);
            assert_eq!(crate::expected(&error), wanted, "seed {seed}, {input:?}");
            errors += 1;
        }
    }
    assert!(errors > 2000, "{errors}");
}

#[test]
fn a_grammar_without_conflicts_accepts_exactly_its_language() {
    let mut parsers = 0;
    for seed in 0..1200 {
        let spec = Spec::random(seed);
        let built = ALGORITHMS
            .map(|name| Interpreter::new(&spec, &format!("{NO_CONFLICTS}, algorithm = {name}")));
        assert!(built.is_sorted_by_key(Option::is_some), "a stronger algorithm fails: seed {seed}");
        if built[4].is_none() {
            continue;
        }
        for input in spec.inputs(seed, 12, 6).into_iter().filter(|input| input.len() <= 9) {
            let derivations = spec.derivations(&input);
            for parser in built.iter().flatten() {
                assert_eq!(
                    u128::from(parser.parse(&input).is_ok()),
                    derivations,
                    "seed {seed}, {input:?}"
                );
            }
        }
        parsers += built.iter().flatten().count();
    }
    assert!(parsers > 1000, "{parsers}");
}
