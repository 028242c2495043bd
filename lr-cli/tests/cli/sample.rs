//! `sample`.

use crate::{EXPRESSIONS, Tree, file, output, run};

#[test]
fn sentences_are_seeded_bounded_and_accepted() {
    let path = file(
        "g.y",
        "%nonassoc '<'\n%left '+'\n%%\ne: e '<' e | e '+' e | '(' e ')' | 'n' | error;",
    );
    let sentences = output("sample --seed 7 --count 25 --size 11", &path);
    assert_eq!(sentences, output("sample --seed 7 --count 25 --size 11", &path));
    assert_ne!(sentences, output("sample --seed 8 --count 25 --size 11", &path));
    assert_eq!(sentences.lines().count(), 25);
    for sentence in sentences.lines() {
        assert!(sentence.split(' ').count() <= 11);
        output(&format!("trace -- {sentence}"), &path);
    }
}

#[test]
fn every_production_is_covered_or_named() {
    let path = file("g.y", format!("{EXPRESSIONS}F: '[' error ']';"));
    let (_, sentences, notes) = run("sample --cover --size 1", &path);
    let traces: String =
        sentences.lines().map(|sentence| output(&format!("trace -- {sentence}"), &path)).collect();
    assert!((1..=6).all(|number| traces.contains(&format!("reduce {number}:"))), "{sentences}");
    assert_eq!(notes, "note: found no sentence that uses F → [ error ]\n");
}

#[test]
fn a_labelled_inline_rule_is_covered_where_it_is_used() {
    let rules = r#"pub rule all { sign "a" } #[inline] #[label("a sign")] rule sign { "+", "-" }"#;
    let path = file("g.rs", format!("grammar! {{ impl<'s> P {{ lexer &'s str {{}} {rules} }} }}"));
    let (_, sentences, notes) = run("sample --cover", &path);
    assert_eq!((&*sentences, &*notes), ("+a\n-a\n", ""));
}

#[test]
fn a_file_in_the_folder_is_replaced_only_by_force() {
    let tree = Tree::new();
    tree.write("g.y", "%%\ns: 'a';").write("cases/2.txt", "my own");
    let read = |name| std::fs::read_to_string(tree.path(name)).ok();
    let (status, _, errors) = tree.run("", "sample g.y -o cases");
    assert!(status == 2 && errors.contains("2.txt: it exists already"), "{errors}");
    assert_eq!([read("cases/1.txt"), read("cases/2.txt")], [None, Some("my own".to_owned())]);
    assert_eq!(tree.run("", "sample g.y -o cases --force").0, 0);
    assert_eq!(read("cases/2.txt").unwrap(), "a");
    // The same sentences again lose nothing.
    assert_eq!(tree.run("", "sample g.y -o cases").0, 0);
}
