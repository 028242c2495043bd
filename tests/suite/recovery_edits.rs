//! The edits of a text's errors, applied together, give the sentence that recovery has parsed.

use lr_cli::interpreter::{Event, Interpreter, Log};
use lr_rt::__private::{self as rt, StateId};
use lr_rt::{Error, ErrorKind, LexError, Repair};
use lr_test_support::languages::{Entry, Language};
use lr_test_support::{Rng, Spec};
use lr_tests::{Analysed, NO_CONFLICTS};

/// `text` with all the edits made. Each must change something, and they must come in order.
fn edited(text: &[u8], errors: &[Error<LexError>]) -> Vec<u8> {
    let mut result = Vec::new();
    let mut copied = 0;
    for edit in errors.iter().flat_map(|error| error.diagnostic(text).edits) {
        assert_ne!(&text[edit.span.clone()], edit.text.as_bytes(), "{}", text.escape_ascii());
        result.extend(&text[copied..edit.span.start]);
        result.extend(edit.text.bytes());
        copied = edit.span.end;
    }
    [&result, &text[copied..]].concat()
}

/// Words and signs that run into each other, with blanks and comments or without.
fn language(seed: u64) -> Language {
    let spec = Spec::random(seed);
    let mut rng = Rng::with_seed(!seed);
    let mut entries = Vec::from_iter(
        ["do", "done", "-", ">", "->", ".", "..", "/", "*", ",", "(", ")", "="]
            .map(|text| Entry::literal(text, false)),
    );
    entries.extend([
        Entry::expression("[a-z]+", &["x", "od"]),
        Entry::expression(r"[0-9]+(\.[0-9]+)?", &["1", "2.5"]),
        Entry::expression("'[a-z ]*'", &["'a b'"]),
        Entry { is_contextual: true, ..Entry::expression(r"\n", &["\n"]) },
    ]);
    rng.shuffle(&mut entries);
    entries.truncate(spec.terminals.len());
    let skips = [
        Entry::expression(r"[ \n]+", &[" ", "\n"]),
        Entry::expression("_", &["_"]),
        Entry::expression(r"#[^\n]*", &["#KEPT\n"]),
        Entry::expression(r"/\*[^*]*\*/", &["/*KEPT*/"]),
        Entry::expression(r"--[^\n]*", &["--KEPT\n"]),
    ];
    // A line comment needs a line end that can be skipped.
    let has_lines = rng.u8(..4) > 0;
    entries.extend(skips.into_iter().filter(|skip| match &*skip.text {
        r"[ \n]+" => has_lines,
        text => rng.bool() && (has_lines || !text.contains(r"\n")),
    }));
    for (index, entry) in entries.iter_mut().enumerate() {
        entry.rank = index + 1;
    }
    Language { is_bytes: false, entries, spec }
}

#[test]
fn the_edited_text_has_the_tokens_and_the_comments_of_the_repaired_one() {
    let mut checked = 0;
    let mut unwritten = 0;
    for seed in 0..1000 {
        let language = language(seed);
        let block = language.block("User", NO_CONFLICTS);
        let Analysed { built, options, errors, .. } = Analysed::new(&block);
        let Some((grammar, parser)) = built.filter(|_| errors.is_empty()) else { continue };
        let tables = Interpreter::new(&grammar, &parser, &options).tables;
        let recover = |text: &[u8]| -> (Option<Vec<Event>>, Vec<Error<LexError>>) {
            let mut log = Log::<&[u8]>::default();
            let source = rt::Text::new(tables, text, |_, _, _| None);
            let recovered = rt::recover_text(StateId(0), &mut { tables }, source, &mut log);
            (recovered.value.map(|()| log.0), recovered.errors)
        };
        let skips = &language.entries[language.spec.terminals.len()..];
        let comments = |text: &[u8]| -> usize {
            let samples = skips.iter().map(|skip| skip.samples[0].trim_ascii_end());
            let count =
                |sample: &[u8]| text.windows(sample.len()).filter(|own| *own == sample).count();
            samples.filter(|sample| sample.len() > 1).map(count).sum()
        };
        for text in language.texts(seed, 8) {
            let (steps, errors) = recover(&text);
            let mut repairs = errors.iter().flat_map(Error::repairs);
            let has_skipped = repairs.any(|repair| matches!(repair, Repair::Skip { .. }));
            let is_unfinished = |error: &Error<_>| {
                matches!(error.kind(), ErrorKind::Lexer(LexError::Unfinished { .. }))
            };
            if errors.is_empty() || has_skipped || errors.iter().any(is_unfinished) {
                continue;
            }
            let result = edited(&text, &errors);
            let case =
                || format!("{block}{} became {}", text.escape_ascii(), result.escape_ascii());
            // Without a skip between them, some tokens cannot stand side by side at all.
            if errors.iter().any(|error| error.diagnostic(&text).edits.is_empty()) {
                unwritten += 1;
                continue;
            }
            assert_eq!(recover(&result), (steps, Vec::new()), "{}", case());
            // What looks like a comment within a broken token is none.
            let mut undeleted = text.clone();
            for repair in errors.iter().flat_map(Error::repairs) {
                if let Repair::Delete { span, .. } = repair {
                    undeleted[span.clone()].fill(0);
                }
            }
            assert_eq!(comments(&result), comments(&undeleted), "{}", case());
            checked += 1;
        }
    }
    assert!(checked > 1000 && unwritten * 50 < checked, "{checked}, {unwritten}");
}

#[test]
fn an_edit_suits_the_lexer() {
    struct Version;
    struct Lines;
    lr_rt::grammar! {
        impl<'s> Version { lexer &'s str { N = "[0-9]+" } pub rule all { N "." N "." N } }
    }
    lr_rt::grammar! {
        impl<'s> Lines {
            lexer &'s str { skip r"\s+", skip r"#[^\n]*", NAME = "[a-z]+", #[contextual] "\n" }
            pub rule all { line* }
            rule line { "[" NAME "]" "\n", "if" NAME "\n", "\n" }
        }
    }
    let text = "10.4";
    assert_eq!(edited(text.as_bytes(), &Version.recover_all(text).errors), b"10.4.0");
    for text in ["[# one\nb]\n", "if,]b\n", "[b # one\n[c]\n", "\n\nfi b\n"] {
        let result = edited(text.as_bytes(), &Lines.recover_all(text).errors);
        let result = String::from_utf8(result).unwrap();
        assert_eq!(Lines.parse_all(&result), Ok(()), "{text:?} became {result:?}");
        assert_eq!(result.contains("# one\n"), text.contains("# one\n"), "{result:?}");
    }
}

#[test]
fn the_edits_follow_any_reading_of_a_soft_keyword() {
    struct Soft;
    lr_rt::grammar! {
        impl<'s> Soft {
            lexer &'s str { skip " +", NAME = "[a-z]+", #[fallback(NAME)] "show" }
            pub rule statement { "show" sum "!", sum ";" }
            rule sum { NAME, sum "+" NAME }
        }
    }
    let text = "show ! + k";
    assert_eq!(edited(text.as_bytes(), &Soft.recover_statement(text).errors), b"show  + k;");
}
