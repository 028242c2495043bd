//! `sample` as text.

use super::{PARSERS, grammar, samples, source, utf8};
use crate::{output, run};
use std::collections::BTreeSet;

#[test]
fn the_macro_accepts_every_text() {
    for (name, parse) in PARSERS {
        let all = [samples(name, "--count 60"), samples(name, "--cover")].concat();
        assert!(all.len() > 60);
        all.iter()
            .for_each(|text| assert_eq!(parse(text), Ok(()), "{name}: {}", text.escape_ascii()));
    }
}

#[test]
fn texts_are_seeded_and_readable() {
    let sample =
        |seed| output(&format!("sample --grammar Script --count 80 --seed {seed}"), &source());
    let texts = sample(1);
    assert!(texts == sample(1) && texts != sample(2) && texts.lines().count() == 80);
    let names = texts.split("let ").skip(1).filter_map(|rest| rest.split(' ').next());
    assert!(BTreeSet::from_iter(names).len() > 5 && texts.is_ascii(), "{texts}");
    // Under a name, the keyword would be no sentence; in a string, a blank would be text.
    assert!(
        !texts.contains("let a ") && texts.contains("\"\"") && texts.contains("\"${"),
        "{texts}"
    );
}

#[test]
fn a_comment_stands_only_where_it_must() {
    for text in samples("Commented", "--count 20") {
        let text = utf8(&text);
        assert_eq!(text.matches('{').count(), if text.ends_with('-') { 3 } else { 2 }, "{text}");
    }
}

#[test]
fn every_production_with_a_text_is_covered() {
    assert_eq!(run("sample --grammar Script --cover", &source()).2, "");
    let (status, _, notes) = run("sample --grammar Nested --cover", &source());
    assert!(status == 0 && notes.contains("no sentence has `RAW`") && notes.contains("all → RAW"));
    assert!(run("sample --grammar Lines", &source()).2.contains("`--output` keeps them apart"));
}

#[test]
fn terminals_that_always_run_together_are_named() {
    let path = grammar(r#"lexer &'s str { NAME = "[a-z]+" } pub rule s { NAME NAME }"#);
    let (status, texts, errors) = run("sample", &path);
    assert_eq!((status, &*texts), (1, ""));
    assert!(errors.ends_with("in 60 tries, the lexer read no text as `NAME NAME`\n"), "{errors}");
}
