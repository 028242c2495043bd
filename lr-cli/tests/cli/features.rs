//! The features and the `cfg` options that a grammar is read with.

use crate::{Tree, block, finish};

/// A grammar for each feature, which is there only if the feature is on.
fn one_for_each(features: &str) -> String {
    let gated = |name| format!("#[cfg(feature = {name:?})] {}\n", block(name));
    features.split(' ').map(gated).collect()
}

#[test]
fn features_are_on_as_in_cargo() {
    let tree = Tree::new();
    let manifest = "[features]
        default = ['a']
        a = ['b', 'weak?/x']
        b = []
        c = ['strong/x', 'dep:hidden']
        [dependencies]
        weak = { version = '1', optional = true }
        strong = { version = '1', optional = true }
        hidden = { version = '1', optional = true }";
    tree.package_with("", "p", manifest);
    tree.write("src/lib.rs", one_for_each("a b c weak strong hidden"));
    for (words, wanted) in [
        ("", "a b"),
        ("src/lib.rs", "a b"),
        ("--no-default-features", ""),
        ("--no-default-features -F c,p/b", "b c strong"),
        (". --features weak/x --cfg feature=\"c\"", "a b c weak"),
        ("--all-features", "a b c weak strong"),
    ] {
        assert_eq!(tree.grammars("", words).0, wanted, "{words}");
    }
    let (status, _, errors) = tree.run("", "check -F hidden");
    assert!(status == 2 && errors.contains("`p` has no feature `hidden`"), "{errors}");
    let (status, _, errors) = tree.run("", "table --no-default-features");
    assert!(status == 2 && errors.contains("lib.rs:1: a grammar is left out"), "{errors}");
    assert!(!tree.path("Cargo.lock").exists() && !tree.path("target").exists());
}

#[test]
fn members_turn_on_the_features_of_those_that_they_depend_on() {
    let tree = Tree::new();
    tree.write("Cargo.toml", "[workspace]\nmembers = ['app', 'parser']\nresolver = '3'");
    let app = "[features]
        more = ['syntax/c']
        [dependencies]
        syntax = { path = '../parser', package = 'parser', features = ['b'] }
        [target.'cfg(any())'.dependencies]
        syntax = { path = '../parser', package = 'parser', features = ['d'] }";
    tree.package_with("app", "app", app);
    tree.package_with(
        "parser",
        "parser",
        "[features]\ndefault = ['a']\na = []\nb = []\nc = []\nd = []",
    );
    tree.write("parser/src/lib.rs", one_for_each("a b c d"));
    assert_eq!(tree.grammars("parser", "").0, "a");
    assert_eq!(tree.grammars("", "").0, "a b");
    assert_eq!(tree.grammars("app", "--workspace --no-default-features -F more").0, "a b c");
}

#[test]
fn a_lalrpop_file_has_the_features_of_its_package() {
    let tree = Tree::new();
    tree.package_with("", "p", "[features]\ndefault = ['b']\nb = []");
    tree.write("src/g.lalrpop", r#"grammar; pub A = { "a", #[cfg(feature = "b")] "b" };"#);
    assert_eq!(tree.run("", "trace -- b").0, 0);
    assert_eq!(tree.run("", "trace --no-default-features -- b").0, 1);
}

#[test]
fn outside_a_package_the_flags_alone_give_the_features() {
    let tree = Tree::new();
    tree.write("g.rs", one_for_each("a b"));
    assert_eq!(tree.grammars("", "g.rs -F b").0, "b");
    assert_eq!(tree.grammars("", "g.rs --all-features").0, "a b");
}

#[test]
fn a_broken_manifest_matters_only_where_features_could() {
    let tree = Tree::new();
    tree.write("Cargo.toml", "[package")
        .write("plain.rs", block("P"))
        .write("g.rs", one_for_each("a"));
    assert_eq!(tree.grammars("", "plain.rs").0, "P");
    let (status, _, errors) = tree.run("", "check g.rs");
    assert!(status == 2 && errors.contains("`cargo metadata` fails"), "{errors}");
}

#[test]
fn the_other_options_are_those_that_rustc_would_have() {
    let tree = Tree::new();
    let gated = |(predicate, name)| format!("#[cfg({predicate})] {}\n", block(name));
    let host = format!("target_os = r{:?}", std::env::consts::OS);
    let all = [(&*host, "Host"), ("target_arch = \"wasm32\"", "Wasm"), ("flagged", "Flagged")];
    tree.write("g.rs", all.map(gated).concat());
    assert_eq!(tree.grammars("", "g.rs").0, "Host");
    assert_eq!(tree.grammars("", "g.rs --target wasm32-unknown-unknown").0, "Wasm");
    let mut flagged = tree.command("", "check g.rs");
    flagged.env_remove("CARGO_ENCODED_RUSTFLAGS").env("RUSTFLAGS", "--cfg flagged");
    assert!(finish(flagged).1.contains("Flagged: "));
    let (status, _, errors) = tree.run("", "check g.rs --target nowhere");
    assert!(status == 2 && errors.contains("nowhere"), "{errors}");
}

#[test]
fn a_cfg_around_a_call_counts_up_to_the_end_of_its_item() {
    let tree = Tree::new();
    let text = "#[cfg(off)] fn f<A, B>() where A: X, B: Y { OFF } ON
        #[cfg(off)] pub(crate) mod inner { OFF } ON
        mod inner { #![cfg(off)] OFF } ON
        #[cfg_attr(true, cfg(off))] impl T { fn f() { OFF } } ON
        #[cfg(off)] const C: Map<A, B> = S {} + { OFF }; ON
        fn f() { match x { #[cfg(off)] S { a } => { OFF } _ => { ON } } }
        fn f() { #[cfg(off)] if a {} else { OFF } ON }
        cfg_if::cfg_if! { if #[cfg(off)] { OFF } else if #[cfg(true)] { ON } else { OFF } }
        cfg_select! { off => { OFF } _ => { ON } }
        #[cfg(test)] mod tests { ON }";
    tree.write("g.rs", text.replace("OFF", &block("Off")).replace("ON", &block("On")));
    let (names, notes) = tree.grammars("", "g.rs");
    assert_eq!(names, ["On"; 10].join(" "));
    assert_eq!(notes.matches("a grammar is left out, since it needs `").count(), 10, "{notes}");
}
