//! `fix` in a block with `#[cfg]`: no setting loses a sentence.

use crate::{file, run};
use std::fs;

const DANGLING: &str = r#"pub rule s { "if" s, "if" s "else" s, "x", MORE }"#;

fn source(rules: &str) -> String {
    format!("grammar! {{ impl<'s> G {{ lexer &'s str {{ skip \" \" }} {rules} }} }}")
}

/// Checks that neither `fix` nor an editor makes a change, and gives the message.
#[track_caller]
fn refusal(rules: &str, flags: &str) -> String {
    let path = file("g.rs", source(rules));
    let (status, _, errors) = run(format!("fix {flags}").trim(), &path);
    assert_eq!((status, fs::read_to_string(&path).unwrap()), (1, source(rules)), "{errors}");
    assert!(!errors.contains("`cargo lr fix` makes"), "{errors}");
    let messages = run(format!("check --message-format json {flags}").trim(), &path).1;
    assert!(!messages.contains("MachineApplicable"), "{messages}");
    errors
}

#[test]
fn a_change_that_another_setting_would_lose_by_is_not_made() {
    let with =
        |predicate| DANGLING.replace("MORE", &format!(r#"#[{predicate}] "try" s "else" "!""#));
    for (attribute, flags, setting) in [
        (r#"cfg(feature = "x")"#, "", r#"where `feature = "x"` is set"#),
        ("cfg(not(a))", "--cfg a", "where `a` is unset"),
        ("cfg(all(a, b))", "", "where `a` is set and `b` is set"),
        ("cfg_attr(not(a), cfg(b))", "", "where `a` is set"),
    ] {
        let errors = refusal(&with(attribute), flags);
        assert!(errors.contains(&format!("it may lose a sentence {setting}")), "{errors}");
    }
}

#[test]
fn nor_one_that_another_setting_would_not_build_with() {
    // `#[inline]` is an error on a rule that uses itself.
    let rules = r#"pub rule s { a "x" "y", b "x" "x" } rule a { "n", #[cfg(deep)] "(" a ")" } rule b { "n" }"#;
    assert!(refusal(rules, "").contains("where `deep` is set"));
}

#[test]
fn a_change_that_suits_every_setting_is_made() {
    let operators = r#"pub rule e { e "+" e, #[cfg(a)] e "*" e, #[cfg(b)] "(" e ")", "n" }"#;
    let platforms = r#"y } #[cfg(a)] rule y { "/" } #[cfg(not(b))] rule y { "|""#;
    for (rules, flags) in [
        (operators, "fix"),
        (operators, "fix --cfg a"),
        (&DANGLING.replace("MORE", r#"#[cfg(a)] "while" s"#), "fix"),
        (&DANGLING.replace("MORE", platforms), "fix"),
    ] {
        let (status, _, errors) = run(flags, &file("g.rs", source(rules)));
        assert_eq!(status, 0, "{rules}: {errors}");
    }
}

#[test]
fn past_the_limits_no_change_is_made() {
    let options = |count| (0..count).map(|number| format!("o{number}"));
    let apart: String = options(7).map(|option| format!("#[cfg({option})] {option:?}, ")).collect();
    let together = format!("#[cfg(any({}))] \"y\"", Vec::from_iter(options(13)).join(", "));
    for more in [apart, together] {
        assert!(refusal(&DANGLING.replace("MORE", &more), "").contains("at most 64 settings"));
    }
}
