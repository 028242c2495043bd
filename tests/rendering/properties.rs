//! Random sources and spans, against a naive reading of the same.

use crate::{Calls, by_miette};
use lr_rt::{Diagnostic, LabelKind, Position};
use lr_test_support::Rng;
use regex::Regex;
use std::ops::Range;
use unicode_width::UnicodeWidthChar;

const STEERING: &str =
    "\0\x07\x08\x0c\x1b\x7f\u{85}\u{9b}\u{61c}\u{200f}\u{2028}\u{202e}\u{2066}\u{feff}";
/// It stands once in a source, where the primary label begins if that is to be found again.
const TARGET: &str = "@";

fn text(rng: &mut Rng, pieces: usize) -> Vec<u8> {
    let plain = [
        "a", "bc", " ", "\t", "\n", "\r\n", "\r", "é", "語", "😀", "e\u{301}", "\u{200d}",
        "\u{3000}",
    ];
    let broken: [&[u8]; 5] = [b"\xff", b"\x80", b"\xe8\xaa", b"\xf0\x9f\x98", b"\xed\xa0\x80"];
    let piece = |_| match rng.u8(..20) {
        0 => rng.choice(broken).unwrap().to_vec(),
        1 => rng.choice(Vec::from_iter(STEERING.chars())).unwrap().to_string().into(),
        2 => rng.choice(plain).unwrap().repeat(rng.usize(..200)).into(),
        _ => rng.choice(plain).unwrap().into(),
    };
    (0..pieces).flat_map(piece).collect()
}

fn source(rng: &mut Rng) -> Vec<u8> {
    let (mark, pieces) = (if rng.u8(..4) == 0 { "\u{feff}" } else { "" }, rng.usize(..40));
    [mark.as_bytes(), &text(rng, pieces)].concat()
}

fn words(rng: &mut Rng) -> String {
    String::from_utf8_lossy(&text(rng, 4)).chars().take(8).collect()
}

fn span(rng: &mut Rng, length: usize) -> Range<usize> {
    let start = if rng.u8(..20) == 0 { usize::MAX } else { rng.usize(..length + 3) };
    match rng.u8(..10) {
        0 => start..usize::MAX,
        1..4 => start..rng.usize(..length + 3),
        _ => start..start.saturating_add(rng.usize(..4)),
    }
}

/// The labels are `<0>`, `<1>` and so on, each with some random words.
fn diagnostic(rng: &mut Rng, primary: Range<usize>, length: usize) -> Diagnostic {
    (0..rng.usize(..5)).fold(Diagnostic::new(words(rng), primary), |diagnostic, index| {
        let kind = rng.choice([LabelKind::Help, LabelKind::Opener, LabelKind::Note]).unwrap();
        diagnostic.with_label(kind, span(rng, length), format!("<{index}>{}", words(rng)))
    })
}

/// The line and the column in characters and in UTF-16 units, by decoding all that is before.
fn naive_position(source: &[u8], offset: usize) -> [usize; 3] {
    let decode = |bytes| String::from_utf8_lossy(bytes).replace("\r\n", "\n").replace('\r', "\n");
    let splits = |&at: &usize| decode(&source[..at]) + &decode(&source[at..]) == decode(source);
    let before = decode(&source[..(0..=offset.min(source.len())).rfind(splits).unwrap()]);
    let line = before.strip_prefix('\u{feff}').unwrap_or(&before).rsplit('\n').next().unwrap();
    [before.matches('\n').count(), line.chars().count(), line.encode_utf16().count()]
}

fn assert_harmless(shown: &str) {
    let steers = |letter: char| letter != '\n' && letter.is_control() || STEERING.contains(letter);
    assert!(!shown.contains(steers), "{shown:?}");
}

