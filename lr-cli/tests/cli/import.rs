//! `import`.

use crate::{DANGLING, figures, file, output, run};
use lr_test_support::corpus;
use lr_test_support::scratch::{self, Scratch};
use std::path::{Path, PathBuf};

#[test]
fn the_result_has_readable_names_the_old_actions_and_the_same_automaton() {
    let path = file("g.y", crate::yacc::UNTIDY);
    let rust = output("import", &path);
    for wanted in [
        "rule type_ {",
        "rule exp_list {",
        r#""\n" = Token::Newline,"#,
        "self_ = Token::SelfWord,",
        "// { $$ = 1'000; }",
        r#"#[label("number")]"#,
    ] {
        assert!(rust.contains(wanted), "{wanted}: {rust}");
    }
    assert_eq!(figures("", &file("g.rs", rust)), figures("", &path));
    assert!(output("import", &file("g.y", DANGLING)).contains("#[lr(resolve = yacc, expect = 1)]"));
}

#[test]
fn regrouping_that_changes_a_winner_is_warned_of() {
    let (status, rust, warnings) =
        run("import", &file("g.y", "%%\ns: a | b; a: 'y'; b: 'x'; a: 'x';"));
    assert!(
        status == 0 && warnings.contains("is settled differently") && rust.contains("// Warning: "),
        "{warnings}"
    );
}

fn bison_examples(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let is_grammar = |path: &Path| {
        path.extension().is_some_and(|extension| extension == "y" || extension == "yy")
    };
    paths
        .flat_map(|path| {
            if path.is_dir() {
                bison_examples(&path)
            } else {
                Vec::from_iter(is_grammar(&path).then_some(path))
            }
        })
        .collect()
}

#[test]
#[ignore = "needs LR_GRAMMARS and LR_BISON_EXAMPLES"]
fn real_grammars_import_and_compile() {
    let examples = bison_examples(&corpus::folder("LR_BISON_EXAMPLES"));
    assert!(examples.len() > 10);
    let real = corpus::rows().into_iter().map(|row| corpus::path(&row.name));
    let own = [file("untidy.y", crate::yacc::UNTIDY), file("hostile.y", crate::files::HOSTILE)];
    let scratch = Scratch::new("imports");
    let mut modules = "#![deny(warnings)]\n".to_owned();
    for (index, path) in real.chain(examples).chain(own).enumerate() {
        scratch.write(&format!("src/g{index}.rs"), &output("import", &path));
        assert_eq!(
            figures("", &scratch.root.join(format!("src/g{index}.rs"))),
            figures("", &path),
            "{path:?}"
        );
        modules += &format!("pub mod g{index};\n");
    }
    scratch.write("src/lib.rs", &modules);
    scratch::run(&mut scratch.cargo("check"), "");
}
