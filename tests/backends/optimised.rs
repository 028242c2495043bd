//! A release build, where the runtime and the actions are inlined into direct code.

use lr_test_support::Spec;
use lr_test_support::scratch::{Scratch, run, workspace};

const GRAMMARS: u64 = 12;

/// For one `SEED`: direct code against tables, on sentences and broken copies.
const COMPARISON: &str = r#"
    for input in lr_test_support::Spec::operators(SEED).inputs(SEED, 120, 40) {
        let mut direct = DirectSEED(Vec::new());
        let mut tables = TablesSEED(Vec::new());
        let outcome = tables.parse_start(input.iter().copied());
        assert_eq!(direct.parse_start(input.iter().copied()), outcome, "seed SEED, {input:?}");
        assert_eq!(direct.0, tables.0, "seed SEED, {input:?}");
        println!("{}", outcome.is_ok());
    }
"#;

#[test]
#[ignore = "builds in release"]
fn optimised_direct_code_gives_the_values_spans_and_errors_of_tables() {
    let mut blocks = String::new();
    let mut main = String::new();
    for seed in 0..GRAMMARS {
        for backend in ["Direct", "Tables"] {
            let user = format!("{backend}{seed}");
            let block = Spec::operators_block(seed, &user, &backend.to_lowercase());
            blocks += &format!("struct {user}(Vec<usize>);\nlr_rt::grammar! {{\n{block}}}\n");
        }
        main += &COMPARISON.replace("SEED", &seed.to_string());
    }
    let scratch = Scratch::new("optimised");
    scratch.write("src/main.rs", &format!("{blocks}fn main() {{{main}}}"));
    run(scratch.cargo("add --offline --path").arg(workspace().join("tests/support")), "");
    let outcomes = run(&mut scratch.cargo("run --release"), "");
    let [accepted, rejected] = ["true", "false"].map(|word| outcomes.matches(word).count());
    assert!(accepted > 250 && rejected > 250, "{accepted} accepted, {rejected} rejected");
}
