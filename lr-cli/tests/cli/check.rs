//! `check`.

use crate::{DANGLING, figures, file, run};
use lr_test_support::corpus;

const TWO: &str = r#"
fn main() {
    lr_rt::grammar! { impl First { tokens u8 { A = 0, B = 1 } pub rule a { A, #[cfg(feature = "b")] B } pub rule b { B a } } }
}
grammar! { impl<'a> Second<'a> { tokens u8 { A = 0 } pub rule s { A, t } } }
"#;

#[test]
fn a_conflict_is_a_snippet_with_a_second_label() {
    let (status, summary, errors) = run("check", &file("g.y", DANGLING));
    assert_eq!(status, 1);
    assert!(summary.contains("1 shift/reduce") && summary.contains("LR(1): no"), "{summary}");
    for wanted in [
        "error: ambiguous grammar",
        "g.y:3:4",
        "^^^^   ----------- conflict on `ELSE`",
        "help: to give",
    ] {
        assert!(errors.contains(wanted), "{errors}");
    }
}

#[test]
fn classes() {
    let path = file("g.y", "%token id\n%%\nS: L '=' R | R; L: '*' R | id; R: L;");
    assert!(run("check", &path).1.contains("LR(0): no, SLR(1): no, LALR(1): yes, LR(1): yes"));
}

#[test]
fn each_grammar_of_a_rust_file_is_checked_unless_one_is_picked() {
    let path = file("two.rs", TWO);
    let (status, lines, _) = run("check --json", &path);
    assert_eq!((status, lines.lines().count()), (1, 2));
    assert!(lines.contains(r#""line":5,"message":"unknown symbol `t`""#), "{lines}");
    assert_eq!(
        figures("--grammar First", &path)[0] + 1,
        figures("--grammar 1 --cfg feature=\"b\"", &path)[0]
    );
    assert_eq!(run("trace --entry b -- B A", &path).0, 0);
    assert_eq!(run("trace --entry c", &path).0, 2);
}

#[test]
fn a_wrong_cfg_predicate_is_an_error() {
    for (predicate, wanted) in [
        ("any(unix, nto(test))", "is made with `all`, `any` or `not`, and not `nto`"),
        ("not(unix, test)", "`not` takes one predicate"),
    ] {
        let rust = format!(
            "grammar! {{ impl G {{ tokens u8 {{ A = 0 }} pub rule a {{ A, #[cfg({predicate})] A A }} }} }}"
        );
        let lalrpop =
            format!("grammar;\npub A: () = {{ \"a\" => (), #[cfg({predicate})] \"b\" => () }};");
        for path in [file("g.rs", &rust), file("g.lalrpop", &lalrpop)] {
            let (status, _, errors) = run("check", &path);
            assert!(status != 0 && errors.contains(wanted), "{errors}");
        }
    }
}

#[test]
#[ignore = "needs LR_GRAMMARS"]
fn the_figures_of_real_grammars_are_bison_s() {
    for row in corpus::rows() {
        for (algorithm, wanted) in
            [("lalr", Some(row.lalr)), ("ielr", Some(row.ielr)), ("canonical", row.canonical)]
        {
            let found = wanted
                .map(|_| figures(&format!("--algorithm {algorithm}"), &corpus::path(&row.name)));
            assert_eq!(found, wanted, "{} with {algorithm}", row.name);
        }
    }
}

#[test]
fn an_unknown_entry_point_is_an_error() {
    let (status, _, errors) = run("check --grammar First --entry c", &file("two.rs", TWO));
    assert!(status == 2 && errors.contains("not among the entry points: a, b"), "{errors}");
}

#[test]
fn no_command_passes_over_an_error_that_is_no_conflict() {
    let path = file("g.rs", "grammar! { impl P { tokens u8 { A = 0 } pub rule s -> u8 { A } } }");
    let wanted = run("check", &path).2;
    assert!(wanted.starts_with("error"), "{wanted}");
    for command in ["table", "sample", "trace A", "report"] {
        let (status, _, errors) = run(command, &path);
        assert_eq!((status, &errors), (1, &wanted), "{command}");
    }
}

#[test]
fn an_unbalanced_bracket_is_named() {
    for (text, wanted) in [
        (
            "fn main() {\ngrammar! { impl P { } }",
            "g.rs:1:11: unbalanced brackets: this `{` is never",
        ),
        ("grammar! { impl P { ) } }", "g.rs:1:21: unbalanced brackets: this `)`"),
    ] {
        let (status, _, errors) = run("check", &file("g.rs", text));
        assert!(status == 2 && errors.contains(wanted), "{errors}");
    }
}
