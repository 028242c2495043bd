//! Random grammars with random `#[mistake]` productions, against the same grammars without them.

use lr_rt::Error;
use lr_test_support::{Actions, Production, Rng, Spec, Symbol, Token};
use lr_tests::{ALGORITHMS, Analysed, Interpreter};

const MESSAGE: &str = "a known mistake";

fn with_mistakes(spec: &Spec, options: &str, rng: &mut Rng) -> String {
    let mut spec = spec.clone();
    for _ in 0..rng.usize(1..=3) {
        let mut production = rng.choice(&spec.productions).unwrap().clone();
        let symbols = &mut production.symbols;
        // Real mistakes are mostly near a correct production.
        for _ in 0..rng.usize(1..=2) {
            let symbol = match rng.u8(..4) {
                0 => Symbol::Rule(rng.usize(..spec.rules.len())),
                _ => Symbol::Terminal(rng.u16(spec.alphabet())),
            };
            match rng.bool() && !symbols.is_empty() {
                true => _ = symbols.remove(rng.usize(..symbols.len())),
                false => symbols.insert(rng.usize(..=symbols.len()), symbol),
            }
        }
        spec.productions.push(Production { prec: Some("MISTAKE".to_owned()), ..production });
    }
    let block = spec.block("User", options, Actions::Numbers);
    block.replace("#[prec(MISTAKE)]", &format!("#[mistake({MESSAGE:?})]"))
}

fn expected(error: &Error) -> Vec<&'static str> {
    error.expected().map(lr_rt::Terminal::name).collect()
}

fn is_mistake(error: &Error) -> bool {
    matches!(error.kind(), lr_rt::ErrorKind::Syntax(own) if own.found().is_none())
        && error.to_string() == MESSAGE
}

/// Compares the parsers on `input`, and says whether that is a viable prefix.
fn compare(
    spec: &Spec,
    [sound, whole]: [&Interpreter; 2],
    input: &[Token],
    reported: &mut usize,
    block: &str,
) -> bool {
    let outline = |parser: &Interpreter| parser.tree(input).ok().map(|tree| tree.to_string());
    assert_eq!(outline(sound), outline(whole), "{block}{input:?}");
    let outcome = whole.parse(input);
    assert_eq!(sound.parse(input).is_ok(), outcome.is_ok(), "{block}{input:?}");
    assert_eq!(
        outcome.as_ref().err(),
        whole.push(input).as_ref().err().filter(|_| outcome.is_err()),
        "{block}{input:?}"
    );
    *reported += usize::from(outcome.as_ref().is_err_and(is_mistake));
    if let Some(first) =
        outcome.as_ref().err().filter(|error| is_mistake(error) && reported.is_multiple_of(16))
    {
        let errors = whole.recover(input).errors;
        // A repair may begin before the mistake, and do away with it.
        assert!(
            errors[0] == *first || errors.iter().any(|error| !is_mistake(error)),
            "{block}{input:?}"
        );
    }

    let stray = [input, &[spec.alphabet().end]].concat();
    let error = sound.parse(&stray).unwrap_err();
    let is_viable = error.span().start == input.len();
    if is_viable {
        assert_eq!(
            expected(&error),
            expected(&whole.parse(&stray).unwrap_err()),
            "{block}{input:?}"
        );
    }
    is_viable
}

#[test]
fn mistakes_change_no_sentence_and_nothing_that_is_expected() {
    let mut compared = 0;
    let mut reported = 0;
    for seed in 0..600 {
        let rng = &mut Rng::with_seed(seed);
        let spec = if rng.bool() { Spec::random(seed) } else { Spec::random_with_precedence(seed) };
        let lookahead = if rng.u8(..4) == 0 { 2 } else { 1 };
        let algorithm = ALGORITHMS[rng.usize(2 * (lookahead - 1)..ALGORITHMS.len())];
        let options = format!("algorithm = {algorithm}, lookahead = {lookahead}, resolve = yacc");
        let plain = Analysed::of(&spec, &options);
        let conflicts = plain.built.as_ref().map_or(0, |built| built.1.conflicts().distinct);
        let Some(sound) = Interpreter::of(plain) else { continue };
        let block = with_mistakes(&spec, &format!("{options}, expect = {conflicts}"), rng);
        let analysed = Analysed::new(&block);
        if analysed.errors.iter().any(|error| error.message.contains("derives itself")) {
            continue;
        }
        let whole = Interpreter::of(analysed).unwrap_or_else(|| panic!("{block}"));
        compared += 1;
        for _ in 0..8 {
            let mut input = Vec::new();
            for _ in 0..10 {
                let is_viable = compare(&spec, [&sound, &whole], &input, &mut reported, &block);
                if !is_viable && rng.u8(..4) > 0 {
                    input.pop();
                }
                input.push(rng.u16(spec.alphabet()));
            }
        }
    }
    assert!(compared > 150 && reported > 500, "{compared} grammars, {reported} mistakes");
}
