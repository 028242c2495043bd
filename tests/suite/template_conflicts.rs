//! A conflict in a template is one error, on its production, with the fix that it gets outside one.

use lr_core::grammar::Term;
use lr_explain::{Advice, FIX_HELP};
use lr_test_support::{Actions, Spec};
use lr_tests::Analysed;
use regex::Regex;

/// Where a template passes its parameter on. Elsewhere it uses the instance `"other"`.
#[derive(Clone, Copy, PartialEq)]
pub enum Passing {
    Everywhere,
    /// To the first symbol of each production, as for a rule that must not begin with a block.
    AtTheStart,
}

/// `text` with each rule as a template, and two entry points for two instances of the one it had.
pub fn as_templates(text: &str, passing: Passing) -> String {
    let pattern = Regex::new(r#""[^"]*"|\w+|\s+|."#).unwrap();
    let tokens = Vec::from_iter(pattern.find_iter(text).map(|token| token.as_str()));
    let names = Vec::from_iter(tokens.windows(3).filter(|run| run[0] == "rule").map(|run| run[2]));
    let mut templates = String::new();
    let mut previous = "";
    for (index, &token) in tokens.iter().enumerate() {
        if token == "pub" {
            let entry = tokens[index + 4];
            templates += &format!(r#"pub rule one {{ {entry}<"one"> }} "#);
            templates += &format!(r#"pub rule other {{ {entry}<"other"> }}"#);
            continue;
        }
        templates += token;
        if names.contains(&token) {
            let is_at_start = ["rule", "{", "}", ",", "]"].contains(&previous);
            let passes = is_at_start || passing == Passing::Everywhere;
            templates += if passes { "<P>" } else { r#"<"other">"# };
        }
        if !token.trim().is_empty() {
            previous = token;
        }
    }
    templates
}

fn block(rules: &str) -> String {
    format!(r#"impl<'s> User {{ lexer &'s str {{ N = "[0-9]+" }} {rules} }}"#)
}

/// For each error, the production that it stands in.
fn places(analysed: &Analysed) -> Vec<String> {
    let written = &analysed.built.as_ref().unwrap().0.written;
    let place = |site| {
        let mut productions = written.productions.values();
        let production = productions.find(|production| {
            production.site == site || production.terms.iter().any(|term| term.site == site)
        });
        Term::joined(&production.unwrap().terms, " ")
    };
    analysed.errors.iter().map(|error| place(error.site)).collect()
}

/// Checks that `rules` have an error on each of `productions`, and that their fixes leave none.
#[track_caller]
fn is_fixed(rules: &str, productions: &[&str]) {
    let mut text = block(rules);
    for done in 0..productions.len() {
        let analysed = Analysed::new(&text);
        assert_eq!(places(&analysed), productions[done..], "{:#?}", analysed.errors);
        let error = &analysed.errors[0];
        assert_eq!(error.help.last().unwrap(), FIX_HELP, "{error:#?}");
        text = analysed.follow(&text, error).swap_remove(0);
    }
    assert_eq!(Analysed::new(&text).errors, []);
}

#[test]
fn two_causes_in_many_instances_are_two_errors() {
    is_fixed(
        r#"pub rule top { s<"plain"> }
        rule s<IN> {
            ";", "when" N s<IN> ("otherwise" s<IN>)?, "repeat" s<IN> "until" N ";"?,
            "loop" "{" s<"loop">* "}", "fn" "{" s<"fn">* "}", #[when(IN == "loop")] "break",
        }"#,
        &[r#""when" N s<IN> ("otherwise" s<IN>)?"#, r#""repeat" s<IN> "until" N ";"?"#],
    );
}

#[test]
fn a_template_is_marked_inline() {
    is_fixed(
        r#"pub rule top { "a" pair<"a">, "b" pair<"b"> }
        rule pair<P> { name<P> gap "x", N gap "y" } rule name<P> { N } rule gap { "-", gap "-" }"#,
        &["N"],
    );
}

#[test]
fn two_instances_that_compete_are_merged_by_inlining() {
    is_fixed(
        r#"pub rule top { name<"a"> gap "x", name<"b"> gap "y", "!" name<"c"> gap, "!" name<"a"> gap "z" }
        rule name<P> { N } rule gap { "-", gap "-" }"#,
        &["N"],
    );
}

#[test]
fn a_list_in_a_template_is_one_cause() {
    let analysed = Analysed::new(&block(
        r#"pub rule top { "a" item<"a">+, "b" twice<"a">, "c" twice<"b">, "d" twice<"c"> }
        rule twice<P> { "(" item<P>+ item<P>* ")" } rule item<P> { N }"#,
    ));
    assert_eq!(places(&analysed), [r#""(" item<P>+ item<P>* ")""#]);
}

#[test]
fn what_an_attribute_has_given_up_does_not_keep_operators_from_their_levels() {
    is_fixed(
        r#"pub rule top { statement<"a">* } rule statement<P> { #[prefer(shift)] e<P> }
        rule e<P> { e<P> "*" e<"b">, e<P> "-" e<"b">, "-" e<"b">, N }"#,
        &[r#"e<P> "*" e<"b">"#],
    );
}

#[test]
fn a_random_grammar_gets_the_same_advice_as_templates() {
    let advice = |block: &str| {
        let Analysed { built, explanations, .. } = Analysed::new(block);
        built?;
        let kinds = explanations.iter().map(|explanation| {
            let advice = explanation.advice.as_ref();
            advice.map(|advice| (std::mem::discriminant(advice), Advice::is_safe(advice)))
        });
        Some(Vec::from_iter(kinds))
    };
    let mut fixes = 0;
    for seed in 0..120 {
        let plain = Spec::random(seed).block("User", "", Actions::Numbers);
        let Some(wanted) = advice(&plain).filter(|advice| advice.len() <= 3) else { continue };
        let templates = as_templates(&plain, Passing::Everywhere);
        assert_eq!(advice(&templates).as_ref(), Some(&wanted), "{templates}");
        fixes += wanted.iter().flatten().count();
    }
    assert!(fixes > 10, "{fixes}");
}

#[test]
fn the_shifts_that_one_attribute_decides_are_one_cause() {
    let analysed = Analysed::new(&block(
        r#"pub rule top { "a" s<"a">*, "b" s<"b">* }
        rule s<P> { ";", N end<P>, "return" N? end<P> } rule end<P> { ";", () }"#,
    ));
    assert_eq!(places(&analysed), ["()"]);
}
