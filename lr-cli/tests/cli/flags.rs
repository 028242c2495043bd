//! The commands on a grammar with flags, conditions and bindings in groups.

use crate::{file, output, run};
use std::path::PathBuf;

const IN: &str = r#"#[when(!no_in && !(in_loop || no_in))] e "in" e"#;

fn source(operators: &str) -> String {
    format!(
        r#"grammar! {{
    impl<'s> G {{
        lexer &'s str {{ skip " +", N = "n" }}
        flag in_loop;
        flag no_in;
        pub rule s {{
            "loop" "{{" (body:s<+in_loop> ";")* "}}" => drop(body),
            "for" e<+no_in> "in" N,
            #[when(in_loop)] "break",
        }}
        rule e {{ {operators} "(" e<-no_in> ")", N, }}
    }}
}}
"#
    )
}

fn sound() -> PathBuf {
    file("g.rs", source(&format!(r#"left {{ {IN} }} left {{ e "+" e }}"#)))
}

#[test]
fn fix_keeps_conditions_and_settings() {
    let path = file("ambiguous.rs", source(&format!(r#"e "+" e, {IN},"#)));
    let (status, _, errors) = run("check", &path);
    assert!(status == 1 && errors.contains(&format!("{{ {IN} }}")), "{errors}");
    output("fix", &path);
    let fixed = std::fs::read_to_string(&path).unwrap();
    assert!(fixed.contains(IN) && fixed.contains("e<-no_in>"), "{fixed}");
    output("check", &path);
}

#[test]
fn a_table_shows_the_flags_that_are_on() {
    let table = output("table", &sound());
    for name in ["s<+in_loop>", "e<+no_in>", "e<+in_loop, +no_in>"] {
        assert!(table.contains(name), "{name} in {table}");
    }
    assert!(!table.contains("<-"), "{table}");
}

#[test]
fn samples_obey_the_flags() {
    let samples = output("sample --count 40", &sound());
    assert!(samples.contains("break"), "{samples}");
    assert!(samples.lines().all(|line| !line.starts_with("break")), "{samples}");
}

#[test]
fn diagrams_show_conditions_and_settings() {
    let path = sound();
    let page = path.with_extension("html");
    output(&format!("report --output {}", page.display()), &path);
    let page = std::fs::read_to_string(page).unwrap();
    for label in ["-no_in", "#[when(in_loop)]"] {
        // The page has the source too, but only a diagram has the label as a text of its own.
        assert!(page.contains(&format!(r"\n{label}\u003c/text>")), "{label}");
    }
}
