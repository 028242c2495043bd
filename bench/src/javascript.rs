//! What the JavaScript example costs to build, as a crate of its own, beside oxc_parser.

use crate::usage::measure;
use lr_test_support::scratch::{Scratch, workspace};
use std::fs;

const ROUNDS: usize = 3;

pub fn run() {
    let scratch = Scratch::new("javascript");
    let manifest = fs::read_to_string(scratch.root.join("Cargo.toml")).unwrap();
    let peer = "oxc_parser = { version = \"0.146\", default-features = false }";
    scratch.write("Cargo.toml", &format!("{manifest}bumpalo = \"3\"\n{peer}"));
    scratch.write("src/lib.rs", "pub mod javascript;");
    let example = workspace().join("examples/languages/src/javascript");
    for file in fs::read_dir(&example).unwrap().map(Result::unwrap) {
        let path = format!("src/javascript/{}", file.file_name().display());
        scratch.write(&path, &fs::read_to_string(file.path()).unwrap());
    }

    println!("cargo check after an edit, with incremental builds: CPU seconds");
    let check = "env CARGO_INCREMENTAL=1 cargo check";
    measure(&scratch, check);
    for file in ["builder.rs", "grammar.rs"] {
        let text = fs::read_to_string(example.join(file)).unwrap();
        // New lines at the top move every token of the file, so rustc can keep the least.
        let seconds = best(|round| {
            scratch.write(&format!("src/javascript/{file}"), &("\n".repeat(round) + &text));
            measure(&scratch, check).0
        });
        println!("  {file:<14}{seconds:>6.2}");
    }

    println!("cargo build --release, without dependencies: CPU seconds");
    measure(&scratch, "cargo build --release");
    for package in ["javascript", "oxc_parser"] {
        let seconds = best(|_| {
            measure(&scratch, &format!("cargo clean --release --package {package}"));
            measure(&scratch, &format!("cargo build --release --package {package}")).0
        });
        println!("  {package:<14}{seconds:>6.2}");
    }
}

fn best(seconds_of_round: impl FnMut(usize) -> f64) -> f64 {
    (1..=ROUNDS).map(seconds_of_round).fold(f64::MAX, f64::min)
}
