//! Laws of `recover_` and `push_`, on seeded random grammars.

use lr_rt::{Recovered, Repair};
use lr_test_support::{Spec, Symbol, Token};
use lr_tests::Interpreter;

/// `input` as the errors say that it was changed.
fn repaired(spec: &Spec, input: &[Token], errors: &[lr_rt::Error]) -> Vec<Token> {
    let (mut tokens, mut copied) = (Vec::new(), 0);
    for repair in errors.iter().flat_map(lr_rt::Error::repairs) {
        let (span, inserted) = match repair {
            Repair::Insert { terminal, at, .. } => (*at..*at, Some(spec.token(terminal.name()))),
            Repair::Delete { span, .. } | Repair::Skip { span, .. } => (span.clone(), None),
            _ => unreachable!(),
        };
        tokens.extend(input[copied..span.start].iter().copied().chain(inserted));
        copied = span.end;
    }
    [&tokens, &input[copied..]].concat()
}

#[test]
fn push_equals_pull_and_a_repaired_input_parses() {
    let (mut repairs, mut forking) = (0, 0);
    for seed in 0..500 {
        let spec = Spec::random_with_precedence(seed);
        let options = [
            "resolve = yacc",
            "resolve = yacc, lookahead = 2",
            "resolve = yacc, expect = 0, lookahead = 3",
        ][seed as usize % 3];
        let Some(parser) = Interpreter::new(&spec, options) else { continue };
        forking += usize::from(parser.forks);
        for input in spec.inputs(seed, 8, 10) {
            let (outcome, Recovered { value, errors, .. }) =
                (parser.parse(&input), parser.recover(&input));
            assert_eq!(parser.push(&input), outcome, "seed {seed}, {input:?}");
            assert_eq!(
                errors.first().map(|error| (error.kind(), error.span())),
                outcome.as_ref().err().map(|error| (error.kind(), error.span())),
                "seed {seed}, {input:?}"
            );
            if let Some(reductions) = value {
                assert_eq!(
                    parser.parse(&repaired(&spec, &input, &errors)),
                    Ok(reductions),
                    "seed {seed}, {input:?}: {errors:?}"
                );
                repairs += errors.len();
            }
        }
    }
    assert!(repairs > 1000 && forking > 30, "{repairs}, {forking}");
}

#[test]
fn recovery_ends_with_error_anywhere_in_a_grammar() {
    let mut caught = 0;
    for seed in 0..400 {
        let (plain, mut rng) = (Spec::random(seed), lr_test_support::Rng::with_seed(seed));
        let mut spec = plain.clone();
        let mut production = rng.choice(&plain.productions).unwrap().clone();
        production.symbols.insert(rng.usize(..=production.symbols.len()), Symbol::Error);
        spec.productions.push(production);
        let options =
            format!("resolve = yacc, repair = {}, lookahead = {}", seed % 2 == 0, 1 + seed % 3);
        let Some(parser) = Interpreter::new(&spec, &options) else { continue };
        for _ in 0..10 {
            let input: Vec<_> = (0..rng.usize(..12)).map(|_| rng.u16(spec.alphabet())).collect();
            let Recovered { value, errors, .. } = parser.recover(&input);
            assert_eq!(errors.is_empty(), parser.parse(&input).is_ok(), "seed {seed}, {input:?}");
            caught += usize::from(seed % 2 == 1 && value.is_some() && !errors.is_empty());
        }
    }
    assert!(caught > 50, "{caught}");
}
