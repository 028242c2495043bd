//! Every kind of parse, where the features meet and on long inputs, against each other and against
//! parsers that share no code with lr. The tests of `cargo lr` add `trace` and the report's stepper.

mod fault;
mod forms;
mod options;
mod oracle;

use fault::Fault;
use forms::{ALL, Case};
use lr_rt::ErrorKind;
use lr_test_support::mixes::{Feature, Input, MIXES};
use lr_test_support::{Rng, Token};
use lr_tests::{Analysed, NO_CONFLICTS};
use oracle::Oracle;

const SENTENCES: usize = 8;

fn for_each_input(mut check: impl FnMut(&Oracle, &Case, &[Token])) {
    for (&mix, forms) in MIXES.iter().zip(ALL) {
        for input in mix.inputs(SENTENCES) {
            let oracle = Oracle::new(mix);
            let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
                check(&oracle, forms, &input)
            }));
            let names = input.iter().map(|&token| oracle.spec.name(token));
            assert!(outcome.is_ok(), "{mix:?} on {}", Vec::from_iter(names).join(" "));
        }
    }
}

#[test]
fn parse_and_tree_on_each_back_end() {
    let mut long_sentences = 0;
    let mut late_errors = 0;
    let mut soft = 0;
    let mut asked = 0;
    for_each_input(|oracle, forms, input| {
        let [first, others @ ..] = forms.parses else { return };
        let parsed = first(input);
        oracle.check_parse(input, &parsed);
        for other in others.iter().map(|parse| parse(input)) {
            assert_eq!((&other.0, &other.1.answers), (&parsed.0, &parsed.1.answers));
            assert!(parsed.0.is_err() || other.1 == parsed.1);
        }
        for form in forms.plain {
            oracle.check_tree(input, &(form.tree)(input), &parsed.1);
        }

        let taken = &oracle.reading(input).taken;
        *if parsed.0.is_ok() { &mut long_sentences } else { &mut late_errors } +=
            usize::from(taken.len() > 200);
        soft += usize::from(*taken != input[..taken.len()]);
        asked += usize::from(!parsed.1.answers.borrow().is_empty());
    });
    let seen = [long_sentences, late_errors, soft, asked];
    assert!(seen.iter().all(|&count| count > 60), "the inputs test too little: {seen:?}");
}

/// This needs no recogniser, so it can try enough sentences to meet a rare order of long runs.
#[test]
fn every_sentence_is_accepted() {
    let mixes = MIXES.iter().zip(ALL);
    for (mix, forms) in mixes.filter(|(mix, _)| mix.lookahead.is_some()) {
        let spec = mix.spec();
        for seed in 0..if mix.has(Feature::Soft) { 30 } else { 300 } {
            let sentence = spec.long_sentence(&mut Rng::with_seed(seed), 400);
            let parse = forms.parses[seed as usize % forms.parses.len()];
            assert_eq!(parse(&sentence).0.map(drop), Ok(()), "{mix:?}, seed {seed}");
        }
    }
}

#[test]
fn recover() {
    for_each_input(|oracle, forms, input| {
        let [first, others @ ..] = forms.plain else { return };
        let (recovered, log) = (first.recover)(input);
        let parsed = (first.parse)(input);
        for other in others.iter().map(|form| (form.recover)(input)) {
            assert_eq!(
                (&recovered.errors, recovered.value, &log),
                (&other.0.errors, other.0.value, &other.1)
            );
        }
        assert_eq!(
            recovered.errors.first().map(|error| error.kind()),
            parsed.0.as_ref().err().map(|error| error.kind())
        );
        assert!(parsed.0.is_err() || log == parsed.1);
        assert!(recovered.value.is_some(), "{:?}", recovered.errors);
        oracle.check_repairs(input, &Vec::from_iter(recovered.errors.iter().map(Fault::of)), &log);
    });
}

#[test]
fn push_tells_what_can_come_and_forgets_what_it_refuses() {
    for_each_input(|oracle, forms, input| {
        for form in forms.plain {
            let (steps, log) = (form.push)(input);
            let answered = oracle.answered(input, &log).into_iter().zip(0..);
            let (kept, positions): (Vec<_>, Vec<_>) =
                answered.filter(|&(_, at): &(_, usize)| steps[at].outcome.is_ok()).unzip();
            let reading = oracle.reading(&kept);
            let mut taken = 0;
            for (at, step) in steps.iter().enumerate() {
                let place = &reading.places[taken];
                assert_eq!(
                    (&step.expected, step.is_complete),
                    (&oracle.expected(place), place.is_complete)
                );
                let takes = |&token: &Token| {
                    [Some(token), oracle.mix.fallback(&oracle.spec, token)]
                        .iter()
                        .flatten()
                        .any(|terminal| place.expected.contains(terminal))
                };
                assert_eq!(step.outcome.is_ok(), input.get(at).map_or(place.is_complete, takes));
                taken += usize::from(step.outcome.is_ok());
            }
            let parsed = (form.parse)(input);
            let first = steps.iter().find_map(|step| step.outcome.as_ref().err());
            assert_eq!(first, parsed.0.as_ref().err());
            assert!(first.is_some() || log == parsed.1);
            if reading.is_sentence {
                oracle.check_actions(&log, &reading.taken, &positions);
            }
        }
    });
}

#[test]
fn glr_and_its_forests() {
    let mut ambiguous = 0;
    for_each_input(|oracle, Case { parses, glr, .. }, input| {
        let parsed = (glr.parse)(input);
        let forest = (glr.forest)(input);
        oracle.check_parse(input, &parsed);
        oracle.check_parse(input, &forest);
        oracle.check_tree(input, &(glr.tree)(input), &parsed.1);
        let is_ambiguous =
            parsed.0.as_ref().is_err_and(|error| matches!(error.kind(), ErrorKind::Ambiguous(_)));
        ambiguous += usize::from(is_ambiguous);
        if let Ok(count) = &forest.0 {
            assert_eq!(is_ambiguous, count.to_string() != "1");
            let taken = &oracle.read(input, &forest.1).taken;
            assert!(
                input.len() > 20 || count.to_string() == oracle.spec.derivations(taken).to_string()
            );
        }
        // With `glr`, a guard is asked before any action has run.
        if let Some(parse) = parses.first().filter(|_| !oracle.mix.has(Feature::Guards)) {
            let other = parse(input);
            assert_eq!(parsed.0, other.0);
            assert!(parsed.0.is_err() || parsed.1 == other.1);
        }
    });
    assert!(ambiguous > 10, "{ambiguous}");
}

#[test]
fn some_grammars_have_direct_code_and_recover_on_every_back_end() {
    assert!(ALL.iter().any(|case| case.parses.len() == 3 && case.plain.len() == 3));
}

#[test]
fn each_grammar_needs_its_lookahead() {
    for mix in MIXES {
        let is_enough = |k| {
            let block =
                mix.block("User", &format!("{NO_CONFLICTS}, lookahead = {k}"), Input::Tokens);
            Analysed::new(&block).errors.is_empty()
        };
        assert_eq!((1..=3).find(|&k| is_enough(k)), mix.lookahead, "{mix:?}");
    }
}
