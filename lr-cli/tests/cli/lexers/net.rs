//! `trace` and the report's stepper against the macro's parsers, on sentences and on near misses.

use super::{PARSERS, samples, source, trace};
use crate::browser;
use fastrand::Rng;
use serde_json::json;

/// What is put into a sentence, with a bar between each two.
const SPLINTERS: &str = " |\n|\r\n|>|>>|/|//|\"|'|$|${|as|LeT|é|€|\u{feff}|:|::|!|{|-|#0|\x1b|";

fn texts(name: &str, count: usize) -> Vec<Vec<u8>> {
    let (mut rng, splinters) = (Rng::with_seed(0), Vec::from_iter(SPLINTERS.split('|')));
    let mut all = Vec::new();
    for text in samples(name, &format!("--count {count} --size 20")) {
        all.push(text.iter().copied().filter(|&byte| byte != b' ').collect());
        all.push(["\u{feff}".as_bytes(), &text].concat());
        for _ in 0..3 {
            let start = rng.usize(..=text.len());
            let end = text.len().min(start + [0, 0, 1, 99][rng.usize(..4)]);
            all.push(
                [&text[..start], rng.choice(&splinters).unwrap().as_bytes(), &text[end..]].concat(),
            );
        }
    }
    all
}

#[test]
fn trace_ends_as_the_macro_does() {
    for (name, parse) in PARSERS {
        for text in texts(name, 4) {
            let (status, rows, _) = trace(name, &text);
            let wanted =
                parse(&text).map_or_else(|it| format!("error: {}", it.0), |()| "accept".into());
            let last = rows.lines().last().unwrap();
            assert!(last.contains(&wanted), "{name}, {}: {wanted}\n{rows}", text.escape_ascii());
            assert_eq!(status, i32::from(wanted != "accept"));
        }
    }
}

const STEP_THROUGH: &str = "return given.map((bytes) => {
    const { moments, tokens } = parse(lexed(bytes));
    const { start, fault } = tokens.at(-1);
    return moments.at(-1).isAccepted ? null : [start, fault ?? null];
});";

#[test]
#[ignore = "needs Chromium"]
fn the_stepper_ends_as_the_macro_does() {
    for (name, parse) in PARSERS {
        let texts = texts(name, 150);
        let words = format!("report --grammar {name}");
        let endings: Vec<Option<(usize, Option<String>)>> =
            browser::run_script(&words, &source(), STEP_THROUGH, json!(texts));
        assert_eq!(endings.len(), texts.len());
        for (text, ending) in texts.iter().zip(endings) {
            // The page has words of its own for a syntax error.
            let wanted = parse(text).err().map(|(message, span)| {
                (
                    span.start,
                    message.starts_with("invalid token").then(|| format!("error: {message}")),
                )
            });
            assert_eq!(ending, wanted, "{name}: {}", text.escape_ascii());
        }
    }
}