#[test]
fn any_span_in_any_source_is_shown_with_its_place_and_its_labels() {
    let colour = Regex::new("\x1b\\[[0-9;]*m").unwrap();
    for seed in 0..3000 {
        let rng = &mut Rng::with_seed(seed);
        let source = source(rng);
        let (primary, name) = (span(rng, source.len()), words(rng));
        let [line, column, units] = naive_position(&source, primary.start);
        let at = Position::new(&source, primary.start);
        assert_eq!([at.line, at.char_column, at.utf16_column], [line, column, units], "{seed}");

        let diagnostic = diagnostic(rng, primary, source.len());
        let report = diagnostic.report(&name, &source);
        let (plain, fancy) = (report.to_string(), by_miette(&diagnostic.to_miette(&name, &source)));
        assert_eq!(colour.replace_all(&report.coloured(true).to_string(), ""), plain, "{seed}");
        let place = format!(":{}:{}", line + 1, column + 1);
        assert!(plain.lines().nth(1).unwrap().ends_with(&place), "{seed}: {place}\n{plain}");
        assert!(fancy.contains(&format!("{place}]")), "{seed}: {place}\n{fancy}");
        for shown in [plain, fancy] {
            assert_harmless(&shown);
            for index in 0..diagnostic.labels.len() - 1 {
                assert_eq!(shown.matches(&format!("<{index}>")).count(), 1, "{seed}\n{shown}");
            }
        }
    }
}

#[test]
fn the_caret_is_under_its_character_on_a_line_with_the_right_number() {
    let width_before = |row: &str, wanted: &str| -> usize {
        row[..row.find(wanted).unwrap()].chars().map(|letter| letter.width().unwrap()).sum()
    };
    for seed in 0..3000 {
        let rng = &mut Rng::with_seed(seed);
        let before = source(rng);
        let source = [&before, TARGET.as_bytes(), &text(rng, 10)].concat();
        let diagnostic = diagnostic(rng, before.len()..before.len() + 1, source.len());
        let shown = diagnostic.report("f", &source).to_string();
        let mut rows = shown.lines().skip_while(|row| !row.contains(TARGET));
        let (row, under) = (rows.next().unwrap(), rows.next().unwrap());
        let number = naive_position(&source, before.len())[0] + 1;
        assert!(row.trim_start().starts_with(&format!("{number} | ")), "{seed}\n{shown}");
        assert!(under.contains('^'), "{seed}\n{shown}");
        assert_eq!(width_before(row, TARGET), width_before(under, "^"), "{seed}\n{shown}");
        let bars = shown.lines().skip(2).filter(|row| *row != "...").map(|row| row.find('|'));
        assert!(bars.into_iter().all(|bar| bar == row.find('|')), "{seed}\n{shown}");
    }
}

#[test]
fn a_parser_s_errors_are_harmless_even_with_the_wrong_source() {
    let tokens = ["f", "(", ")", ",", " ", "\n", "\r", "'", "\x1b", "\u{202e}", "語"];
    for seed in 0..1000 {
        let rng = &mut Rng::with_seed(seed);
        let text = String::from_iter((0..rng.usize(..12)).map(|_| rng.choice(tokens).unwrap()));
        let text = format!("f({text}");
        for error in Calls.recover_call(&text).errors.iter().chain(&Calls.parse_call(&text).err()) {
            for source in [text.as_bytes(), &source(rng), b""] {
                assert_harmless(&error.report("f", source).to_string());
                assert_harmless(&by_miette(&error.to_miette("f", source)));
            }
        }
    }
}

#[test]
fn memory_does_not_grow_with_the_source() {
    for unit in ["word ", "語", "line\n", "\r", "\u{301}", " "] {
        let allocated = |count: usize| {
            let source = unit.repeat(count);
            let (middle, end) = (unit.len() * count / 2, source.len());
            let diagnostic = Diagnostic::new("no", middle..end)
                .with_label(LabelKind::Opener, 0..1, "open")
                .with_label(LabelKind::Help, 0..end, "remove it");
            let show = || {
                assert!(diagnostic.report("f", &source).to_string().len() < 2000);
                assert!(by_miette(&diagnostic.to_miette("f", &source)).len() < 2000);
            };
            allocation_counter::measure(show).bytes_total
        };
        let (small, large) = (allocated(1000), allocated(2_000_000));
        assert!(large < 2 * small, "{unit:?}: {small} bytes, and then {large}");
    }
}
