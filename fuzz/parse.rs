//! Any small grammar, from its text to tables to parses, against the naive parser on short
//! inputs and Earley's recogniser on long ones.

#![no_main]

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use lr_test_support::{Production, Rng, Spec, Symbol, Token};
use lr_tests::{ALGORITHMS, Interpreter, NO_CONFLICTS, Outcome};

const LONG: usize = 300;

fn grammar(bytes: &mut Unstructured<'_>) -> Result<Spec> {
    let (terminals, rules) = (bytes.int_in_range(1..=5)?, bytes.int_in_range(1..=6)?);
    let mut spec = Spec {
        terminals: (0..terminals).map(|token: Token| format!("t{token}")).collect(),
        rules: (0..rules).map(|rule| format!("r{rule}")).collect(),
        ..Spec::default()
    };
    for rule in 0..rules {
        for _ in 0..bytes.int_in_range(1..=4)? {
            let length = bytes.int_in_range(0..=4)?;
            let symbol = |_| match bytes.arbitrary()? {
                true => bytes.choose_index(rules).map(Symbol::Rule),
                false => bytes.int_in_range(0..=terminals - 1).map(Symbol::Terminal),
            };
            let symbols = (0..length).map(symbol).collect::<Result<_>>()?;
            spec.productions.push(Production { rule, symbols, prec: None });
        }
    }
    Ok(spec)
}

/// The outcome of a parse, with which the push parser and recovery must agree.
fn parsed(spec: &Spec, parser: &Interpreter, input: &[Token]) -> Outcome {
    let outcome = parser.parse(input);
    assert_eq!(outcome, parser.push(input), "{spec:?} on {input:?}");
    assert_eq!(outcome.is_ok(), parser.recover(input).errors.is_empty(), "{spec:?} on {input:?}");
    outcome
}

fn check(bytes: &mut Unstructured<'_>) -> Result<()> {
    let algorithm = *bytes.choose(&ALGORITHMS)?;
    let lookahead = bytes.int_in_range(1..=if algorithm == "lr0" { 1 } else { 3 })?;
    let (seed, spec) = (bytes.arbitrary::<u8>()?, grammar(bytes)?);
    let Some(general) = Interpreter::new(&spec, &format!("glr, algorithm = {algorithm}")) else {
        return Ok(());
    };
    let options = format!("{NO_CONFLICTS}, algorithm = {algorithm}, lookahead = {lookahead}");
    let deterministic = Interpreter::new(&spec, &options);
    for input in spec.inputs(seed.into(), 4, 6).into_iter().filter(|input| input.len() <= 7) {
        let derivations = spec.derivations(&input).to_string();
        let counted = general.forest(&input).map(|forest| forest.count()).unwrap_or_default();
        assert_eq!(counted.to_string(), derivations, "{spec:?} on {input:?}");
        let Some(parser) = &deterministic else { continue };
        let outcome = parsed(&spec, parser, &input);
        assert_eq!(u8::from(outcome.is_ok()).to_string(), derivations, "{spec:?} on {input:?}");
    }
    let mut rng = Rng::with_seed(seed.into());
    let sentence = spec.long_sentence(&mut rng, LONG);
    let Some(parser) = deterministic.filter(|_| sentence.len() <= 2 * LONG) else { return Ok(()) };
    for input in [spec.broken(&mut rng, &sentence), sentence] {
        let (outcome, reading) = (parsed(&spec, &parser, &input), spec.read(&input, |_| None));
        let wrong = (!reading.is_sentence).then_some(reading.taken.len());
        assert_eq!(
            outcome.as_ref().err().map(|it| it.span().start),
            wrong,
            "{spec:?} on {input:?}"
        );
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    _ = check(&mut Unstructured::new(bytes));
});
