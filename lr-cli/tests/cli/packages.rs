//! Finding grammars: in the package, in folders and in several files.

use crate::{DANGLING, EXPRESSIONS, Tree, block};

/// The status, and the file and the name of each grammar that `check` takes.
fn checked(tree: &Tree, folder: &str, words: &str) -> (i32, Vec<String>) {
    let (status, lines, _) = tree.run(folder, &format!("check --json {words}"));
    let name = |line| {
        let json: serde_json::Value = serde_json::from_str(line).unwrap();
        ["file", "grammar"].map(|key| json[key].as_str().unwrap().replace('\\', "/")).join(" ")
    };
    (status, lines.lines().map(name).collect())
}

fn found(status: i32, names: &[&str]) -> (i32, Vec<String>) {
    (status, names.iter().map(|&name| name.to_owned()).collect())
}

#[test]
fn with_no_file_the_package_is_searched() {
    let tree = Tree::new();
    tree.package("", "p").package("nested", "nested");
    tree.write("src/lib.rs", "mod calc; mod target; mod talk;");
    tree.write("src/calc.rs", block("Calc")).write("src/target/mod.rs", block("Module"));
    tree.write("examples/e.rs", block("Example")).write("src/unlexable.rs", "fn f( {");
    tree.write("src/talk.rs", "// grammar! is a macro").write("src/binary.rs", [1, 2, 0]);
    for left_out in ["target/a.rs", ".hidden/a.rs", "nested/src/a.rs", "built/a.rs", "a.txt"] {
        tree.write(left_out, block("LeftOut"));
    }
    tree.write("built/CACHEDIR.TAG", "");
    let all = found(0, &["src/calc.rs Calc", "src/target/mod.rs Module", "examples/e.rs Example"]);
    assert_eq!(checked(&tree, "", ""), all);
    assert_eq!(checked(&tree, "", "."), all);
    assert_eq!(checked(&tree, "examples", "").1[0], "../src/calc.rs Calc");
    let (_, summary, errors) = tree.run("", "check");
    assert!(summary.contains("conflicts, in src") && errors.is_empty(), "{summary}{errors}");
}

#[test]
fn the_grammars_of_cargo_lr_itself_are_found_and_sound() {
    let sources = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("src/import");
    let (status, summary, errors) = crate::run("check", &sources);
    assert_eq!((status, summary.matches(" states with ").count(), &*errors), (0, 4, ""));
}

#[test]
fn a_workspace_has_the_grammars_of_its_members() {
    let tree = Tree::new();
    tree.write("Cargo.toml", "[workspace]\nmembers = ['a', 'b']\nexclude = ['c']\n");
    for name in ["a", "b", "c"] {
        tree.package(name, name).write(&format!("{name}/src/lib.rs"), block(&name.to_uppercase()));
    }
    assert_eq!(checked(&tree, "", ""), found(0, &["a/src/lib.rs A", "b/src/lib.rs B"]));
    assert_eq!(checked(&tree, "b", ""), found(0, &["src/lib.rs B"]));
    assert_eq!(checked(&tree, "b", "--workspace").1.len(), 2);
    assert_eq!(checked(&tree, "", ".").1.len(), 3);
}

#[test]
fn a_bad_file_does_not_stop_the_others_and_the_status_is_the_worst() {
    let tree = Tree::new();
    tree.write("a.rs", "grammar! {").write("b.y", DANGLING).write("c.rs", block("C"));
    assert_eq!(checked(&tree, "", "."), found(2, &["b.y b", "c.rs C"]));
    assert_eq!(checked(&tree, "", "missing.rs c.rs"), found(2, &["c.rs C"]));
    assert_eq!(checked(&tree, "", "c.rs b.y ./c.rs"), found(1, &["c.rs C", "b.y b"]));
    let (status, table, errors) = tree.run("", "table a.rs c.rs");
    assert!(status == 2 && table.contains("ACTION") && errors.contains("a.rs:1:10"), "{errors}");
}

#[test]
fn finding_nothing_is_an_error() {
    let tree = Tree::new();
    let refusal = |words, wanted| {
        let (status, _, errors) = tree.run("", words);
        assert!(status == 2 && errors.lines().count() == 1 && errors.contains(wanted), "{errors}");
    };
    refusal("check", "there is no Cargo.toml");
    refusal("check .", "found no `grammar!` block and no LALRPOP or yacc file in .");
    tree.package("", "p");
    refusal("table", "no LALRPOP or yacc file in the package at");
    tree.write("Cargo.toml", "[package");
    refusal("check", "`cargo metadata` fails on");
}

#[test]
#[cfg(unix)]
fn links_are_followed_once_and_never_up() {
    let tree = Tree::new();
    tree.write("in/z.rs", block("Z")).write("shared/s.rs", block("S")).write("up.rs", block("Up"));
    let links = [("in/a.rs", "z.rs"), ("in/here", "."), ("in/up", ".."), ("in/knot", "knot")];
    for (link, to) in links.into_iter().chain([("in/out", "../shared"), ("shared/in", "../in")]) {
        std::os::unix::fs::symlink(to, tree.path(link)).unwrap();
    }
    assert_eq!(checked(&tree, "", "in"), found(0, &["in/z.rs Z", "in/out/s.rs S"]));
}

#[test]
fn other_commands_take_the_first_grammar_or_the_one_that_is_picked() {
    let tree = Tree::new();
    tree.package("", "p").write("src/a.rs", block("A")).write("src/b.y", EXPRESSIONS);
    tree.write("src/lib.rs", "mod a;");
    let (status, _, errors) = tree.run("", "trace -- X");
    assert!(status == 0 && errors.contains("the first of 2 grammars, `A` in src"), "{errors}");
    for picked in ["b", "2"] {
        let (status, _, errors) = tree.run("", &format!("trace --grammar {picked} -- id"));
        assert_eq!((status, &*errors), (0, ""));
    }
    assert!(tree.run("", "table --grammar C").2.ends_with("has no grammar `C`, only: A, b\n"));
    assert!(tree.run("", "import").1.contains("pub rule E"));
    assert!(tree.run("", "import src/a.rs").2.ends_with("a.rs is not a LALRPOP or yacc file\n"));
    tree.write("src/c.rs", block("A")).write("src/lib.rs", "mod a; mod c;");
    assert!(tree.run("", "table --grammar A").2.ends_with("c.rs has one too\n"));
}

#[test]
fn every_spelling_of_trace_means_the_same() {
    let tree = Tree::new();
    tree.package("", "p").write("src/g.y", "%%\ns: '.' 'src' '-' | ;").write("z/h.y", DANGLING);
    let wanted = tree.run("", "trace src/g.y -- . src -").1;
    assert!(wanted.ends_with("accept\n"), "{wanted}");
    for words in [
        "-- . src -",
        "src/g.y . src -",
        "src/g.y . -- src -",
        "src/g.y . --algorithm ielr src -",
        "-- src/g.y . src -",
        "src/g.y z/h.y -- . src -",
        "src z -- . src -",
    ] {
        assert_eq!(tree.run("", &format!("trace {words}")).1, wanted, "{words}");
    }
    tree.write("bare", DANGLING).write("X", "no grammar");
    assert_eq!(tree.run("", "trace -- bare X").0, 0);
    assert!(tree.command("", "trace src/g.y").arg("").output().unwrap().status.success());
}
