//! The expansion needs nothing of the crate that it stands in, and is always the same.

use lr_test_support::scratch::{Scratch, run};

fn hostile(name: &str, edition: &str) -> Scratch {
    let scratch = Scratch::with(name, edition, "renamed");
    scratch.write("src/lib.rs", include_str!("../hostile/lib.rs"));
    scratch
}

#[test]
fn a_hostile_crate_parses_on_every_edition() {
    for edition in ["2018", "2021", "2024"] {
        let name = format!("hostile{edition}");
        let scratch = hostile(&name, edition);
        scratch.write(
            "src/main.rs",
            &format!("fn main() {{ print!(\"{{:?}}\", {name}::results()) }}"),
        );
        assert_eq!(run(&mut scratch.shared_cargo("run"), ""), format!("{:?}", [Some(41); 12]));
    }
}

#[test]
fn every_run_expands_to_the_same_bytes() {
    let scratch = hostile("expanded", "2024");
    run(&mut scratch.shared_cargo("build --package lr-rt"), "");
    let built = Scratch::shared_target().join("debug");
    let expansion = || {
        let mut rustc = scratch.command(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
        rustc.args(["src/lib.rs", "--crate-type=lib", "--edition=2024", "-Zunpretty=expanded"]);
        rustc.arg(format!("--extern=renamed={}", built.join("liblr_rt.rlib").display()));
        rustc.arg("-L").arg(built.join("deps"));
        // The variable lets a stable compiler print the expansion. Cargo must not see it, or it would
        // build `proc-macro2` and the macro again.
        run(rustc.env("RUSTC_BOOTSTRAP", "1"), "")
    };
    let first = expansion();
    assert!(first.contains("fn parse_type") && (0..3).all(|_| expansion() == first));
}

const STRICT: &str = r#"
#![forbid(dead_code, unreachable_code, unreachable_patterns, unused_mut, unused_variables, non_snake_case)]
#![forbid(single_use_lifetimes, unused_lifetimes, non_camel_case_types, unused_qualifications)]
#![deny(warnings)]
#[deprecated]
pub struct Old;
pub struct Strict;
lr_rt::grammar! {
    #[lr(OPTIONS)]
    impl<'a> Strict {
        tokens &'a str { "(" = "(", WORD(word: &'a str) = word }
        pub rule length -> usize { word:WORD => word.len(), "(" length }
        #[allow(deprecated)]
        pub rule old -> Old { "(" => Old }
    }
}
pub struct Text;
lr_rt::grammar! {
    #[lr(OPTIONS)]
    impl<'a> Text {
        lexer &'a str { skip " +", WORD = "[a-z]+" }
        pub rule length -> usize { word:WORD => word.len(), "if" length }
    }
}
"#;

#[test]
fn no_lint_setting_breaks_the_expansion() {
    let scratch = Scratch::new("strict");
    for options in ["backend = direct", "backend = threaded", "backend = tables", "glr"] {
        scratch.write("src/lib.rs", &STRICT.replace("OPTIONS", options));
        run(&mut scratch.shared_cargo("check"), "");
    }
}
