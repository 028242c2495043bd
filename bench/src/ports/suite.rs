//! A crate's own tests, on the original and on the port.

use super::copies::{Copies, SHARED, Variant};

struct Results {
    passed: usize,
    failed: Vec<String>,
}

/// Whether the port runs as many tests, and fails just those that it must.
pub fn run(copies: &Copies) -> bool {
    let [original, port] = [Variant::Original, Variant::Port].map(|variant| {
        let results = test(copies, variant.name());
        let Results { passed, failed } = &results;
        println!("tests of the {}: {passed} pass, {} fail", variant.name(), failed.len());
        results
    });
    let inexact = copies.subject.inexact_tests;
    let mut is_faithful =
        original.passed + original.failed.len() == port.passed + port.failed.len();
    for name in &port.failed {
        let verdict = if original.failed.contains(name) {
            "fails in the original too"
        } else if inexact.contains(&name.as_str()) {
            "wants LALRPOP's inexact list of expected terminals"
        } else {
            is_faithful = false;
            "FAILS IN THE PORT ALONE"
        };
        println!("  {name}: {verdict}");
    }
    is_faithful
}

/// All that the tests print is kept in `NAME.log`.
fn test(copies: &Copies, name: &str) -> Results {
    let mut cargo = copies.scratch.cargo(&format!("test {SHARED} -p {name} --no-fail-fast"));
    let output = cargo.env("INSTA_UPDATE", "no").output().unwrap();
    let [out, errors] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    copies.scratch.write(&format!("{name}.log"), &format!("{errors}{out}"));
    let ending_in = |verdict| {
        out.lines().filter_map(move |line| line.strip_prefix("test ")?.strip_suffix(verdict))
    };
    let results = Results {
        passed: ending_in(" ... ok").count(),
        failed: ending_in(" ... FAILED").map(str::to_owned).collect(),
    };
    assert!(results.passed > 0, "the tests of `{name}` did not run: {errors}");
    results
}
