//! `trace` and the report's stepper where the features meet, against Earley's recogniser.

use crate::{browser, file, run};
use lr_test_support::mixes::{Feature, Input, MIXES};
use lr_test_support::{Spec, Token};
use serde_json::json;
use std::path::Path;

/// For each input: whether it is accepted, the tokens that are shifted, and the reductions.
/// The stepper has none where an ambiguous input passes its limit on steps.
type Walks = Vec<Option<(bool, usize, Vec<usize>)>>;

/// The walks of `walk` on each grammar, with lookahead and with `glr`. `glr` shows no step of a
/// parse that fails, unless it is `stepwise`.
fn check(count: usize, stepwise: bool, walk: impl Fn(&Path, &[String]) -> Walks) {
    for mix in MIXES {
        let spec = mix.spec();
        let inputs = mix.inputs(count);
        let texts = Vec::from_iter(inputs.iter().map(|input| text(&spec, input)));
        for options in
            mix.lookahead.map(|k| format!("lookahead = {k}")).into_iter().chain(["glr".to_owned()])
        {
            let path = file(
                "g.rs",
                format!("grammar! {{ {} }}", mix.block("User", &options, Input::Tokens)),
            );
            let walks = walk(&path, &texts);
            assert_eq!(walks.len(), inputs.len());
            assert!(walks[0].is_some());
            for (input, walk) in inputs.iter().zip(walks) {
                let reading = mix.read(&spec, input);
                let case = format!("{mix:?}, {options}: {}", text(&spec, input));
                let Some((is_accepted, shifted, reductions)) = walk else {
                    // Soft keywords make a grammar ambiguous too, and the stepper has a stack for each reading.
                    let has_many_readings = mix.has(Feature::Soft) && input.len() > 250;
                    assert!(mix.lookahead.is_none() || has_many_readings, "{case}");
                    continue;
                };
                assert_eq!(is_accepted, reading.is_sentence, "{case}");
                if is_accepted {
                    let indices = Vec::from_iter(reductions.iter().map(|number| number - 1));
                    spec.check_derivation(&indices, &reading.taken);
                }
                // The engine finds an error among the tokens that it looks ahead to. Those reach
                // further behind a soft keyword that is not yet decided.
                assert!(shifted <= reading.taken.len(), "{case}");
                let waiting = &input[shifted..reading.taken.len()];
                let is_soft = |&token: &Token| mix.fallback(&spec, token).is_some();
                let is_in_reach = |k| waiting.len() < k || waiting[..k].iter().any(is_soft);
                let is_near = match stepwise {
                    true => waiting.is_empty(),
                    false => options == "glr" || mix.lookahead.is_none_or(is_in_reach),
                };
                assert!(is_near, "{case}");
            }
        }
    }
}

fn text(spec: &Spec, input: &[Token]) -> String {
    Vec::from_iter(input.iter().map(|&token| spec.name(token))).join(" ")
}

#[test]
fn trace() {
    let walk = |path: &Path, text: &String| {
        let (status, rows, _) = run(format!("trace -- {text}").trim(), path);
        let after =
            |word| rows.lines().filter_map(move |row| row.split_once(word)).map(|(_, rest)| rest);
        let reductions =
            after("  reduce ").map(|rest| rest.split(':').next().unwrap().parse().unwrap());
        Some((status == 0, after("  shift ").count(), reductions.collect()))
    };
    check(2, false, |path, texts| texts.iter().map(|text| walk(path, text)).collect());
}

const STEP_THROUGH: &str = r##"
    await visit("#parse");
    return given.map((text) => {
        const { moments } = parse(terminalsIn(text).terminals);
        const last = moments.at(-1);
        return last.isCut ? null : [Boolean(last.isAccepted), last.read, moments.flatMap(({ action }) => action?.reduce ?? [])];
    });
"##;

#[test]
#[ignore = "needs Chromium"]
fn the_stepper() {
    check(4, true, |path, texts| browser::run_script("report", path, STEP_THROUGH, json!(texts)));
}
