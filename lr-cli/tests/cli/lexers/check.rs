//! `check`, `table` and `fix`.

use super::{grammar, source};
use crate::textbook::lines;
use crate::{block, file, output, run};
use serde_json::{Value, json};
use std::fs;

#[test]
fn the_figures_and_the_patterns_are_shown() {
    let path = grammar(r#"lexer &'s str { skip " ", N = "[0-9]+" } pub rule s { N "+" N }"#);
    let figures = |path| serde_json::from_str::<Value>(&output("check --json", path)).unwrap();
    let bytes = &figures(&path)["lexer"]["bytes"];
    let wanted = json!({ "patterns": 3, "states": 4, "classes": 4, "bytes": bytes });
    assert_eq!(figures(&path)["lexer"], wanted);
    assert_eq!(figures(&file("tokens.rs", block("G")))["lexer"], Value::Null);
    let words =
        format!("exer: 3 patterns, 4 states, 4 classes of bytes, {bytes} bytes of tables\n");
    assert!(output("check", &path).ends_with(&words) && output("table", &path).contains(&words));

    let table = lines(&output("table --grammar Script", &source()));
    for row in [
        r#"NUMBER expression "0" [0-9]+"#,
        r#"">>" literal, contextual ">>" >>"#,
        r#"COMMENT expression, skipped "//" //[^\n]*"#,
        r#"skip expression, skipped " " \s+"#,
    ] {
        assert!(table.iter().any(|line| line == row), "{row}: {table:#?}");
    }
    assert!(!output("table --grammar Tight", &source()).contains(['\x1b', '\r']));
}

#[test]
fn a_diagnostic_is_at_its_pattern_in_every_format() {
    for (pattern, status) in [(r#""[a-""#, 1), (r#""b*""#, 1), (r#""[a-c]""#, 1), (r#""x""#, 0)] {
        let items = format!("lexer &'s str {{\nA = \"a\", /* é */ B = {pattern} }}");
        let path = grammar(&format!("{items} pub rule s {{ A B \"x\" }}"));
        for flags in ["check", "check --message-format short"] {
            let (found, _, errors) = run(flags, &path);
            assert!(found == status && errors.contains("g.rs:4:22"), "{errors}");
        }
        let objects = |flags| {
            let output = run(flags, &path).1;
            Vec::from_iter(output.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()))
        };
        let own = objects("check --json")[0]["diagnostics"].as_array().unwrap().clone();
        assert!(own.iter().any(|own| own["line"] == 4 && own["column"] == 22), "{own:?}");
        let start = fs::read_to_string(&path).unwrap().find(pattern).unwrap();
        let is_it = |message: &Value| {
            let span = &message["message"]["spans"][0];
            span["byte_start"] == start && span["byte_end"] == start + pattern.len()
        };
        assert!(objects("check --message-format json").iter().any(is_it), "{pattern}");
    }
}

#[test]
fn every_command_shows_the_errors_of_a_lexer() {
    for entries in [
        r#"A = "[a-""#,
        r#"A = "a*""#,
        r#"A = "a", B = "a|b""#,
        r#"A = "a", A = "b""#,
        r#"A = "a", "x", "x""#,
        r#"A = "a", error = "e""#,
        r#"A = "a", """#,
        r#"A = "a", skip "^""#,
        r#"A = "a", skip " *""#,
        r#"A = "a" then"#,
        r#"A = 1, B = "b""#,
        r#"A, B = "b""#,
        r#"#[rank(x)] A = "a", B = "b""#,
        r#"#[fallback(C)] A = "a""#,
        r#"A = "[ab]*a[ab]{30}""#,
    ] {
        let path = grammar(&format!(r#"lexer &'s str {{ {entries} }} pub rule s {{ A "x" }}"#));
        let (_, _, wanted) = run("check", &path);
        for words in ["check", "fix", "table", "trace ax", "sample", "report", "report --dot"] {
            let (status, _, errors) = run(words, &path);
            assert!(status == 1 && errors.starts_with(&wanted), "{entries}, {words}: {errors}");
        }
    }
}

#[test]
fn fix_puts_precedence_after_the_lexer() {
    let rules = r#"pub rule e { e "+" f, "n" } rule f { e, f "*" "n" }"#;
    for lexer in [r#"lexer &'s [u8] {}"#, r#"lexer &'s str { skip "[ {]" }"#] {
        let path = grammar(&format!("        {lexer}\n        {rules}"));
        let (status, _, errors) = run("fix", &path);
        let fixed = fs::read_to_string(&path).unwrap();
        assert!(fixed.contains(&format!("{lexer}\n        precedence {{")), "{fixed}{errors}");
        assert_eq!(status, 0, "{errors}");
    }
}

#[test]
fn fix_puts_literals_in_levels() {
    let path = grammar(r#"lexer &'s str { N = "[0-9]" } pub rule e { e r"*" e, N, e "+" e }"#);
    assert!(run("check --message-format json", &path).1.contains("suggested_replacement\":\""));
    output("fix", &path);
    assert!(fs::read_to_string(&path).unwrap().contains(r#"left { e "+" e } left { e r"*" e } N"#));
    output("trace 1+2*3", &path);
}
