//! Help that offers `glr` names what this grammar would lose by it, and nothing else.

use lr_tests::Analysed;

const PALINDROME: &str = r#"pub rule s { "<" s "<", ">" s ">", N, () }"#;
const TYPE_ARGUMENTS: &str = r#"pub rule e { N "<" N ">" N, N, left { e "<" e, e ">" e } }"#;
const TOKENS: &str = r#"tokens u8 { N = 0, "<" = 1, ">" = 2 }"#;

/// Those of the things that can be lost which the help names.
fn losses(options: &str, terminals: &str, rules: &str) -> Vec<&'static str> {
    let block = format!("#[lr({options})] impl<'s> User {{ {terminals} {rules} }}");
    let help = Analysed::new(&block).errors[0].help.concat();
    assert!(help.contains("`#[lr(glr)]`"), "{help}");
    let all = ["recover_", "`error`", "resync", "prefix_", "syntax_", "push_", "contextual"];
    all.into_iter().filter(|loss| help.contains(loss)).collect()
}

#[test]
fn each_offer_names_the_losses() {
    let lexer = r#"lexer &'s str { #[contextual] N = "[0-9]+" }"#;
    for rules in [PALINDROME, TYPE_ARGUMENTS] {
        assert_eq!(losses("", TOKENS, rules), ["recover_", "push_"]);
        assert_eq!(
            losses("prefix, syntax = views", lexer, rules),
            ["recover_", "prefix_", "syntax_", "contextual"]
        );
        let recovering = format!("{rules} pub rule line {{ error N }}");
        assert_eq!(
            losses("resync", TOKENS, &recovering),
            ["recover_", "`error`", "resync", "push_"]
        );
    }
}
