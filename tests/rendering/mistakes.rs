//! The mistakes that people make. Each file in `mistakes/` has some, and their reports beside it;
//! `SNAPSHOTS=overwrite cargo test -p lr-tests --test rendering` writes those anew.

use crate::languages::{Json, Ruby, Rust, RustOfTokens, Tally, words};
use crate::lua::ast::Ast;
use crate::mended;
use lr_rt::{Diagnostic, Error, LabelKind};
use std::fmt::Display;
use std::path::Path;

/// What `parse_` and `recover_` say of a text.
type Parse = fn(&str) -> (Option<Diagnostic>, Vec<Diagnostic>);

fn said<T, L: Display>(
    text: &str,
    parsed: Result<T, Error<L>>,
    errors: Vec<Error<L>>,
) -> (Option<Diagnostic>, Vec<Diagnostic>) {
    let diagnose = |error: Error<L>| error.diagnostic(text);
    (parsed.err().map(diagnose), errors.into_iter().map(diagnose).collect())
}

const WITH_LEXERS: [(&str, Parse); 5] = [
    ("tally", |text| said(text, Tally.parse_program(text), Tally.recover_program(text).errors)),
    ("json", |text| said(text, Json.parse_value(text), Json.recover_value(text).errors)),
    ("rust", |text| said(text, Rust.parse_file(text), Rust.recover_file(text).errors)),
    ("ruby", |text| said(text, Ruby.parse_body(text), Ruby.recover_body(text).errors)),
    ("lua", |text| {
        let bytes = text.as_bytes();
        said(text, Ast::default().parse_block(bytes), Ast::default().recover_block(bytes).errors)
    }),
];

fn of_tokens(text: &str) -> (Option<Diagnostic>, Vec<Diagnostic>) {
    said(text, RustOfTokens.parse_file(words(text)), RustOfTokens.recover_file(words(text)).errors)
}

fn path(name: &str) -> std::path::PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("mistakes").join(name)
}

fn texts(language: &str) -> Vec<String> {
    let all = std::fs::read_to_string(path(language).with_extension("txt")).unwrap();
    all.replace('\r', "").split("---\n").map(str::to_owned).collect()
}

fn assert_snapshot(name: &str, language: &str, reports: impl Fn(&str) -> Vec<Diagnostic>) {
    let mut shown = String::new();
    for text in texts(language) {
        reports(&text).iter().for_each(|it| shown += &format!("{}\n", it.report("input", &text)));
        shown += "---\n";
    }
    lr_tests::assert_snapshot(&path(name).with_extension("out"), &shown);
}

#[test]
fn each_reads_as_its_snapshot_shows() {
    for (language, parse) in WITH_LEXERS {
        assert_snapshot(language, language, |text| parse(text).1);
    }
    assert_snapshot("tokens_recover", "rust", |text| of_tokens(text).1);
    assert_snapshot("tokens_parse", "rust", |text| Vec::from_iter(of_tokens(text).0));
}

#[test]
fn with_a_lexer_each_has_one_report_whose_edits_mend_it() {
    let mut mendings = 0;
    for (language, parse) in WITH_LEXERS {
        for text in texts(language).iter().flat_map(|text| {
            [
                text.clone(),
                format!("\u{feff}{}", text.replace('\n', "\r\n")),
                text.replace('\n', "\r"),
            ]
        }) {
            let (parsed, recovered) = parse(&text);
            let ([only], Some(parsed)) = (&*recovered, parsed) else {
                panic!("{text}: {recovered:?}")
            };
            assert_eq!((&parsed.message, &parsed.labels), (&only.message, &only.labels), "{text}");
            if only.labels.iter().any(|label| label.kind == LabelKind::Help) {
                assert_eq!(parsed.edits, only.edits, "{text}");
                assert_eq!(parse(&mended(&text, &only.edits)).0, None, "{text}");
                mendings += 1;
            }
        }
    }
    assert!(mendings > 135, "{mendings}");
}

#[test]
fn no_source_is_too_wrong_for_a_diagnostic() {
    let mut rng = lr_test_support::Rng::with_seed(1);
    let all = Vec::from_iter(["rust", "lua", "json"].into_iter().flat_map(texts));
    for text in &all {
        let mut errors = Rust.recover_file(text).errors;
        errors.extend(Rust.parse_file(text).err());
        errors.extend(Ast::default().recover_block(text.as_bytes()).errors);
        let others = RustOfTokens.recover_file(words(text)).errors;
        let other = RustOfTokens.parse_file(words(text)).err();
        for _ in 0..20 {
            let source = all[rng.usize(..all.len())].as_bytes();
            let mut source = source[..rng.usize(..=source.len())].to_vec();
            source.insert(rng.usize(..=source.len()), rng.u8(..));
            let mut diagnostics = Vec::from_iter(errors.iter().map(|it| it.diagnostic(&source)));
            diagnostics.extend(others.iter().chain(&other).map(|it| it.diagnostic(&source)));
            for Diagnostic { message, edits, .. } in diagnostics {
                assert!(!message.contains(char::is_control), "{message}");
                assert!(edits.iter().all(|edit| edit.span.end <= source.len()), "{edits:?}");
            }
        }
    }
}
