//! `#[label]` and `#[message]`.

on_each_backend! {
    struct Worded;

    grammar! {
        impl Worded {
            tokens char {
                #[label("a number")] NUM = '0'..='9',
                #[label("a name")] NAME = 'a'..='z',
                "+" = '+', "*" = '*', "(" = '(', ")" = ')', "=" = '=', ";" = ';', "if" = '?', "then" = ':',
            }
            pub rule stmt {
                NAME "=" sum ";",
                "if" sum #[message("the condition of an `if` ends with `then`")] "then" stmt,
            }
            #[label("an expression")]
            rule sum { sum operator atom, atom }
            #[inline]
            #[label("an operator")]
            rule operator { "+", "*" }
            rule atom { NUM, NAME, "(" sum ")" }
        }
    }

    fn message(text: &str) -> String {
        Worded.parse_stmt(text.chars()).unwrap_err().to_string()
    }

    #[test]
    fn labels_stand_for_terminals_and_rules() {
        assert_eq!(message("1"), "expected a name or `if`, found a number");
        assert_eq!(message("x=;"), "expected an expression, found `;`");
        assert_eq!(message("x=1+"), "expected an expression, found end of input");
        assert_eq!(message("x=(1;"), "expected an operator or `)`, found `;`");
        assert_eq!(crate::expected(&Worded.parse_stmt("x=;".chars()).unwrap_err()), ["NUM", "NAME", "("]);
    }

    #[test]
    fn a_message_replaces_the_sentence_where_its_symbol_is_wanted() {
        assert_eq!(message("?1+2x=3;"), "the condition of an `if` ends with `then`");
        assert_eq!(message("?(1:"), "expected an operator or `)`, found `then`");
    }
}

#[test]
fn the_innermost_message_wins_however_little_has_been_read() {
    macro_rules! check {
        ($($option:tt)*) => {{
            struct Nest;
            lr_rt::grammar! {
                #[lr($($option)*)]
                impl Nest {
                    tokens char { "a" = 'a', "b" = 'b', "c" = 'c', "(" = '(', ")" = ')' }
                    pub rule outer { "(" middle #[message("outer")] ")" }
                    rule middle { inner, inner #[message("middle")] "c" }
                    rule inner { "a", "a" #[message("inner")] "b", "b" "b", "b" "b" #[message("long")] "a" }
                }
            }
            let message = |text: &str| Nest.tree_outer(text.chars()).unwrap_err().to_string();
            assert_eq!(["(a(", "(bb(", "(ab(", "(abc("].map(message), ["inner", "long", "middle", "outer"]);
        }};
    }
    check!(backend = direct);
    check!(glr);
    check!(glr, algorithm = lr0);
}

#[test]
fn a_message_before_an_empty_rule_stays_in_its_own_production() {
    struct Marked;
    lr_rt::grammar! {
        impl Marked {
            tokens char { "a" = 'a', "x" = 'x', "y" = 'y' }
            pub rule either { "x" #[message("after x")] marked, "y" marked }
            rule marked { marker marker "a" "a" }
            rule marker { () }
        }
    }
    let message = |text: &str| Marked.parse_either(text.chars()).unwrap_err().to_string();
    let plain = "expected `a`, found `x`";
    assert_eq!(["xx", "yx", "xax"].map(message), ["after x", plain, plain]);
}

#[test]
fn a_message_may_stand_in_a_group_a_template_or_an_inline_rule() {
    macro_rules! check {
        ($($option:tt)*) => {{
            struct Sugar;
            lr_rt::grammar! {
                #[lr($($option)*)]
                impl Sugar {
                    tokens char { N(n: char) = n @ '0'..='9', "a" = 'a', "b" = 'b', "c" = 'c', "d" = 'd', "e" = 'e', "," = ',', "(" = '(', ")" = ')' }
                    pub rule start -> Vec<char> {
                        "a" n:("," #[message("optional")] N | "(" N ("," #[message("nested")] ",")? ")")? => Vec::from_iter(n),
                        "b" ("," #[message("list")] N)*,
                        "c" ("," N)*,
                        "d" x:within<N> within<"a"> => vec![x],
                        "e" #[message("outer")] x:pair y:pair => vec![x, y],
                    }
                    rule within<X> -> X { "(" X #[message("template")] ")" }
                    #[inline]
                    rule pair -> char { "," #[message("inline")] N }
                }
            }
            let message = |text: &str| Sugar.tree_start(text.chars()).unwrap_err().to_string();
            assert_eq!(["a,", "a(1,", "b,", "b,1,"].map(message), ["optional", "nested", "list", "list"]);
            assert_eq!(["d(1", "d(1)(a"].map(message), ["template"; 2]);
            assert_eq!(["e", "e,", "e,1,"].map(message), ["outer", "inline", "inline"]);
            for text in ["aa", "a(1", "b,1b", "c,", "d(", "e,1"] {
                assert!(message(text).starts_with("expected "), "{text}: {}", message(text));
            }
            let value = |text: &str| String::from_iter(Sugar.parse_start(text.chars()).unwrap());
            assert_eq!(["a,1", "a(2,,)", "b,3,4", "d(5)(a)", "e,6,7"].map(value), ["1", "2", "34", "5", "67"]);
        }};
    }
    check!(backend = direct);
    check!(backend = tables);
    check!(glr);
}

#[test]
fn a_message_keeps_its_place_among_too_many_options_to_write_out() {
    struct Clauses;
    lr_rt::grammar! {
        impl Clauses {
            tokens char { "a" = 'a', "b" = 'b', "c" = 'c', "d" = 'd', "e" = 'e', "f" = 'f', "g" = 'g', "h" = 'h', "=" = '=', ";" = ';' }
            pub rule clauses {
                "=" "a"? "b"? ("c" #[message("group")] "=")? "d"? "e"? "f"? "g"? ("h" "=")? #[message("last")] ";"
            }
        }
    }
    let message = |text: &str| Clauses.parse_clauses(text.chars()).unwrap_err().to_string();
    assert_eq!(["=c", "=abc"].map(message), ["group"; 2]);
    assert_eq!(["=", "=a", "=c=", "=h="].map(message), ["last"; 4]);
    assert_eq!(message("=h"), "expected `=`, found end of input");
}
