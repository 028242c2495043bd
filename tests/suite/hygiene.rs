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
        assert_eq!(run(&mut scratch.cargo("run"), ""), format!("{:?}", [Some(41); 6]));
    }
}

#[test]
fn every_run_expands_to_the_same_bytes() {
    let expansion = || {
        let scratch = hostile("expanded", "2024");
        // The variable lets a stable compiler print this one crate's expansion.
        let mut expand = scratch.cargo("rustc --lib -- -Zunpretty=expanded");
        run(expand.env("RUSTC_BOOTSTRAP", "expanded"), "")
    };
    let first = expansion();
    assert!(first.contains("fn parse_type") && (0..3).all(|_| expansion() == first));
}
