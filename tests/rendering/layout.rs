//! What `report` shows.

use crate::{Calls, assert_shows};
use lr_rt::{Diagnostic, LabelKind};
use std::fmt;

#[test]
fn a_syntax_error_has_its_opener_and_its_help() {
    let source = String::from("g(a b, c)");
    assert_shows(
        Calls.parse_call(&source).unwrap_err().report("input.txt", &source),
        "
error: expected `,` or `)`, found `b`
 --> input.txt:1:5
  |
1 | g(a b, c)
  |  - -^
  |  | |
  |  | help: insert `,`
  |  this `(` is still open",
    );
}

#[test]
fn help_at_the_error_shares_its_mark() {
    let diagnostic = Diagnostic::new("no", 2..4).with_label(LabelKind::Help, 2..4, "remove it");
    assert_shows(
        diagnostic.report("f", "a bb c"),
        "
error: no
 --> f:1:3
  |
1 | a bb c
  |   ^^ help: remove it",
    );
}

#[test]
fn help_just_before_the_error_does_not_hide_it() {
    let diagnostic = Diagnostic::new("no", 3..4).with_label(LabelKind::Help, 3..3, "insert `]`");
    assert_shows(
        diagnostic.report("f", "([a)"),
        "
error: no
 --> f:1:4
  |
1 | ([a)
  |    ^
  |    |
  |    help: insert `]`",
    );
}

#[test]
fn lines_between_labels_are_folded_unless_there_is_one() {
    let source = format!("a\nb\nc\n{}d e\n", "\n".repeat(200));
    let diagnostic = Diagnostic::new("no", 208..209)
        .with_label(LabelKind::Note, 0..1, "first")
        .with_label(LabelKind::Note, 4..5, "second");
    assert_shows(
        diagnostic.report("f", &source),
        "
error: no
   --> f:204:3
    |
  1 | a
    | - first
  2 | b
  3 | c
    | - second
...
204 | d e
    |   ^",
    );
}

#[test]
fn a_span_of_many_lines_shows_the_first_and_the_last() {
    let diagnostic = Diagnostic::new("no", 4..18).with_label(LabelKind::Help, 4..18, "remove it");
    assert_shows(
        diagnostic.report("f", "x = (a,\nb,\nc,\n  d) + 1"),
        "
error: no
 --> f:1:5
  |
1 | x = (a,
  |     ^^^ help: remove it
...
4 |   d) + 1
  |   ^^",
    );
}

#[test]
fn a_long_line_is_cut_around_each_label() {
    let source = format!("{0}[{0}oops{0}", "12345,".repeat(500_000));
    let diagnostic = Diagnostic::new("no", 6_000_001..6_000_005).with_label(
        LabelKind::Opener,
        3_000_000..3_000_001,
        "open",
    );
    assert_shows(
        diagnostic.report("f", &source),
        "
error: no
 --> f:1:6000002
  |
1 | ...12345,12345,12345,12345,12345,12345,[12345,12345,1234...345,12345,12345,oops12345,12345,12345,12345,12345,12345,...
  |                                        - open                              ^^^^",
    );
}

#[test]
fn a_mark_is_under_its_text_whatever_comes_before() {
    let source = ["\u{feff}a\r\nb\rc\n\t語e\u{301}".as_bytes(), b"\xff\x1b bad x\r\nmore"].concat();
    assert_shows(
        Diagnostic::new("no", 20..23).report("f", &source),
        "
error: no
 --> f:4:8
  |
4 |     語e\u{301}�␛ bad x
  |           ^^^",
    );
}

#[test]
fn an_action_and_a_name_cannot_steer_the_terminal() {
    let source = "f('\x1b[2J\u{202e}\u{9b}')";
    assert_shows(
        Calls.parse_call(source).unwrap_err().report("a\nb\x07", source),
        "
error: '␛[2J��' is no argument
 --> a␊b␇:1:3
  |
1 | f('␛[2J��')
  |   ^^^^^^^^",
    );
}

#[test]
fn with_no_label_there_is_only_the_message() {
    let mut diagnostic = Diagnostic::new("no", 0..0);
    diagnostic.labels.clear();
    assert_eq!(diagnostic.report("f", "text").to_string(), "error: no");
}

#[test]
fn a_lexer_s_error_is_worded_by_display_or_else_by_debug() {
    #[derive(Debug)]
    struct Plain;
    #[derive(Debug)]
    struct Worded;
    impl fmt::Display for Worded {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a bad \x1b digit")
        }
    }
    struct Digit;
    lr_rt::grammar! { impl Digit { tokens char { N = '0'..='9' } pub rule digit { N } } }

    let worded = Digit.parse_digit([(Err::<char, _>(Worded), 0..1)]).unwrap_err();
    let plain = Digit.parse_digit([(Err::<char, _>(Plain), 0..1)]).unwrap_err();
    assert!(worded.report("f", b"x").to_string().starts_with("error: a bad ␛ digit\n"));
    assert!(plain.report("f", b"x").to_string().starts_with("error: invalid token: Plain\n"));
    assert_eq!(worded.to_miette("f", b"x").to_string(), "a bad ␛ digit");
    assert_eq!(plain.to_miette("f", b"x").to_string(), "invalid token: Plain");
}
