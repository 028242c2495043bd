//! The examples that come with a conflict are true.

use lr_explain::Reason;
use lr_test_support::Spec;
use lr_tests::Analysed;

#[test]
fn examples_on_random_grammars_are_valid() {
    let reasons: Vec<_> =
        (0..150).flat_map(|seed| Analysed::of(&Spec::random(seed), "").check_examples()).collect();
    let count = |wanted| reasons.iter().filter(|&&reason| reason == wanted).count();
    assert!(
        count(Reason::Ambiguous) > 100
            && count(Reason::TooEarly) > 10
            && count(Reason::Undetermined) > 5
    );
}

#[test]
fn an_ambiguity_through_unit_productions_is_found_on_its_shortest_input() {
    let analysed = Analysed::of(&Spec::textbook("E → P | N; P → N | P + N; N → n"), "");
    assert_eq!(analysed.check_examples(), [Reason::Ambiguous]);
    assert_eq!(analysed.errors[0].message, r#"ambiguous grammar: `"n" •` can be read in two ways"#);
}

#[test]
fn palindromes_are_not_called_ambiguous() {
    assert_eq!(
        Analysed::of(&Spec::textbook("S → a S a | b S b | ε"), "").check_examples(),
        [Reason::Undetermined]
    );
}

#[test]
fn ten_causes_are_shown_and_the_rest_counted() {
    let clauses: Vec<_> = (0..13).map(|n| format!("if{n} S | if{n} S else{n} S")).collect();
    let errors =
        Analysed::of(&Spec::textbook(&format!("S → x | {}", clauses.join(" | "))), "").errors;
    assert_eq!(errors.len(), 11);
    assert!(errors[10].message.ends_with("more causes of conflicts not shown"), "{:?}", errors[10]);
}

#[test]
fn a_rule_whose_only_derivation_is_huge_stands_as_its_name() {
    let doubling: String = (0..40).map(|n| format!("R{n} → R{0} R{0}; ", n + 1)).collect();
    let errors =
        Analysed::of(&Spec::textbook(&format!("S → R0 a b | a c; {doubling}R40 → ε")), "").errors;
    assert!(errors[0].details[1].contains("R1"), "{errors:?}");
}
