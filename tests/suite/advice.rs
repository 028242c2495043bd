//! Each kind of advice is applied as the message words it, and the conflicts go.

use lr_test_support::{Actions, Spec};
use lr_tests::Analysed;

/// What stands between backticks.
fn quoted(help: &str) -> Vec<&str> {
    help.split('`').skip(1).step_by(2).collect()
}

/// `block` as `help` would have it, or none if that is no instruction.
fn follow(block: &str, help: &str) -> Option<String> {
    let (mut text, quoted) = (block.to_owned(), quoted(help));
    for (index, &words) in quoted.iter().enumerate() {
        if words == "#[inline]" {
            for name in &quoted[..index] {
                let visibility = if *name == "start" { "pub " } else { "" };
                let header = format!("{visibility}rule {name} ");
                text = text.replace(&header, &format!("#[inline] {header}"));
            }
        } else if words.starts_with("#[lr(") && words.contains("lookahead") {
            text = format!("{words} {}", text.split_once(")]").unwrap().1);
        } else if words == "algorithm" {
            text = text.split_once(")]").unwrap().1.to_owned();
        } else if let Some(line) = words.strip_prefix("precedence { ") {
            text = text.replace("precedence {\n}", &format!("precedence {{ {line}"));
        } else if words.starts_with("left ") {
            text = text.replacen(";\n}", &format!("; {words} }}"), 1);
        } else if words == "level" && quoted.get(index + 1) == Some(&"left") {
            let line = text
                .lines()
                .find(|line| line.starts_with("level") && line.contains(quoted[index + 2]));
            text = text.replace(line.unwrap(), &line.unwrap().replace("level", "left"));
        }
    }
    (text != block).then_some(text)
}

/// The help of the one error, after checking that each instruction in it works.
fn advice(spec: &Spec, options: &str) -> String {
    let block = spec.block("User", options, Actions::Numbers);
    let [error] = &*Analysed::new(&block).errors else { panic!("not one error: {block}") };
    let fixed: Vec<_> = error.help.iter().filter_map(|help| follow(&block, help)).collect();
    assert!(!fixed.is_empty(), "{error:?}");
    fixed.iter().for_each(|fixed| assert_eq!(Analysed::new(fixed).errors, [], "{fixed}"));
    error.help.join("\n")
}

#[test]
fn ten_operators_are_one_problem() {
    let operators: String =
        "abcdefghij".chars().map(|operator| format!("E {operator} E | ")).collect();
    let spec = Spec::textbook(&format!("E → {operators}- E | E ! | E ? E : E | n"));
    assert!(advice(&spec, "").contains(r#"add `precedence { left "a" "b""#));
}

#[test]
fn operators_that_precedence_does_not_yet_cover() {
    let sums = Spec::textbook(crate::textbook::AMBIGUOUS_SUMS);
    assert!(advice(&sums.clone().with_levels(&[r#"left "+""#]), "").contains(r#"add `left "*";`"#));
    assert!(
        advice(&sums.with_levels(&[r#"left "+""#, r#"level "*""#]), "").contains("change `level`")
    );
    assert!(
        advice(&Spec::textbook("E → E O E | n; O → + | *"), "").contains("mark `O` `#[inline]`")
    );
}

#[test]
fn a_dangling_clause() {
    let block = |attribute| {
        format!(
            "impl User {{ tokens u8 {{ IF = 0, ELSE = 1, X = 2 }} pub rule s {{ X, {attribute} IF s (ELSE s)? }} }}"
        )
    };
    let [error] = &*Analysed::new(&block("")).errors else { panic!() };
    assert_eq!(
        error.help,
        ["to give `ELSE` to the nearest `IF`, put `#[prefer(shift)]` on this production"]
    );
    assert_eq!(Analysed::new(&block(quoted(&error.help[0])[2])).errors, []);
}

#[test]
fn a_reduction_that_comes_too_early() {
    let help = advice(&Spec::textbook("S → A x x y | B x x z; A → a; B → a"), "");
    assert!(
        help.contains("mark `A` and `B` `#[inline]`") && help.contains("lookahead = 3"),
        "{help}"
    );
    let help = advice(&Spec::textbook("S → M L y | a L z; M → N; N → a; L → x | L x"), "");
    assert_eq!(help, "to put the choice off, mark `N` and `M` `#[inline]`");
    let help = advice(&Spec::textbook("G → G R | R; R → id : B; B → B id | ε"), "");
    assert_eq!(help, "2 tokens are enough to choose: use `#[lr(lookahead = 2)]`");
}

#[test]
fn an_artefact_of_the_algorithm() {
    let spec = Spec::textbook("S → a A d | b B d | a B e | b A e; A → c; B → c");
    for algorithm in ["lr0", "slr", "lalr"] {
        assert!(
            advice(&spec, &format!("algorithm = {algorithm}"))
                .starts_with("`ielr` accepts the grammar")
        );
    }
}

#[test]
fn the_advice_for_a_random_grammar_s_only_cause_works() {
    let mut followed = 0;
    for seed in 0..1500 {
        let spec =
            if seed % 2 == 0 { Spec::random(seed) } else { Spec::random_with_precedence(seed) };
        // A search for errors alone is quick, and most grammars have several causes.
        let conflicts =
            Analysed::of(&spec, "resolve = yacc").built.map(|built| built.1.conflicts().distinct);
        if !matches!(conflicts, Some(1..=3)) {
            continue;
        }
        let block = spec.block("User", "", Actions::Numbers);
        let [error] = &*Analysed::new(&block).errors else { continue };
        for fixed in error.help.iter().filter_map(|help| follow(&block, help)) {
            assert_eq!(
                Analysed::new(&fixed).figures()[1..],
                [0, 0],
                "seed {seed}: {error:?}\n{fixed}"
            );
            followed += 1;
        }
    }
    assert!(followed > 60, "{followed}");
}
