//! First drafts end in the parser that was meant, by following their messages alone.

use crate::template_conflicts::{Passing, as_templates};
use lr_rt::__private::TerminalId;
use lr_rt::{Child, Node};
use lr_test_support::Token;
use lr_tests::{Analysed, Interpreter};

const TERMINALS: &str = "N + - * / ^ ** & | ! = == < > && ? : :: ; , . ( ) [ ] { } => -> \
    fun let in if then else while match not AND OR BETWEEN JOIN LEFT CROSS";

fn block(rules: &str) -> String {
    let name = |name: &str| if name == "N" { name.to_owned() } else { format!("\"{name}\"") };
    let tokens: String = TERMINALS
        .split(' ')
        .enumerate()
        .map(|(index, it)| format!("{} = {index},", name(it)))
        .collect();
    format!("impl User {{ tokens u16 {{ {tokens} }} {rules} }}")
}

fn tokens(sentence: &str) -> Vec<Token> {
    let token = |word| TERMINALS.split(' ').position(|it| it == word).unwrap() as Token;
    sentence.replace(['‹', '›'], "").split(' ').map(token).collect()
}

fn grouped(node: Node<'_, TerminalId>) -> String {
    let child = |child| match child {
        Child::Node(node) => grouped(node),
        Child::Leaf(leaf) => {
            TERMINALS.split(' ').nth(leaf.token().0 as usize - 2).unwrap().to_owned()
        }
        _ => unreachable!(),
    };
    match &*Vec::from_iter(node.children().map(child).filter(|text| !text.is_empty())) {
        parts @ ([] | [_]) => parts.concat(),
        parts => format!("‹{}›", parts.join(" ")),
    }
}

/// Follows the first message of `rules` until there is none. Each of those must have its `words`.
/// A sentence must be grouped as its ‹ › say; one without them must be refused.
/// All this must hold too if the rules are templates.
#[track_caller]
fn ends_in(rules: &str, words: &[&str], sentences: &[&str]) {
    follow_to_the_end(rules, words, sentences);
    for passing in [Passing::Everywhere, Passing::AtTheStart] {
        follow_to_the_end(&as_templates(rules, passing), words, sentences);
    }
}

#[track_caller]
fn follow_to_the_end(rules: &str, words: &[&str], sentences: &[&str]) {
    let mut text = block(rules);
    for words in words {
        let analysed = Analysed::new(&text);
        let error =
            analysed.errors.first().unwrap_or_else(|| panic!("no conflict for {words}: {text}"));
        assert!(error.help.concat().contains(words), "{error:#?}\n{text}");
        text = analysed.follow(&text, error).swap_remove(0);
    }
    let parser = Interpreter::of(Analysed::new(&text))
        .unwrap_or_else(|| panic!("{:#?}", Analysed::new(&text).errors));
    for sentence in sentences {
        let found = parser.tree(&tokens(sentence)).ok().map(|tree| grouped(tree.root()));
        assert_eq!(found.as_deref(), sentence.contains('‹').then_some(*sentence), "{text}");
    }
}

const LEVELS: &str = "by levels";

