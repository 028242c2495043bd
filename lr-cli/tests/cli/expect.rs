//! Whether a yacc file's conflicts are the expected ones, which is for Bison to say.

use crate::{figures, file, run};
use std::process::Command;

/// Precedence leaves no way to the states of `rest`.
pub const CUT_OFF: &str =
    "%left 'k'\n%%\ntop: head 'k' | 'k' 'k' rest; head: 'k'; rest: one | two; one: 'z'; two: 'z';";
const SUM: &str = "%%\nsum: sum '-' sum | 'd';";
const TWINS: &str = "%%\ntop: one | two; one: 'z'; two: 'z';";
const HIDDEN: &str =
    "%nonassoc K\n%%\ntop: K | a K | b K | c K; a: %prec K; b: %prec K; c: %prec K;";

/// Each file, and whether Bison 3.8 takes it.
fn cases() -> Vec<(String, bool)> {
    let cases = [
        ("%expect 0", CUT_OFF, true),
        ("%expect 0 %define lr.keep-unreachable-state", CUT_OFF, false),
        ("%glr-parser %expect 1", SUM, true),
        ("%glr-parser %expect 2", SUM, false),
        ("%expect 0", SUM, false),
        ("%glr-parser %expect-rr 1", TWINS, true),
        ("%glr-parser %expect-rr 2", TWINS, false),
        ("%expect 0 %expect-rr 1", TWINS, false),
        ("%expect-rr 2", "%%\ntop: 'z';", true),
        ("%expect 0", HIDDEN, false),
        ("", "%%\ntop: %empty 'z';", false),
        ("", "%%\ntop: 'z' %empty;", false),
        ("%glr-parser", "%%\ntop: 'z' %dprec 0;", false),
        ("%glr-parser", "%%\ntop: 'z' %dprec 1 %dprec 2;", false),
    ];
    cases.map(|(head, rules, is_taken)| (format!("{head}\n{rules}\n"), is_taken)).into()
}

#[test]
fn check_and_import_take_what_bison_takes() {
    for (text, is_taken) in cases() {
        for command in ["check", "import"] {
            let (status, _, errors) = run(command, &file("g.y", &text));
            assert_eq!(status == 0, is_taken, "{command} on {text}: {errors}");
        }
    }
    assert_eq!(figures("", &file("g.y", HIDDEN))[1..], [0, 1]);
}

#[test]
#[ignore = "needs Bison"]
fn that_is_what_bison_takes() {
    for (text, is_taken) in cases() {
        let path = file("g.y", &text);
        let bison =
            Command::new("bison").arg("-o").arg(path.with_extension("c")).arg(path).output();
        assert_eq!(bison.expect("Bison is installed").status.success(), is_taken, "{text}");
    }
}

#[test]
fn a_dprec_on_one_side_chooses_nothing() {
    let path = file("g.y", format!("%glr-parser\n{}", TWINS.replacen("one", "one %dprec 3", 1)));
    assert!(run("check", &path).2.contains("has no `%dprec`"));
    assert!(run("trace z", &path).2.contains("the input is ambiguous"));
    assert!(!run("import", &path).1.contains("rank"));
}

#[test]
fn help_is_in_yacc_s_syntax() {
    let merged = "%define lr.type lalr\n%%\ns: 'a' e 'c' | 'a' f 'd' | 'b' f 'c' | 'b' e 'd'; e: 'x'; f: 'x';";
    for (text, wanted) in [
        (SUM, "add `%left '-'`"),
        (crate::DANGLING, "`%expect`"),
        (merged, "`%define lr.type ielr`"),
        ("%%\ns: 'a' s;", "`%empty`"),
        ("%%\ns: 'a' s 'a' | %empty;", "`%glr-parser`"),
    ] {
        let errors = run("check", &file("g.y", text)).2;
        assert!(errors.contains(wanted) && !errors.contains("#["), "{errors}");
    }
}
