//! `cargo lr expand`.

use crate::{block, file, output, run};
use lr_test_support::scratch::{self, Scratch, workspace};
use std::path::Path;

/// A package that depends on `lr-engine` alone.
fn package(name: &str, more: &str) -> Scratch {
    let scratch = Scratch::new(name);
    let engine = workspace().join("lr-engine");
    let head = format!("[workspace]\n[package]\nname = {name:?}\nedition = \"2024\"");
    scratch.write(
        "Cargo.toml",
        &format!("{head}\n[dependencies]\nlr-engine.path = {engine:?}\n{more}"),
    );
    scratch
}

#[test]
fn the_expansion_needs_only_the_engine_and_has_no_warning() {
    let expansion = output("expand", &file("sums.rs", include_str!("expand/sums.rs")));
    let scratch = package("expanded", "[features]\nminus = []");
    scratch.write("src/main.rs", &expansion);
    assert_eq!(scratch::run(&mut scratch.shared_cargo("run --quiet"), ""), "no minus\n");
    assert_eq!(
        scratch::run(&mut scratch.shared_cargo("run --quiet --features minus"), ""),
        "minus\n"
    );
    for comment in ["// A comment beside the block.", "// A comment in the block."] {
        assert!(expansion.contains(comment));
    }

    let version = env!("CARGO_PKG_VERSION");
    scratch.write(
        "src/main.rs",
        &expansion.replace(&format!("is_version(\"{version}\")"), "is_version(\"0.0.1\")"),
    );
    let errors = String::from_utf8(scratch.shared_cargo("check").output().unwrap().stderr).unwrap();
    assert!(errors.contains(&format!("this parser needs lr-engine ={version}")), "{errors}");
}

#[test]
fn check_fails_only_for_a_stale_file() {
    let source = format!("// one\n{}\n", block("A"));
    let expansion = output("expand", &file("g.rs", &source));
    let check = |source: &str, stored: &str| {
        let (status, output, _) = run(
            &format!("expand --check {}", file("out.rs", stored).display()),
            &file("g.rs", source),
        );
        assert_eq!(output, "");
        status
    };
    assert_eq!(check(&source, &expansion), 0);
    assert_eq!(check(&format!("\u{feff}{}", source.replace('\n', "\r\n")), &expansion), 0);
    assert_eq!(check(&source, &expansion.replace('\n', "\r\n")), 0);
    assert_eq!(check(&source.replace("one", "two"), &expansion), 1);
    assert_eq!(check(&source.replace("X = 0", "X = 1"), &expansion), 1);
    assert_eq!(run("expand --check missing.rs", &file("g.rs", &source)).0, 2);
}

#[test]
fn the_macros_imports_go() {
    for (before, after) in [
        ("use lr_rt::grammar;\n", ""),
        ("#[cfg(test)]\npub(crate) use ::lr_rt::grammar;\n", ""),
        ("use lr_rt::{grammar};\n", ""),
        ("use lr_rt::{grammar, Error};\n", "use lr_engine::{Error};\n"),
        ("use lr_rt::{Error, grammar};\n", "use lr_engine::{Error};\n"),
        ("#[macro_use]\nextern crate lr_rt;\n", "extern crate lr_engine;\n"),
        ("use lr_rt::*;\n", "#[allow(unused_imports)]\nuse lr_engine::*;\n"),
        ("use lr_rt as lr;\n", "#[allow(unused_imports)]\nuse lr_engine as lr;\n"),
        ("use other::lr_rt::grammar as g;\n", "use other::lr_rt::grammar as g;\n"),
    ] {
        let expansion =
            output("expand", &file("g.rs", format!("{before}struct A;\nlr_rt::{}", block("A"))));
        assert!(expansion.contains(&format!("one.\n\n{after}struct A;\n")), "{before}");
    }
}

#[test]
fn what_cannot_be_expanded_is_an_error_and_prints_nothing() {
    let with = |rule: &str| {
        format!("grammar! {{ impl A {{ tokens u8 {{ X = 0 }} pub rule s {{ {rule} }} }} }}")
    };
    let options = String::from_iter((0..13).map(|index| format!("#[cfg(o{index})] X, ")));
    for (source, status, message) in [
        (with("s s, X"), 1, "ambiguous grammar"),
        (with("X => { let = ; }"), 2, "g.rs:1:65: this is not valid Rust"),
        (with(&options), 2, "at most 12 `cfg` options"),
        (format!("macro_rules! m {{ ($x:tt) => {{ {} }} }}", with("$x")), 2, "a macro fills in"),
        ("fn main() {}".to_owned(), 2, "has no `grammar!` block"),
    ] {
        let (found, output, errors) = run("expand", &file("g.rs", source));
        assert!(found == status && output.is_empty() && errors.contains(message), "{errors}");
    }
    let (status, output, errors) = run("expand", &file("g.rs", with("#[cfg(twice)] s s, X")));
    assert!(
        status == 0
            && output.contains("compile_error!")
            && errors.contains("will not compile under `cfg(twice)`"),
        "{errors}"
    );
}

/// Copies the Rust files and the data under `folder`, each grammar expanded.
fn copy_expanded(scratch: &Scratch, folder: &Path, to: &str) {
    for entry in std::fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        let target = format!("{to}/{name}");
        if entry.path().is_dir() {
            copy_expanded(scratch, &entry.path(), &target);
        } else if let Ok(text) = std::fs::read_to_string(entry.path()) {
            let has_block = name.ends_with(".rs") && text.contains("grammar! {");
            let text = if has_block {
                output("expand", &entry.path())
            } else {
                text.replace("lr_rt", "lr_engine").replace("lr-rt", "lr-engine")
            };
            scratch.write(&target, &text);
        }
    }
}

#[test]
#[ignore = "builds all the examples again"]
fn the_examples_pass_their_own_tests_when_expanded() {
    let scratch = Scratch::new("expanded-examples");
    copy_expanded(&scratch, &workspace().join("examples"), "examples");
    let languages = scratch.root.join("examples/languages/Cargo.toml");
    let manifest = std::fs::read_to_string(&languages).unwrap();
    let support = format!("{:?}", workspace().join("tests/support"));
    std::fs::write(languages, manifest.replace("\"../../tests/support\"", &support)).unwrap();
    scratch.write(
        "Cargo.toml",
        &format!(
            "[workspace]\nresolver = \"3\"\nmembers = [\"examples\", \"examples/languages\", \"examples/seconds\"]\n\
             package = {{ edition = \"2024\", license = \"MIT\" }}\nlints.rust.warnings = \"deny\"\n\
             dependencies = {{ lr-engine.path = {:?}, proc-macro2 = \"1\", quote = \"1\" }}\n[profile.dev]\ndebug = false",
            workspace().join("lr-engine"),
        ),
    );
    let results = scratch::run(&mut scratch.cargo("test --workspace"), "");
    assert!(results.matches(" ... ok").count() > 50, "{results}");
    scratch::run(&mut scratch.cargo("clippy --workspace --all-targets"), "");
    let tree = scratch::run(&mut scratch.cargo("tree --workspace --edges normal"), "");
    assert!(tree.contains("lr-engine") && !tree.contains("lr-macros"));
}
