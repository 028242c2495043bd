//! `trace` on text.

use super::{grammar, source, trace};
use crate::textbook::lines;
use crate::{EXPRESSIONS, command, file, finish, output, run};
use std::fs::File;

#[test]
fn each_token_has_its_text() {
    let (status, rows, _) = trace("Script", "\u{feff}LET as: v<v<t>> = \" a\t${1 >> é}\"; // end");
    let rows = lines(&rows);
    assert_eq!((status, rows.last().unwrap().ends_with("$ accept")), (0, true));
    for part in [
        r#"let("LET") as : NAME("v") < NAME("v") < NAME("t") … shift"#,
        " as NAME",
        r#"> > = " TEXT(" a\t") ${ NUMBER("1") >> …"#,
        r#"NAME("é") } " ; $"#,
    ] {
        assert!(rows.iter().any(|row| row.contains(part)), "{part}: {rows:#?}");
    }
}

#[test]
fn the_text_is_exact_from_arguments_a_file_and_standard_input() {
    let wanted = trace("Lines", "a +\n b\r\n");
    assert!(wanted.1.contains(r#"NAME("a") + NAME("b") END("\r\n") $"#), "{wanted:?}");
    for words in [&["a +\n b\r\n"][..], &["--", "a", "+\n", "b\r\n"]] {
        let mut command = command("trace --grammar Lines", &source());
        command.args(words);
        assert_eq!(finish(command), wanted);
    }
    let mut command = command("trace --grammar Lines --input -", &source());
    command.stdin(File::open(file("text", "a +\n b\r\n")).unwrap());
    assert_eq!(finish(command), wanted);
}

#[test]
fn an_error_is_shown_at_its_place() {
    for (text, message, place) in [
        ("a é\r\n  as \x1b[2J", "unexpected character `\\u{1b}`", "text:2:6"),
        ("\u{feff}a 'x", "a character is not finished at the end of input", "text:1:3"),
        ("a 1\r2 \u{9b}", "found NUMBER", "text:2:1"),
        ("", "found end of input", "text:1:1"),
    ] {
        let (status, rows, errors) = trace("Script", text);
        assert!(status == 1 && rows.trim_end().ends_with(message), "{rows}");
        assert!(errors.contains(message) && errors.contains(place), "{errors}");
        assert!(!(rows + &errors).contains(|c: char| c.is_control() && c != '\n'));
    }
}

#[test]
fn a_function_is_never_guessed() {
    assert_eq!(trace("Nested", "(a r)").0, 0);
    for (text, name) in [("(a r|b|)", "`RAW`"), ("(a #|b|)", r##"`skip r"#\|"`"##)] {
        let (status, rows, errors) = trace("Nested", text);
        let message = format!("{name} begins here, and only its function can finish it");
        assert!(status == 2 && rows.contains(&format!("stopped: {message}")), "{rows}");
        assert!(errors.contains(&message) && errors.contains("text:1:4"), "{errors}");
    }
}

#[test]
fn bytes_are_for_a_lexer_of_bytes() {
    let (status, rows, _) = trace("Tight", b"\x1b\xFF\xFE\r\n");
    assert!(status == 0 && rows.contains(r#"CODE("\xff\xfe")"#), "{rows}");
    assert!(trace("Tight", b"\x1b\xFF").2.contains("CODE is not finished"));
    for (text, fault) in [(&b"a\n\xE9"[..], "0xe9 on line 2"), (b"\xFF\xFEa\0", "is UTF-16")] {
        let (status, _, errors) = trace("Script", text);
        assert!(status == 2 && errors.contains(fault), "{errors}");
    }
}

#[test]
fn an_ambiguous_text_gets_one_reading() {
    let path = grammar(r#"#![lr(glr)] lexer &'s str { N = "[0-9]" } pub rule e { e "+" e, N }"#);
    let (status, rows, errors) = run("trace 1+2+3", &path);
    assert!(
        status == 0 && rows.contains(r#"N("3") $"#) && errors.contains("one reading"),
        "{errors}"
    );
}

#[test]
fn slips_in_giving_the_input_are_named() {
    let path = file("text", "a\n");
    let with_path = |words| {
        let mut command = command(words, &source());
        command.arg(&path);
        finish(command)
    };
    assert!(with_path("trace --grammar Lines").2.contains("is taken as text; `--input "));
    assert!(with_path("trace --grammar Lines b --input").2.contains("`b` is too much"));
    assert_eq!(run("trace --input missing", &source()).0, 2);
    assert!(trace("Lines", "a\n".repeat(125_001)).2.contains("more than the 250000 bytes"));
}

#[test]
fn the_names_of_terminals_can_be_in_a_file_too() {
    let path = file("g.y", EXPRESSIONS);
    let mut command = command("trace --input", &path);
    command.arg(file("text", "\u{feff}id +\r\nid\r\n"));
    assert_eq!(finish(command).1, output("trace id + id", &path));
}
