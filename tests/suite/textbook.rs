//! Grammars whose automata and parses are known.

use lr_test_support::Spec;
use lr_tests::{ALGORITHMS, Analysed, Interpreter};

const EXPRESSIONS: &str = "E → E + T | T; T → T * F | F; F → ( E ) | id";
const ASSIGNMENTS: &str = "S → L = R | R; L → * R | id; R → L";
const NOT_LALR: &str = "S → a A d | b B d | a B e | b A e; A → c; B → c";
pub const AMBIGUOUS_SUMS: &str = "E → E + E | E * E | ( E ) | id";

#[test]
fn states_and_conflicts() {
    #[rustfmt::skip]
    let cases = [
        (EXPRESSIONS, [[12, 2, 0], [12, 0, 0], [12, 0, 0], [22, 0, 0]]),
        ("T → E | T + E; E → F | E * F; F → 2 | x | ( T )", [[13, 2, 0], [13, 0, 0], [13, 0, 0], [24, 0, 0]]),
        ("E → E + T | E - T | T; T → ( E ) | id", [[11, 0, 0], [11, 0, 0], [11, 0, 0], [20, 0, 0]]),
        ("S → a A S | c; A → b a | S B; B → b A | S", [[13, 0, 0], [13, 0, 0], [13, 0, 0], [21, 0, 0]]),
        ("E → E + T | T; T → F * T | F; F → ( E ) | id", [[12, 1, 0], [12, 0, 0], [12, 0, 0], [22, 0, 0]]),
        ("S → a S b | ε", [[5, 2, 0], [5, 0, 0], [5, 0, 0], [8, 0, 0]]),
        ("S → a S b | a b | ε", [[6, 3, 0], [6, 1, 0], [6, 1, 0], [10, 2, 0]]),
        (ASSIGNMENTS, [[10, 1, 0], [10, 1, 0], [10, 0, 0], [14, 0, 0]]),
        ("S → A a A b | B b B a; A → ε; B → ε", [[10, 0, 3], [10, 0, 2], [10, 0, 0], [10, 0, 0]]),
        ("S → C C; C → c C | d", [[7, 0, 0], [7, 0, 0], [7, 0, 0], [10, 0, 0]]),
        (NOT_LALR, [[13, 0, 6], [13, 0, 2], [13, 0, 2], [14, 0, 0]]),
        (AMBIGUOUS_SUMS, [[10, 4, 0], [10, 4, 0], [10, 4, 0], [18, 8, 0]]),
        ("S → if c S | if c S else S | x", [[8, 1, 0], [8, 1, 0], [8, 1, 0], [14, 1, 0]]),
    ];
    for (text, figures) in cases {
        for (algorithm, figures) in ["lr0", "slr", "lalr", "canonical"].into_iter().zip(figures) {
            let analysed = Analysed::of(&Spec::textbook(text), &format!("algorithm = {algorithm}"));
            assert_eq!(analysed.figures(), figures, "{algorithm}: {text}");
            assert_eq!(analysed.errors.is_empty(), figures[1..] == [0, 0], "{algorithm}: {text}");
        }
    }
    assert_eq!(Analysed::of(&Spec::textbook(NOT_LALR), "").figures(), [14, 0, 0]);
    let ranked = Spec::textbook(AMBIGUOUS_SUMS).with_levels(&[r#"left "+""#, r#"left "*""#]);
    assert_eq!(Analysed::of(&ranked, "").figures(), [10, 0, 0]);
}

fn reductions(grammar: &str, sentence: &str) -> Vec<usize> {
    let spec = Spec::textbook(grammar);
    Interpreter::new(&spec, "").unwrap().parse(&spec.tokens(sentence)).unwrap()
}

#[test]
fn order_of_reductions() {
    assert_eq!(reductions(EXPRESSIONS, "id + id * id"), [6, 4, 2, 6, 4, 6, 3, 1]);
    assert_eq!(reductions(EXPRESSIONS, "id * id + id"), [6, 4, 6, 3, 2, 6, 4, 1]);
    assert_eq!(reductions(ASSIGNMENTS, "id = * id"), [4, 4, 5, 3, 5, 1]);
}

#[test]
fn the_default_keeps_apart_what_lalr_merges() {
    let grammar = "S → T a | U a; T → t X | t Y b; U → u Y | u X b; X → x; Y → x";
    for (sentence, first) in [("t x a", 7), ("u x b a", 7), ("t x b a", 8), ("u x a", 8)] {
        assert_eq!(reductions(grammar, sentence)[0], first, "{sentence}");
    }
}

#[test]
fn a_parser_that_would_never_stop_is_refused() {
    let message =
        |text| Analysed::of(&Spec::textbook(text), "resolve = yacc").errors[0].message.clone();
    assert!(message("S → B; B → F | F B; F → a | ε").contains("`B` derives itself"));
    assert!(message("S → A S b | B a; A → ε; B → ε").contains("for ever"));
}

#[test]
fn default_reductions_that_would_loop_on_a_bad_token_are_a_syntax_error() {
    let spec = Spec::textbook("S → A S b | a; A → ε; U → z");
    for algorithm in ALGORITHMS {
        let parser =
            Interpreter::new(&spec, &format!("resolve = yacc, algorithm = {algorithm}")).unwrap();
        for sentence in ["b", "z", ""] {
            let error = parser.parse(&spec.tokens(sentence)).unwrap_err();
            assert_eq!(crate::expected(&error), ["a"], "{algorithm}: {sentence}");
        }
    }
}

#[derive(Debug, PartialEq)]
enum Term {
    Two,
    Ex,
    Add(Box<Term>, Box<Term>),
    Mul(Box<Term>, Box<Term>),
}

on_each_backend! {
    #[test]
    fn a_typed_tree() {
        use Term::*;
        struct Terms;
        grammar! {
            #[lr(algorithm = slr)]
            impl Terms {
                tokens char { "2" = '2', "x" = 'x', "+" = '+', "*" = '*', "(" = '(', ")" = ')' }
                pub rule t -> Term { e, l:t "+" r:e => Add(l.into(), r.into()) }
                rule e -> Term { f, l:e "*" r:f => Mul(l.into(), r.into()) }
                rule f -> Term { "2" => Two, "x" => Ex, "(" t ")" }
            }
        }
        assert_eq!(Terms.parse_t("2+x*x".chars()), Ok(Add(Two.into(), Mul(Ex.into(), Ex.into()).into())));
    }
}