#[test]
fn well_known_signs_get_the_usual_order() {
    ends_in(r#"pub rule e { e "+" e, e "*" e, N }"#, &[LEVELS], &["‹‹N + ‹N * N›› + N›"]);
    ends_in(
        r#"pub rule e { e "**" e, "-" e, e "&" e, e "-" e, e "=" e, e "?" e ":" e, e "==" e, "not" e, e "^" e,
            e "&&" e, e "[" e "]", e "/" e, e "." N, N }"#,
        &[LEVELS],
        &[
            "‹N = ‹N = ‹‹N && ‹not ‹N == N››› ? N : ‹N ? N : N››››",
            "‹N ^ ‹N & ‹‹N - N› - ‹‹- ‹N ** ‹N ** ‹‹N . N› [ N ]›››› / N››››",
        ],
    );
    ends_in(r#"pub rule e { e "^" e, e "*" e, N }"#, &["your choice"], &["‹N * ‹N ^ ‹N ^ N›››"]);
}

#[test]
fn a_body_reaches_furthest_and_a_call_binds_tightest() {
    ends_in(
        r#"precedence { left "+"; } pub rule e { e "+" e, e "(" e ")", N "=>" e, N }"#,
        &[LEVELS],
        &["‹N + ‹N => ‹N + ‹N ( N )››››"],
    );
    ends_in(
        r#"pub rule e { "fun" N "->" e, "let" N "in" e, "if" e "then" e ("else" e)?, e "+" e, N }"#,
        &[LEVELS],
        &["‹fun N -> ‹N + N››", "‹if N then ‹if N then ‹N + N› else ‹let N in ‹N + N››››"],
    );
}

#[test]
fn operators_that_are_rules() {
    ends_in(
        r#"pub rule e { N, e kind "JOIN" e } rule kind { (), "LEFT", "CROSS" }"#,
        &[LEVELS],
        &["‹‹‹N JOIN N› LEFT JOIN N› JOIN N›"],
    );
    ends_in(
        r#"pub rule e { e op e, "-" e, N } rule op { "-", "*" }"#,
        &["#[inline]"],
        &["‹‹N - ‹‹- N› * N›› - N›"],
    );
    ends_in(
        r#"pub rule e { sum, minus, lambda, N } rule sum { e "+" e } rule minus { "-" e } rule lambda { "fun" e }"#,
        &["precedence", "#[prefer(shift)]"],
        &["‹‹- N› + ‹fun ‹N + N›››"],
    );
}

#[test]
fn application() {
    let rules =
        r#"pub rule e { "fun" N "->" e, e "+" e, e "-" e, "-" e, e e, e "." N, "(" e ")", N }"#;
    let analysed = Analysed::new(&block(rules));
    let ([error], written) = (&*analysed.errors, &analysed.built.as_ref().unwrap().0.written)
    else {
        panic!()
    };
    assert!(
        error.related.is_empty() && error.site == written.productions.values().nth(4).unwrap().site
    );
    ends_in(rules, &["should be an atom"], &["‹fun N -> ‹‹‹N N› ‹N . N›› - ‹- ‹N ‹( N )›››››"]);
    ends_in(r#"pub rule e { e e, e "+" e, N }"#, &[LEVELS], &["‹N + ‹‹N N› N››"]);
    ends_in(
        r#"pub rule e { "match" e "in" arm+, e "-" e, "-" e, e e, atom } rule atom { N } rule arm { "|" N "->" e }"#,
        &["should be an atom", "#[prefer(shift)]", "#[prefer(shift)]"],
        &["‹match N in ‹| N -> ‹‹N N› - N›› ‹| N -> N››"],
    );
}

#[test]
fn between() {
    ends_in(
        r#"pub rule e { e "AND" e, e "BETWEEN" e "AND" e, e "OR" e, e "+" e, "(" e ")", N }"#,
        &[r#"tighter than `"AND"`"#],
        &["‹N OR ‹‹N BETWEEN ‹N + N› AND ‹N + ‹( ‹N AND N› )››› AND N››"],
    );
}

#[test]
fn type_arguments() {
    let rules = r#"pub rule e { N "<" N ">" "(" e ")", "(" e ")", N, left { e "<" e, e ">" e } }"#;
    let [error] = &*Analysed::new(&block(rules)).errors else { panic!() };
    assert!(error.details.concat().contains(r#"would then refuse `N "<" N`"#));
    assert!(!error.help.concat().contains("prefer"));
    ends_in(rules, &["`::<`"], &["‹‹N < N› > ‹N :: < N > ( N )››"]);
    let ranked = format!("#[lr(glr)] {}", block(&rules.replacen("N", "#[rank(1)] N", 1)));
    let parser = Interpreter::of(Analysed::new(&ranked)).unwrap();
    let tree = parser.tree(&tokens("N < N > ( N )")).unwrap();
    assert_eq!(grouped(tree.root()), "‹N < N > ( N )›");
}

#[test]
fn a_struct_literal_in_a_condition() {
    const WORDS: &str = "no struct literal";
    ends_in(
        r#"pub rule e { N, N "{" sep<(N ":" e), ","> "}", "if" e "{" e? "}" }"#,
        &[WORDS],
        &["‹if N { ‹N { N : N }› }›", "if N { } { }"],
    );
    for literal in [r#"N ("{" "}")?"#, "N, literal"] {
        ends_in(
            &format!(
                r#"pub rule s {{ "let" e }} rule body {{ "{{" s? "}}" }} rule literal {{ N "{{" "}}" }}
                rule e {{ left {{ e "+" e }} atom }} rule atom {{ {literal}, "(" e ")", "while" e body }}"#
            ),
            &[WORDS],
            &["‹let ‹while ‹‹( ‹N { }› )› + N› ‹{ ‹let ‹N + ‹N { }››› }›››"],
        );
    }
}

#[test]
fn a_tuple_or_parentheses() {
    const WORDS: &str = "should need a comma";
    let sentences = ["‹( N )›", "‹( N , N )›"];
    ends_in(
        r#"pub rule e { N, "(" e ")", "(" sep_trailing<e, ","> ")" }"#,
        &[WORDS],
        &["‹( )›", "‹( N , )›", "‹( N , N , )›"],
    );
    ends_in(
        r#"pub rule e { N, "(" sep1<e, ","> ")", "(" e ")" }"#,
        &[WORDS],
        &[&sentences[..], &["( )", "( N , )"]].concat(),
    );
    ends_in(r#"pub rule e { N, "(" e ")", "(" e ("," e)* ")" }"#, &[WORDS], &sentences);
    ends_in(
        r#"pub rule e { N, "(" e ")", tuple } rule tuple { "(" sep<e, ","> ")" }"#,
        &[WORDS],
        &sentences,
    );
}

#[test]
fn a_lambda_s_parameters() {
    const WORDS: &str = "read both by one rule";
    ends_in(
        r#"pub rule e { "(" sep<N, ","> ")" "=>" atom, atom } rule atom { N, "(" sep<e, ","> ")" }"#,
        &[WORDS],
        &["‹‹( N , N )› => ‹( N , N )››"],
    );
    ends_in(
        r#"pub rule e { parameters "=>" e, N, "(" e ")", "(" e "," sep1<e, ","> ")" } rule parameters { "(" sep<N, ","> ")" }"#,
        &[WORDS],
        &["‹‹( )› => ‹( N )››"],
    );
}

#[test]
fn a_block_as_a_statement() {
    const WORDS: &str = "should not begin with a block";
    ends_in(
        r#"pub rule block { "{" stmt* e? "}" } rule stmt { e ";", if_e } rule e { N, if_e } rule if_e { "if" N block }"#,
        &[WORDS],
        &["‹{ ‹if N ‹{ }›› ‹‹if N ‹{ }›› ;› N }›", "‹{ ‹if N ‹{ }›› }›"],
    );
    ends_in(
        r#"pub rule block { "{" stmt* "}" } rule stmt { e ";", "let" e ";", block }
        rule e { left { e "-" e } level { "-" e } N, "{" N ":" e "}", "{" "}", lambda } rule lambda { #[prefer(shift)] "fun" e }"#,
        &[WORDS],
        &["‹{ ‹{ }› ‹‹‹- N› - ‹fun ‹‹{ }› - N››› ;› }›"],
    );
}

#[test]
fn a_sequence_in_a_list() {
    const WORDS: &str = "belongs in a rule above";
    let rules = r#"pub rule e { e ";" e, "[" sep<e, ";"> "]", "(" e ")", N }"#;
    let [error] = &*Analysed::new(&block(rules)).errors else { panic!() };
    assert!(error.message.contains(r#"`"[" N • ";" N "]"`"#), "{error:?}");
    ends_in(rules, &[WORDS], &["‹N ; ‹[ N ; ‹( ‹N ; N› )› ]››"]);
    ends_in(
        r#"pub rule e { e "," e, e "+" e, e "(" list ")", N } rule list { e, list "," e }"#,
        &[WORDS],
        &["‹N , ‹N + ‹N ( ‹N , ‹N + N›› )›››"],
    );
}

#[test]
fn two_signs_for_a_shift() {
    let rules = r#"pub rule e { left { e ">" e } left { e ">" ">" e } N, "::" ty } rule ty { N, N "<" sep1<ty, ","> ">" }"#;
    let [error] = &*Analysed::new(&block(rules)).errors else { panic!() };
    assert!(
        error.help.concat().ends_with(r#"N "<" (sep1<ty, ","> ",")? N "<" sep1<ty, ","> ">>""#),
        "{error:#?}"
    );
}

#[test]
fn two_signs_are_no_type_arguments_where_no_angle_closes_anything() {
    let errors = Analysed::new(&block(r#"pub rule e { e ">" e, e ">" ">" e, ">" e, N }"#)).errors;
    let help = String::from_iter(errors.iter().map(|error| error.help.concat()));
    assert!(!help.is_empty() && !help.contains("type arguments"), "{errors:#?}");
}

#[test]
fn a_fix_that_loses_a_sentence_is_left_to_the_author() {
    let rules = r#"pub rule e { e "+" e, e "JOIN" e ("in" N)?, N }"#;
    let [error] = &*Analysed::new(&block(rules)).errors else { panic!() };
    assert!(
        error.help.concat().contains(r#"leaves the conflicts of `e "JOIN" e ("in" N)?` for later"#)
    );
    let rules = r#"pub rule e { left { e "+" e } e "JOIN" e ("in" N)?, N }"#;
    let [error] = &*Analysed::new(&block(rules)).errors else { panic!() };
    assert!(
        error.details.concat().contains(r#"refuse `N "JOIN" N "JOIN" N "in" N "in" N`"#),
        "{error:#?}"
    );
    assert!(
        error.help[..2].iter().all(|help| help.starts_with("if "))
            && !error.help.concat().contains("cargo"),
        "{error:#?}"
    );
}

#[test]
fn an_order_that_languages_disagree_on_is_called_a_choice() {
    let bits = r#"e "==" e, e "&" e, e "|" e, N"#;
    ends_in(&format!("pub rule e {{ {bits} }}"), &["C has bitwise"], &["‹‹N | ‹N & N›› == N›"]);
    ends_in(
        &format!(r#"pub rule e {{ {bits}, e "?" e ":" e }}"#),
        &["C has bitwise"],
        &["‹N | ‹N & ‹N == N›››"],
    );
    ends_in(r#"pub rule e { e "==" e, "not" e, N }"#, &["in Lua"], &["‹not ‹N == N››"]);
    ends_in(r#"pub rule e { e "==" e, e "|" e, N }"#, &["a pipe"], &["‹‹N | N› == N›"]);
}

#[test]
fn equals_is_a_choice_unless_another_sign_tells_what_it_is() {
    const ASSIGNS: &str = "your choice: here `=` is an assignment";
    const COMPARES: &str = "your choice: here `=` is a comparison";
    ends_in(r#"pub rule e { e "=" e, N }"#, &[ASSIGNS], &["‹N = ‹N = N››"]);
    ends_in(r#"pub rule e { e "=" e, e "&&" e, N }"#, &[ASSIGNS], &["‹N = ‹N && N››"]);
    ends_in(r#"pub rule e { e "=" e, e "<" e, e "&&" e, N }"#, &[COMPARES], &["‹‹N = N› && N›"]);
    ends_in(r#"pub rule e { N "=" e, e "AND" e, N }"#, &[COMPARES], &["‹‹N = N› AND N›"]);
    ends_in(r#"pub rule e { right { e "=" e } e "&&" e, N }"#, &[ASSIGNS], &["‹N = ‹N && N››"]);
    ends_in(r#"pub rule e { e "=" e, e "==" e, e "," e, N }"#, &["in Python"], &["‹‹N = N› , N›"]);
}

#[test]
fn a_choice_that_the_grammar_has_made_is_kept_and_not_asked_again() {
    for (rules, sentence) in [
        (r#"e "=" e, e "==" e, e "&&" e"#, "‹N = ‹N && ‹N == N›››"),
        (r#"right { e "=" e } e "+" e"#, "‹N = ‹N + N››"),
        (r#"right { e "=" e } left { e "&&" e } left { e "<" e } e "OR" e"#, "‹N = ‹N OR N››"),
        (r#"left { e "&" e } left { e "<" e } e "==" e, e "|" e"#, "‹N | ‹N & ‹N == N›››"),
        (r#"left { e "&&" e } N "in" e"#, "‹‹N in N› && N›"),
    ] {
        let rules = format!("pub rule e {{ {rules}, N }}");
        let [error] = &*Analysed::new(&block(&rules)).errors else { panic!("{rules}") };
        assert!(!error.help.concat().contains("your choice"), "{error:#?}");
        ends_in(&rules, &[LEVELS], &[sentence]);
    }
}

#[test]
fn one_production_for_signs_of_two_levels() {
    let rules = r#"pub rule e { e ("+" | "*") e, N }"#;
    ends_in(rules, &["precedence"], &["‹‹‹N * N› * N› + ‹N * N››"]);
}

#[test]
fn a_delimiter_that_is_an_operator_too() {
    const WORDS: &str = "should not have the operator outside brackets";
    for names in ["e", r#"sep1<e, ",">"#] {
        ends_in(
            &format!(
                r#"pub rule s {{ "while" {names} "in" e ":" }} rule e {{ left {{ e "in" e }} left {{ e "." N }} N }}"#
            ),
            &[WORDS],
            &["‹while ‹N . N› in ‹N in N› :›"],
        );
    }
    ends_in(
        r#"pub rule e { N, right { e "if" e "else" e } "[" e "let" e clause* "]" } rule clause { "in" e, "if" e }"#,
        &[WORDS],
        &["‹[ ‹N if N else N› let N ‹in N› ‹if N› ]›"],
    );
    ends_in(
        r#"pub rule e { N, left { e "+" e } left { e "(" ")", e "." N } "fun" e "(" ")" }"#,
        &[WORDS],
        &["‹‹‹fun ‹N . N› ( )› ( )› + N›"],
    );
}

#[test]
fn two_lists_that_can_both_be_empty() {
    ends_in(
        r#"pub rule e { N, "{" sep<(e ":" e), ","> "}", "{" sep<e, ","> "}" }"#,
        &["only one of them"],
        &["‹{ ‹{ }› , ‹{ N : N }› }›"],
    );
}

#[test]
fn a_call_that_may_end_a_statement() {
    let rules = r#"pub rule s { stmt* } rule stmt { call } rule callee { N, call, "(" N ")" } rule call { callee "(" N ")" }"#;
    ends_in(rules, &["#[inline]", "#[prefer(shift)]"], &["‹‹‹N ( N )› ( N )› ‹N ( N )››"]);
}

#[test]
fn where_neither_reading_is_the_longer_both_are_weighed() {
    let rules = r#"pub rule e { N, left { e "-" e } level { "-" e, "!" e, "fun" e, "(" "let" ")" e } left { e "!" } "fun" "(" "let" ")" }"#;
    let [error] = &*Analysed::new(&block(rules)).errors else { panic!() };
    let details = error.details.join("\n");
    assert!(details.contains(r#"`#[prefer(shift)]` is no fix: the parser would then refuse `"fun" "(" "let" ")" "!"`"#), "{details}");
    assert!(details.contains(r#"`#[prefer(reduce)]` is no fix: the parser would then refuse `"fun" "(" "let" ")" "!" N`"#), "{details}");
}

#[test]
fn application_in_a_list() {
    ends_in(
        r#"pub rule e { left { e atom } atom } rule atom { N, "[" e* "]" }"#,
        &["the items should be atoms"],
        &["‹N ‹[ N N ]››"],
    );
}

#[test]
fn what_only_stands_around_a_conflict_is_not_its_cause() {
    let rules = r#"pub rule s { "(" sep<N, ","> ")" "=>", "(" e ")" } rule e { "let" N, "let" name } rule name { N }"#;
    let [error] = &*Analysed::new(&block(rules)).errors else { panic!() };
    assert!(!error.help.concat().contains("this is"), "{error:#?}");
    let rules = r#"pub rule e { left { e "." N "OR" e } atom } rule atom { atom "." N, N }"#;
    let [error] = &*Analysed::new(&block(rules)).errors else { panic!() };
    assert!(!error.help.concat().contains("this is"), "{error:#?}");
}

#[test]
fn a_conditional_shares_the_level_of_assignment() {
    ends_in(r#"pub rule e { e "=" e, e "?" e ":" e, N }"#, &[LEVELS], &["‹N = ‹N ? N : ‹N = N›››"]);
}
