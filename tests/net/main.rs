//! Every kind of parse, where the features meet and on long inputs, against each other and against
//! parsers that share no code with lr. The tests of `cargo lr` add `trace` and the report's stepper.

mod fault;
mod forms;
mod options;
mod oracle;

use fault::Fault;
use forms::{ALL, Forms};
use lr_rt::ErrorKind;
use lr_test_support::mixes::{Feature, Input, MIXES};
use lr_test_support::{Rng, Token};
use lr_tests::{Analysed, NO_CONFLICTS};
use oracle::Oracle;

const SENTENCES: usize = 8;

fn for_each_input(mut check: impl FnMut(&Oracle, &Forms, &[Token])) {
    for (&mix, forms) in MIXES.iter().zip(ALL) {
        let oracle = Oracle { mix, spec: mix.spec() };
        for input in mix.inputs(SENTENCES) {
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
    let (mut long_sentences, mut late_errors, mut soft, mut asked) = (0, 0, 0, 0);
    for_each_input(|oracle, forms, input| {
        let [direct, others @ ..] = forms.plain else { return };
        let parsed = (direct.parse)(input);
        oracle.check_parse(input, &parsed);
        for other in others.iter().map(|form| (form.parse)(input)) {
            assert_eq!((&other.0, &other.1.answers), (&parsed.0, &parsed.1.answers));
            assert!(parsed.0.is_err() || other.1 == parsed.1);
        }
        forms
            .plain
            .iter()
            .for_each(|form| oracle.check_tree(input, &(form.tree)(input), &parsed.1));

        let taken = oracle.mix.read(&oracle.spec, input).taken;
        *if parsed.0.is_ok() { &mut long_sentences } else { &mut late_errors } +=
            usize::from(taken.len() > 200);
        soft += usize::from(taken != input[..taken.len()]);
        asked += usize::from(!parsed.1.answers.borrow().is_empty());
    });
    let seen = [long_sentences, late_errors, soft, asked];
    assert!(seen.iter().all(|&count| count > 60), "the inputs test too little: {seen:?}");
}

/// This needs no recogniser, so it can try enough sentences to meet a rare order of long runs.
#[test]
fn every_sentence_is_accepted() {
    let mixes = MIXES.iter().zip(ALL);
    for (mix, forms) in mixes.filter(|it| it.0.lookahead.is_some()) {
        let spec = mix.spec();
        for seed in 0..if mix.has(Feature::Soft) { 30 } else { 300 } {
            let sentence = spec.long_sentence(&mut Rng::with_seed(seed), 400);
            let form = &forms.plain[seed as usize % forms.plain.len()];
            assert_eq!((form.parse)(&sentence).0.map(drop), Ok(()), "{mix:?}, seed {seed}");
        }
    }
}

#[test]
fn recover() {
    for_each_input(|oracle, forms, input| {
        let [direct, others @ ..] = forms.plain else { return };
        let ((recovered, log), parsed) = ((direct.recover)(input), (direct.parse)(input));
        for other in others.iter().map(|form| (form.recover)(input)) {
            assert_eq!(
                (&recovered.errors, recovered.value, &log),
                (&other.0.errors, other.0.value, &other.1)
            );
        }
        assert_eq!(
            recovered.errors.first().map(|it| it.kind()),
            parsed.0.as_ref().err().map(|it| it.kind())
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
                answered.filter(|it: &(_, usize)| steps[it.1].outcome.is_ok()).unzip();
            let reading = oracle.mix.read(&oracle.spec, &kept);
            let mut taken = 0;
            for (at, step) in steps.iter().enumerate() {
                let place = &reading.places[taken];
                assert_eq!(
                    (&step.expected, step.is_complete),
                    (&oracle.expected(place), place.is_complete)
                );
                let takes = |&it: &Token| {
                    [Some(it), oracle.mix.fallback(&oracle.spec, it)]
                        .iter()
                        .flatten()
                        .any(|it| place.expected.contains(it))
                };
                assert_eq!(step.outcome.is_ok(), input.get(at).map_or(place.is_complete, takes));
                taken += usize::from(step.outcome.is_ok());
            }
            let (parsed, first) =
                ((form.parse)(input), steps.iter().find_map(|it| it.outcome.as_ref().err()));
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
    for_each_input(|oracle, Forms { plain, glr, .. }, input| {
        let (parsed, forest) = ((glr.parse)(input), (glr.forest)(input));
        oracle.check_parse(input, &parsed);
        oracle.check_parse(input, &forest);
        oracle.check_tree(input, &(glr.tree)(input), &parsed.1);
        let is_ambiguous =
            parsed.0.as_ref().is_err_and(|it| matches!(it.kind(), ErrorKind::Ambiguous(_)));
        ambiguous += usize::from(is_ambiguous);
        if let Ok(count) = &forest.0 {
            assert_eq!(is_ambiguous, count.to_string() != "1");
            let taken = oracle.read(input, &forest.1).taken;
            assert!(
                input.len() > 20
                    || count.to_string() == oracle.spec.derivations(&taken).to_string()
            );
        }
        // With `glr`, a guard is asked before any action has run.
        if let Some(form) = plain.first().filter(|_| !oracle.mix.has(Feature::Guards)) {
            let other = (form.parse)(input);
            assert_eq!(parsed.0, other.0);
            assert!(parsed.0.is_err() || parsed.1 == other.1);
        }
    });
    assert!(ambiguous > 10, "{ambiguous}");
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
