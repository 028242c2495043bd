//! When there are escape codes.

use crate::{DANGLING, Tree};

type Variables = &'static [(&'static str, &'static str)];

/// Clears the screen.
const CLEAR: &str = "\x1b[2J";
const ALWAYS: (&str, &str) = ("CARGO_TERM_COLOR", "always");

#[test]
fn the_flag_beats_cargo_s_variable_which_beats_the_others() {
    let tree = Tree::new();
    tree.write("g.y", DANGLING).write("h.y", DANGLING);
    let cases: [(&str, &str, Variables, bool); 9] = [
        ("", "", &[], false),
        ("--color always", "", &[("NO_COLOR", "1")], true),
        ("", "--color=always", &[("CARGO_TERM_COLOR", "never"), ("TERM", "dumb")], true),
        ("", "--color never", &[ALWAYS], false),
        ("--color auto", "", &[ALWAYS], false),
        ("", "", &[ALWAYS, ("NO_COLOR", "1"), ("TERM", "dumb")], true),
        ("", "", &[("CLICOLOR_FORCE", "1")], true),
        ("", "", &[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")], false),
        ("", "", &[("CLICOLOR_FORCE", "1"), ("CARGO_TERM_COLOR", "never")], false),
    ];
    for (before, after, variables, wanted) in cases {
        for words in ["check g.y", "check missing.y", "sample .", "check --wrong", "check --help"] {
            let words = format!("{before} {words} {after}");
            let output = tree.command("", &words).envs(variables.iter().copied()).output().unwrap();
            let is_coloured = [output.stdout, output.stderr].concat().contains(&0x1b);
            assert_eq!(is_coloured, wanted, "{words} with {variables:?}");
        }
    }
}

#[test]
#[cfg(unix)]
fn the_name_of_a_file_cannot_steer_the_terminal() {
    let tree = Tree::new();
    let name = format!("a{CLEAR}.rs");
    let grammar = r#"grammar! { impl<'s> P { lexer &'s str {} pub rule e { e "+" e, "n" } } }"#;
    tree.write(&name, grammar).write("b.y", DANGLING);
    assert!(tree.run("", "check --json .").1.contains(r#""file":"a\u001b[2J.rs""#));
    assert!(tree.run("", "fix --dry-run .").1.starts_with(r#"--- "./a\033\1332J.rs""#));
    for words in ["check", "check --message-format short", "fix --dry-run", "fix"] {
        let (_, output, errors) = tree.run("", &format!("{words} . --color always"));
        let shown = output + &errors;
        assert!(shown.contains("a\u{fffd}[2J.rs") && !shown.contains(CLEAR), "{words}: {shown:?}");
    }
}

#[test]
fn a_label_cannot_steer_the_terminal() {
    let tree = Tree::new();
    tree.write("g.y", "%token A \"a\\033[2J\"\n%%\ns: A A;\n");
    let rows = tree.run("", "trace g.y A").1;
    assert!(rows.contains("expected a\u{fffd}[2J") && !rows.contains(CLEAR), "{rows:?}");
}

#[test]
fn a_wrong_choice_is_refused() {
    let tree = Tree::new();
    let (status, _, errors) = tree.run("", "check --color pink");
    assert!(status == 2 && errors.contains("auto, always, never"), "{errors}");
    let output = tree.command("", "check").env("CARGO_TERM_COLOR", "pink").output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(output.stderr.starts_with(b"error: CARGO_TERM_COLOR must be"));
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs util-linux's `script`"]
fn on_a_terminal_the_progress_line_obeys_too() {
    let tree = Tree::new();
    tree.write("g.y", DANGLING);
    let seen = |variable: &str| {
        let line = format!("env {variable} '{}' check g.y", env!("CARGO_BIN_EXE_cargo-lr"));
        let mut script = tree.program("script", "");
        let output =
            script.env("TERM", "xterm").args(["-qc", &line, "/dev/null"]).output().unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        (text.contains("building the parser"), text.contains('\x1b'))
    };
    assert_eq!(seen(""), (true, true));
    assert_eq!(seen("NO_COLOR=1"), (true, false));
    assert_eq!(seen("CARGO_TERM_COLOR=never"), (true, false));
    assert_eq!(seen("TERM=dumb"), (false, false));
    assert_eq!(seen("TERM=dumb CI=true"), (false, false));
}
