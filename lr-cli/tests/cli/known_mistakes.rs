//! The commands on a grammar with `#[mistake]`.

use crate::{file, output, run};
use std::path::PathBuf;

fn grammar(more: &str) -> PathBuf {
    let source = format!(
        r#"grammar! {{
    impl<'s> G {{
        lexer &'s str {{ skip " +", NAME = "[a-c]+" }}
        pub rule line {{ e ";", #[mistake("no statement")] "print" e ";" }}
        rule e {{ {more} nonassoc {{ e "<" e, #[mistake("no chain")] e "<" e "<" e }} NAME }}
    }}
}}
"#
    );
    file("g.rs", source)
}

#[test]
fn a_mistake_is_shown_and_makes_no_conflict() {
    assert!(output("check", &grammar("")).contains("LALR(1): yes"));
    assert!(output("table", &grammar("")).contains(r#"e → e < e < e  (mistake: "no chain")"#));
    let input = file("input.txt", "a < b < c;");
    let (status, steps, _) = run(&format!("trace --input {}", input.display()), &grammar(""));
    assert!(status != 0 && steps.trim_end().ends_with("error: no chain"), "{steps}");
}

#[test]
fn no_sample_has_one() {
    for command in ["sample --count 50", "sample --cover"] {
        let (status, samples, notes) = run(command, &grammar(""));
        assert!(status == 0 && notes.is_empty() && samples.contains('<'), "{notes}");
        assert!(
            samples.lines().all(|line| line.matches('<').count() < 2 && !line.contains("print"))
        );
    }
}

#[test]
fn help_and_the_page_have_the_mistakes_beside_a_conflict() {
    let conflicted = grammar(r#"e "+" e,"#);
    let (_, _, help) = run("check", &conflicted);
    assert_eq!(help.matches(r#"#[mistake("no chain")]"#).count(), 2, "{help}");
    let page = conflicted.with_extension("html");
    run(&format!("report --output {}", page.display()), &conflicted);
    assert!(std::fs::read_to_string(page).unwrap().contains("no chain"));
}
