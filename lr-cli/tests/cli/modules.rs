//! The Rust files that a package compiles.

use crate::{Tree, block};

#[test]
fn modules_are_followed_as_rustc_follows_them() {
    let tree = Tree::new();
    let root = r#"mod plain; pub mod folder; mod r#type;
        mod inline { mod deep; #[path = "named.rs"] mod other; }
        #[path = "../../shared/outside.rs"] mod outside;
        #[cfg_attr(any(), path = "unchosen.rs")] #[cfg_attr(all(), path = "chosen.rs")] mod either;
        #[path = "lib.rs"] mod itself;
        mod missing;
        fn f() { include!("parts/body.in"); }
        include!(concat!(env!("CARGO_MANIFEST_DIR"), "/.hidden/joined.rs"));
        wrapper! { mod wrapped; }"#;
    tree.package("p", "p").write("p/src/lib.rs", root);
    tree.write(
        "p/src/plain.rs",
        r#"mod child; #[path = "beside.rs"] mod b; mod i { mod nested; }"#,
    );
    tree.write("p/src/folder/mod.rs", "mod inner;").write("p/tests/t.rs", "mod common;");
    tree.write("shared/outside.rs", "mod sibling;");
    let compiled = [
        ("p/src/beside.rs", "Beside"),
        ("p/src/chosen.rs", "Chosen"),
        ("p/src/folder/inner.rs", "Inner"),
        ("p/src/inline/deep.rs", "Deep"),
        ("p/src/inline/named.rs", "Named"),
        ("p/src/plain/child.rs", "Child"),
        ("p/src/plain/i/nested.rs", "Nested"),
        ("p/src/type.rs", "Raw"),
        ("p/src/wrapped.rs", "Wrapped"),
        ("p/build.rs", "Build"),
        ("p/tests/common/mod.rs", "Common"),
        ("p/.hidden/joined.rs", "Joined"),
        ("p/src/parts/body.in", "Included"),
        ("shared/sibling.rs", "Sibling"),
    ];
    for (path, name) in compiled {
        tree.write(path, block(name));
    }
    for path in ["src/child.rs", "src/either.rs", "src/unchosen.rs", "tests/ui/fails.rs"] {
        tree.write(&format!("p/{path}"), block("Uncompiled"));
    }
    let (names, notes) = tree.grammars("p", "");
    assert_eq!(names, compiled.map(|(_, name)| name).join(" "));
    assert!(notes.contains("no target compiles") && notes.ends_with("rs and 1 more\n"), "{notes}");
    assert_eq!(tree.grammars("p", "tests/ui").0, "Uncompiled");
}

#[test]
fn a_file_that_is_turned_off_is_read_only_if_it_is_named() {
    let tree = Tree::new();
    let manifest = "[features]\nx = []\n[[example]]\nname = 'e'\nrequired-features = ['x']";
    tree.package_with("", "p", manifest).write("examples/e.rs", block("Example"));
    tree.write("src/lib.rs", "#[cfg(feature = \"x\")] mod gated;")
        .write("src/gated.rs", block("Gated"));
    let (names, notes) = tree.grammars("", "");
    assert_eq!((&*names, notes.matches("needs `feature = \"x\"`").count()), ("", 2), "{notes}");
    assert_eq!(tree.grammars("", "-F x").0, "Gated Example");
    assert_eq!(tree.grammars("", "src/gated.rs").0, "Gated");
}

#[test]
fn a_compiled_file_that_cannot_be_read_is_an_error() {
    let tree = Tree::new();
    tree.package("", "p").write("src/lib.rs", format!("mod open; {}", block("A")));
    tree.write("src/open.rs", "mod inner; fn f( {").write("src/draft.rs", "grammar! {");
    let (status, summary, errors) = tree.run("", "check");
    assert!(status == 2 && summary.starts_with("A: "), "{summary}");
    assert!(errors.contains("open.rs:1:") && errors.lines().count() == 1, "{errors}");
}
