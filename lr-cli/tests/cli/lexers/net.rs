//! `trace` against the macro's parsers, on sentences and on near misses.

use super::{PARSERS, samples, trace};
use fastrand::Rng;

/// What is put into a sentence, with a bar between each two.
const SPLINTERS: &str = " |\n|\r\n|>|>>|/|//|\"|'|$|${|as|LeT|é|€|\u{feff}|:|::|!|{|-|#0|\x1b|";

fn texts(name: &str, count: usize) -> Vec<Vec<u8>> {
    let mut rng = Rng::with_seed(0);
    let splinters = Vec::from_iter(SPLINTERS.split('|'));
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
            let wanted = parse(&text)
                .map_or_else(|(message, _)| format!("error: {}", message), |()| "accept".into());
            let last = rows.lines().last().unwrap();
            assert!(last.contains(&wanted), "{name}, {}: {wanted}\n{rows}", text.escape_ascii());
            assert_eq!(status, i32::from(wanted != "accept"));
        }
    }
}
