//! Which calls are of lr's macro.

use crate::{Tree, block};

/// In `text`, each `LR` is the body of a grammar, and so is each `OTHER`, for some other macro.
fn filled(text: &str) -> String {
    let body = |name| block(name).replace("grammar! ", "");
    text.replace("LR", &body("Lr")).replace("OTHER", &body("Other"))
}

/// Checks that just the `LR`s of a library are read, and gives the notes.
#[track_caller]
fn reads_only_lr(tree: &Tree, text: &str) -> String {
    tree.write("src/lib.rs", filled(text));
    let (names, notes) = tree.grammars("", "");
    assert_eq!(names, vec!["Lr"; text.matches("LR").count()].join(" "), "{notes}");
    notes
}

#[test]
fn it_is_found_under_any_name() {
    let tree = Tree::new();
    tree.package_with("", "p", "[dependencies]\nre-named = { package = 'lr-rt', version = '0.1' }");
    let text = "re_named::grammar! LR ::re_named::grammar! LR
        extern crate re_named as short;
        mod renamed { use re_named::{Error, grammar as parser}; parser! LR }
        mod by_crate { use short::{self as s}; s::grammar! LR }
        mod glob { use std::fmt::*; use unknown::*; use re_named::*; grammar! LR }
        mod source { pub(crate) use re_named::grammar as g; pub use crate::circle::*; }
        mod circle { pub use super::source::*; fn f() { g! LR } }
        mod deep { mod deeper { super::super::source::g! LR crate::circle::g! LR } }
        mod beside_a_module { mod g {} use crate::source::g; g! LR }
        mod child { use short::grammar as private; mod inner { use super::*; private! LR } }
        macro_rules! forward { ($($all:tt)*) => { $crate::source::g! { $($all)* } }; }
        forward! LR";
    assert_eq!(reads_only_lr(&tree, text), "");
}

#[test]
fn a_macro_of_the_crate_hides_it_where_that_is_in_scope() {
    let tree = Tree::new();
    tree.package("", "p");
    let text = "#[macro_use] extern crate lr_rt;
        mod own { grammar! LR macro_rules! grammar { () => {} } grammar! OTHER mod m { grammar! OTHER } }
        fn f() { macro_rules! grammar { () => {} } grammar! OTHER lr_rt::grammar! LR }
        #[cfg(off)] macro_rules! grammar { () => {} }
        grammar! LR
        mod passed { macro_rules! mine { () => {} } pub(crate) use mine as grammar; }
        mod user { use lr_rt::*; use crate::passed::grammar; grammar! OTHER }
        const TEXT: &str = stringify!(grammar! OTHER);
        #[macro_use] mod leaks { macro_rules! grammar { () => {} } }
        grammar! OTHER";
    assert_eq!(reads_only_lr(&tree, text), "");
}

#[test]
fn in_the_edition_of_2015_an_import_starts_at_the_root() {
    let tree = Tree::new();
    tree.write("Cargo.toml", "[package]\nname = 'p'\nedition = '2015'");
    let text = "extern crate lr_rt; mod source { pub use lr_rt::grammar as g; }
        mod user { use source::g; g! LR ::source::g! LR }";
    assert_eq!(reads_only_lr(&tree, text), "");
}

#[test]
fn another_crate_is_looked_into_if_its_source_is_at_hand() {
    let tree = Tree::new();
    let dependencies = "[dependencies]\nfacade.path = 'facade'\nrival.path = 'rival'\nremote = '1'";
    tree.package_with("", "p", dependencies).package("facade", "facade").package("rival", "rival");
    tree.write("facade/src/lib.rs", "pub mod prelude { pub use lr_rt::grammar; }");
    tree.write("rival/src/lib.rs", "#[macro_export] macro_rules! grammar { () => {} }");
    let text = "mod a { use facade::prelude::*; grammar! LR }
        mod b { use rival::*; grammar! OTHER }
        mod c { use remote::*; grammar! { s -> a b; } }
        remote::grammar! OTHER";
    let notes = reads_only_lr(&tree, text);
    assert!(notes.contains("lib.rs:4: `grammar!` is left out") && notes.lines().count() == 1);
    // The user of a named file vouches for what looks like a grammar.
    assert_eq!(tree.grammars("", "src/lib.rs").0, "Lr Other");

    tree.write("src/lib.rs", "pub use lr_rt::grammar as own;");
    tree.write("src/main.rs", filled("#[macro_use(own)] extern crate p; own! LR"));
    assert_eq!(tree.grammars("", "").0, "Lr");
}

#[test]
fn fix_changes_no_other_macro_of_the_file() {
    let tree = Tree::new();
    let call = |name, rule| format!("{name}! {{ impl<'s> P {{ lexer &'s str {{}} {rule} }} }}\n");
    let [draft, fixed] =
        [r#"pub rule e { e "+" e, "n" }"#, r#"pub rule e { left { e "+" e } "n" }"#];
    let text = |rule| {
        let own = "macro_rules! grammar { () => {} } use lr_rt::grammar as parser;\n";
        [own, &call("grammar", draft), &call("parser", rule), &call("lr_rt::grammar", rule)]
            .concat()
    };
    assert_eq!(tree.write("g.rs", text(draft)).run("", "fix g.rs").0, 0);
    assert_eq!(std::fs::read_to_string(tree.path("g.rs")).unwrap(), text(fixed));
}
