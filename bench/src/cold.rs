//! A first debug build of a crate that parses JSON text, with all its dependencies.

use crate::usage::measure;
use lr_test_support::scratch::{self, Scratch, workspace};
use std::time::Instant;

const MAIN: &str = r#"fn main() { assert!(parse("[1, \"a\"]").is_some()) }"#;
const VALUE: &str = include_str!("text/json/value.rs");

const LALRPOP: &str = r#"
lalrpop_util::lalrpop_mod!(json);
use super::value::{Value, number, string};
pub fn parse(text: &str) -> Option<Value<'_>> { json::JsonParser::new().parse(text).ok() }"#;

/// A crate whose module `parser` is one of those that `text` races.
fn package(name: &str, dependencies: &str, parser: &str) -> Scratch {
    let scratch = Scratch::new(&format!("cold-{name}"));
    let head = "[workspace]\n[package]\nname = \"cold\"\nedition = \"2024\"";
    scratch.write("Cargo.toml", &format!("{head}\n[dependencies]\nmemchr = \"2\"\n{dependencies}"));
    scratch.write(
        "src/main.rs",
        &format!("#![allow(dead_code)] mod parser; mod value; use parser::parse; {MAIN}"),
    );
    scratch.write("src/parser.rs", parser);
    scratch.write("src/value.rs", VALUE);
    scratch
}

pub fn run() {
    let runtime = workspace().join("lr-rt");
    let lr =
        package("lr", &format!("lr-rt.path = {runtime:?}"), include_str!("text/json/by_lr.rs"));
    let without =
        format!("lr-rt = {{ path = {runtime:?}, default-features = false }}\nlogos = \"0.16\"");
    let logos = package("logos", &without, include_str!("text/json/by_logos.rs"));
    let both = "lalrpop-util = { version = \"0.23\", features = [\"lexer\", \"unicode\"] }\n[build-dependencies]\nlalrpop = \"0.23\"";
    let lalrpop = package("lalrpop", both, LALRPOP);
    lalrpop.write("build.rs", "fn main() { lalrpop::process_src().unwrap() }");
    lalrpop.write("src/json.lalrpop", include_str!("../peers/json_text.lalrpop"));
    let engine = format!("lr-engine.path = {:?}", workspace().join("lr-engine"));
    let mut expansion = Vec::new();
    let source = lr.root.join("src/parser.rs");
    lr_cli::run(vec!["cargo-lr".into(), "expand".into(), source.into()], &mut expansion);
    let expanded = package("expanded", &engine, str::from_utf8(&expansion).unwrap());
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    println!("a cold build of JSON: CPU seconds, times the first, wall seconds on {cores} cores");
    let mut first = None;
    for (name, scratch) in
        [("LALRPOP", lalrpop), ("lr", lr), ("lr, logos", logos), ("lr, expanded", expanded)]
    {
        scratch::run(&mut scratch.cargo("fetch"), "");
        let start = Instant::now();
        let seconds = measure(&scratch, "cargo run --target-dir fresh").0;
        let wall = start.elapsed().as_secs_f64();
        let ratio = seconds / *first.get_or_insert(seconds);
        println!("  {name:<14}{seconds:>7.1}{ratio:>7.2}{wall:>7.1}");
    }
}
