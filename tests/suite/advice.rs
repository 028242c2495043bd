//! Each kind of advice is applied as the message words it, and the conflicts go.

use lr_core::id::Id;
use lr_explain::{Advice, Change, FIX_HELP, Loss, Settling};
use lr_test_support::{Actions, Rng, Spec, Token};
use lr_tests::{Analysed, Interpreter};

/// The help of the one error, after checking that each instruction in it works.
fn advice(spec: &Spec, options: &str) -> String {
    let block = spec.block("User", options, Actions::Numbers);
    let analysed = Analysed::new(&block);
    let [error] = &*analysed.errors else { panic!("not one error: {block}") };
    let fixed = analysed.follow(&block, error);
    assert!(!fixed.is_empty(), "{error:?}");
    fixed.iter().for_each(|fixed| assert_eq!(Analysed::new(fixed).errors, [], "{fixed}"));
    let (last, help) = error.help.split_last().unwrap();
    assert_eq!(last, FIX_HELP);
    help.join("\n")
}

#[test]
fn ten_operators_are_one_problem() {
    let operators: String =
        "abcdefghij".chars().map(|operator| format!("E {operator} E | ")).collect();
    let help = advice(&Spec::textbook(&format!("E → {operators}- E | E ! | E ? E : E | n")), "");
    assert!(help.contains(r#"right { start "?" start ":" start }"#), "{help}");
    assert!(help.contains(r#"the order of `start "a" start`, `start "b" start`"#), "{help}");
}

#[test]
fn operators_that_precedence_does_not_yet_cover() {
    let sums = Spec::textbook(crate::textbook::AMBIGUOUS_SUMS);
    for lines in [&[r#"left "+""#][..], &[r#"left "+""#, r#"level "*""#]] {
        let help = advice(&sums.clone().with_levels(lines), "");
        assert!(
            help.contains("in place of their lines")
                && help.contains(r#"left { start "*" start }"#)
        );
    }
    let help = advice(&sums.with_levels(&[r#"right "*""#, r#"level "+""#]), "");
    assert!(
        help.contains("right { start \"*\" start }\n        left { start \"+\" start }"),
        "{help}"
    );
}

#[test]
fn operators_that_levels_cannot_reach() {
    let help = advice(&Spec::textbook("E → E O E | n; O → + | *"), "");
    assert!(
        help.starts_with(r#"mark `O` `#[inline]` and add `precedence { left "+"; left "*"; }`"#),
        "{help}"
    );
    let apart = Spec::textbook("E → E + E | E * E | U | n; U → - E");
    let help = advice(&apart.clone().with_levels(&[r#"left "*""#]), "");
    assert!(help.contains(r#"add `left "+";` before the line of `"*"`"#), "{help}");
    assert!(help.contains(r#"[ "-" "n" ] "*" "n""#), "{help}");
    assert!(
        advice(&apart.with_levels(&[r#"left "+""#, r#"level "*""#]), "").contains("change `level`")
    );
}

#[test]
fn a_dangling_clause() {
    let help = advice(&Spec::textbook("S → x | if S | if S else S"), "");
    assert_eq!(
        help,
        r#"to give `"else"` to the nearest `"if"`, put `#[prefer(shift)]` on this production"#
    );
}

#[test]
fn a_rule_that_may_be_empty() {
    for grammar in ["S → M M; M → ε | a", "S → x | if S C; C → ε | else S"] {
        assert!(advice(&Spec::textbook(grammar), "").contains("#[prefer(shift)]"));
    }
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

/// The random grammars that have some conflicts, but not many, each with its block.
fn conflicted(
    seeds: impl Iterator<Item = u64>,
    most: usize,
) -> impl Iterator<Item = (Spec, String)> {
    let spec =
        |seed| if seed % 2 == 0 { Spec::random(seed) } else { Spec::random_with_precedence(seed) };
    // A search for errors alone is quick, and most grammars have several causes.
    let is_wanted = move |spec: &Spec| {
        let built = Analysed::of(spec, "resolve = yacc").built;
        built.is_some_and(|built| (1..=most).contains(&built.1.conflicts().distinct))
    };
    seeds.map(spec).filter(is_wanted).map(|spec| {
        let block = spec.block("User", "", Actions::Numbers);
        (spec, block)
    })
}

#[test]
fn the_advice_for_a_random_grammar_s_only_cause_works() {
    let mut followed = 0;
    for (_, block) in conflicted(0..1500, 3) {
        let analysed = Analysed::new(&block);
        let [error] = &*analysed.errors else { continue };
        let says = |words| error.help.iter().any(|help| help.contains(words));
        for fixed in analysed.follow(&block, error) {
            let [_, shift_reduce, reduce_reduce] = Analysed::new(&fixed).figures();
            if says("the choice is one between ending and going on") {
                assert_eq!(reduce_reduce, 0, "{error:?}\n{fixed}");
                continue;
            }
            let is_partial = says("will be left") || says("for later");
            assert_eq!(shift_reduce + reduce_reduce > 0, is_partial, "{error:?}\n{fixed}");
            followed += 1;
        }
    }
    assert!(followed > 60, "{followed}");
}

/// The parser that follows every conflict of `block`.
fn generalised(block: &str) -> Option<Interpreter> {
    Interpreter::of(Analysed::new(&block.replace("#[lr()]", "#[lr(glr)]")))
}

/// Checks on samples that the one `fixed` block has the sentences of `block`.
fn assert_keeps_sentences(spec: &Spec, block: &str, fixed: &[String]) {
    let [fixed] = fixed else { panic!("{block}") };
    let parsers = [block, fixed].map(|text| generalised(text).unwrap_or_else(|| panic!("{text}")));
    for sentence in spec.sentences(&mut Rng::with_seed(0), 150, 9) {
        let [was, is] = parsers.each_ref().map(|parser| parser.forest(&sentence).is_ok());
        assert_eq!(was, is, "{sentence:?}\n{block}\n{fixed}");
    }
}

#[test]
fn what_is_said_of_lost_sentences_is_true() {
    let (mut kept, mut lost) = (0, 0);
    for (spec, block) in conflicted(0..1500, 12) {
        let (analysed, Some(before)) = (Analysed::new(&block), generalised(&block)) else {
            continue;
        };
        for explanation in &analysed.explanations {
            for Settling { loss, change, .. } in &explanation.refused {
                let Loss::Sentence(sentence) = loss else { continue };
                let sentence = Vec::from_iter(sentence.iter().map(|it| it.index() as Token - 2));
                assert!(before.forest(&sentence).is_ok(), "{change:?}\n{block}");
                let mut offered = explanation.diagnostic.clone();
                offered.help = match change {
                    _ if explanation.advice.is_some() => continue,
                    Change::Prefer(_, side) => {
                        vec![format!("`{}` on this production", side.attribute())]
                    }
                    _ => vec![offered.help[1].replace("if not, ", "")],
                };
                for after in
                    analysed.follow(&block, &offered).iter().filter_map(|it| generalised(it))
                {
                    assert!(after.forest(&sentence).is_err(), "{offered:?}\n{block}");
                    lost += 1;
                }
            }
            if let Some(Advice::Settle(Settling { loss: Loss::None, .. })) = explanation.advice {
                assert_keeps_sentences(
                    &spec,
                    &block,
                    &analysed.follow(&block, &explanation.diagnostic),
                );
                kept += 1;
            }
        }
    }
    assert!(kept > 30 && lost > 100, "{kept} {lost}");
}

#[test]
fn a_fix_keeps_the_sentences_that_precedence_has_left() {
    let mut kept = 0;
    // Only the odd seeds have precedence.
    for (spec, block) in conflicted((1501..5501).step_by(2), 4) {
        let analysed = Analysed::new(&block);
        for explanation in &analysed.explanations {
            if let Some(Advice::Settle(Settling { loss: Loss::None, .. })) = explanation.advice {
                assert_keeps_sentences(
                    &spec,
                    &block,
                    &analysed.follow(&block, &explanation.diagnostic),
                );
                kept += 1;
            }
        }
    }
    assert!(kept > 30, "{kept}");
}

#[test]
fn no_fix_relies_on_a_reading_that_precedence_has_removed() {
    // `- E` never ends before `:`, so `[ - n ] ! : x` has no other reading.
    let spec = Spec::textbook("S → E : x; E → - E | - E : y | E ! | n");
    let spec = spec.with_levels(&[r#"level "-""#, r#"level ":""#]);
    let block = spec.block("User", "", Actions::Numbers);
    let analysed = Analysed::new(&block);
    let [error] = &*analysed.errors else { panic!("{:?}", analysed.errors) };
    let [fixed] = &*analysed.follow(&block, error) else { panic!("{error:?}") };
    let sentence = spec.tokens("- n ! : x");
    assert!(generalised(&block).unwrap().forest(&sentence).is_ok());
    assert!(generalised(fixed).unwrap().forest(&sentence).is_err());
    assert_eq!(
        error.help.last().unwrap(),
        "the search could not tell whether this loses sentences"
    );
}

#[test]
fn a_fix_is_still_made_beside_nonassoc() {
    for grammar in ["E → E < E | E + E | n", "S → E | if S | if S else S; E → E < E | n"] {
        advice(&Spec::textbook(grammar).with_levels(&[r#"nonassoc "<""#]), "");
    }
}
