//! `#[mistake]`.

use crate::{expected, spaced};
use lr_rt::{Error, ErrorKind};

/// Each error's sentence, and the text at its span.
fn shown<'t, L: std::fmt::Debug, A>(
    text: &'t str,
    errors: &[Error<L, A>],
) -> Vec<(String, &'t str)> {
    errors.iter().map(|error| (error.to_string(), &text[error.span()])).collect()
}

fn one<'t>(message: &str, text: &'t str) -> Vec<(String, &'t str)> {
    vec![(message.to_owned(), text)]
}

on_each_backend! {
    #[derive(Default)]
    struct Script {
        prints: usize,
    }

    grammar! {
        impl<'s> Script {
            lexer &'s str { skip r"\s+", NAME = "[a-z]+", NUMBER = "[0-9]+" }

            pub rule all -> String { all:statement* => all.join(" ") }
            rule statement -> String {
                value:expr ";" => value,
                "if" test:expr body:block others:(elif expr block)* => format!("if({test},{body},{})", others.len()),
                "try" body:block "catch" other:block => format!("try({body},{other})"),
                #[mistake("`try` needs `catch`")] "try" body:block => format!("try({body})"),
                #[mistake("`print` is a function")] "print" value:expr ";" => {
                    self.prints += 1;
                    format!("print({value})")
                }
            }
            rule elif { "elif", #[mistake("write `elif`")] "else" "if" }
            rule block -> String { "{" inner:all "}" => inner }
            #[label("an expression")]
            rule expr -> String {
                left { a:expr and b:expr => format!("({a} and {b})") }
                nonassoc {
                    a:expr "<" b:expr => format!("({a}<{b})"),
                    #[mistake("comparisons do not chain")] a:expr "<" b:expr "<" c:expr => format!("({a}<{b}<{c})"),
                }
                left { a:expr "&" b:expr => format!("({a}&{b})"), a:expr "-" b:expr => format!("({a}-{b})") }
                level { "-" a:expr => format!("-{a}"), #[mistake("write `not`")] "!" a:expr => format!("!{a}") }
                level { a:expr "(" b:expr ")" => format!("{a}({b})") }
                "(" expr ")",
                text:(NAME | NUMBER) => text.to_owned(),
            }
            #[inline]
            rule and { "and", #[mistake("write `and`")] "&&" }
        }
    }

    #[test]
    fn parse_fails_at_the_production_before_its_action() {
        let mut script = Script::default();
        let text = "a; print b - 1; c;";
        let error = script.parse_all(text).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::Syntax(_)));
        assert_eq!(error.diagnostic(text).message, "`print` is a function");
        assert_eq!(script.tree_all(text).unwrap_err(), error);
        assert_eq!(shown(text, &[error]), one("`print` is a function", "print b - 1;"));
        assert_eq!(script.prints, 0);
    }

    #[test]
    fn recovery_goes_on_with_the_value() {
        for (text, value, message, at) in [
            ("if a {} else if b {}", "if(a,,1)", "write `elif`", "else if"),
            ("try { a; } b;", "try(a) b", "`try` needs `catch`", "try { a; }"),
            ("print 1;", "print(1)", "`print` is a function", "print 1;"),
            ("a < b && c < d and e;", "(((a<b) and (c<d)) and e)", "write `and`", "&&"),
            ("a < b < c - 1;", "(a<b<(c-1))", "comparisons do not chain", "a < b < c - 1"),
            ("!a(b) - c;", "(!a(b)-c)", "write `not`", "!a(b)"),
        ] {
            let recovered = Script::default().recover_all(text);
            assert_eq!(recovered.value.as_deref(), Some(value));
            assert_eq!(shown(text, &recovered.errors), one(message, at));
            assert_eq!(Script::default().parse_all(text).unwrap_err(), recovered.errors[0]);
        }
    }

    #[test]
    fn a_word_of_a_mistake_is_still_a_name() {
        let value = Script::default().parse_all("print(a); print - 1; print; else & print;").unwrap();
        assert_eq!(value, "print(a) (print-1) print (else&print)");
    }

    #[test]
    fn none_is_expected_or_inserted() {
        let error = |text| Script::default().parse_all(text).unwrap_err();
        assert_eq!(expected(&error("try {} )")), ["catch"]);
        assert_eq!(expected(&error("a < b }")), [";", "&", "-", "(", "and"]);
        assert_eq!(error("a - ;").to_string(), "expected an expression, found `;`");
        for text in ["try", "a b; if", "if a {} else b {}", "a < b c;"] {
            for error in Script::default().recover_all(text).errors {
                assert!(error.to_string().starts_with("expected"), "{text}: {error}");
            }
        }
    }

    #[test]
    fn other_errors_are_repaired_around_and_inside() {
        let text = "print 1; a b; try { (c; e; } d;";
        let recovered = Script::default().recover_all(text);
        let spans = Vec::from_iter(shown(text, &recovered.errors).into_iter().map(|own| own.1));
        assert_eq!(spans, ["print 1;", "b", ";", "try { (c; e; }"]);
        assert!(recovered.value.unwrap().ends_with("try(c e) d"));
        // Only the mistake could go on here.
        let error = Script::default().parse_all("! ;").unwrap_err();
        assert_eq!((error.to_string(), error.span()), ("write `not`".to_owned(), 2..3));
    }

    struct Pairs;

    grammar! {
        #[lr(prefix)]
        impl Pairs {
            tokens char { "(" = '(', ")" = ')', "," = ',', ";" = ';', X = 'x', #[fallback(X)] "p" = 'p' }
            flag strict;
            pub rule pair -> usize { "(" count:list<X, +strict> ")" => count, #[mistake("no brackets")] "p" X => 0 , X => 1}
            rule list<T> -> usize { T => 1, count:list<T> comma T => count + 1 }
            rule comma { ",", #[when(strict)] #[mistake("a comma is missing")] (), #[mistake("write `,`")] ";" }
        }
    }

    #[test]
    fn every_kind_of_parse_of_tokens_fails_there() {
        for (text, message, at) in [("(x; x)", "write `,`", ";"), ("(x p)", "a comma is missing", ""), ("p x", "no brackets", "p x")] {
            let error = Pairs.parse_pair(spaced(text)).unwrap_err();
            assert_eq!(Pairs.prefix_pair(spaced(text)).error.as_ref(), Some(&error));
            let mut push = Pairs.push_pair();
            let pushed = spaced(text).try_for_each(|token| push.feed(token)).and_then(|()| push.finish());
            assert_eq!(pushed.as_ref(), Err(&error));
            assert_eq!(shown(text, &[error]), one(message, at));
        }
        assert_eq!(Pairs.parse_pair(spaced("p")), Ok(1));
        assert_eq!(Pairs.recover_pair(spaced("(x x; x)")).value, Some(3));
        let mut push = Pairs.push_pair();
        spaced("(x").for_each(|token| push.feed(token).unwrap());
        assert_eq!(Vec::from_iter(push.expected().map(lr_rt::Terminal::name)), [")", ","]);
    }
}

struct Lines;

lr_rt::grammar! {
    #[lr(syntax = lines)]
    impl<'s> Lines {
        lexer &'s str {
            skip r"\s+",
            #[last_resort] END = @line_end,
            NAME = "[a-z]+",
            #[contextual] PATTERN = "/[a-z ]*/",
        }
        pub rule all { statements:statement* }
        rule statement {
            expr END,
            "const" NAME "=" expr END,
            #[mistake("a constant needs a value")] "const" NAME END,
            #[mistake("write `let`")] "var" NAME END,
            #[mistake("write `+= 1`")] expr "+" "+" END,
            #[mistake("write `-= 1`")] expr "--" END,
        }
        rule expr { left { expr "+" expr, expr "-" expr, expr "/" expr } level { "-" expr } NAME, PATTERN }
    }
}

#[test]
fn the_lexer_cuts_a_correct_text_as_without_mistakes() {
    for (text, statements) in
        [("var\nx", 2), ("const x\n= y", 1), ("var / a / b", 1), ("a--b\n--c", 1)]
    {
        assert_eq!(Lines.tree_all(text).unwrap().root().children().count(), statements, "{text}");
    }
}

#[test]
fn a_syntax_tree_has_the_node_of_each_mistake() {
    let text = "const x\nvar y\nb++\na--";
    let syntax = Lines.syntax_all(text);
    let spans = Vec::from_iter(shown(text, syntax.errors()).into_iter().map(|own| own.1));
    assert_eq!(spans, ["const x", "var y", "b++", "a--"]);
    assert_eq!(Vec::from_iter(syntax.root().statements().map(|own| own.text())), spans);
}

struct Clauses;

lr_rt::grammar! {
    impl Clauses {
        tokens char { A = 'a', B = 'b', C = 'c', D = 'd', E = 'e', F = 'f', G = 'g', H = 'h', X = 'x', Y = 'y' }
        pub rule all { X A? B? C? D? E? F? G? last, #[mistake("no `y`")] Y A? B? C? D? E? F? G? H? }
        #[inline]
        rule last { H, #[mistake("no second `x`")] X }
    }
}

#[test]
fn a_production_with_many_optional_parts_can_have_one() {
    assert!(Clauses.parse_all(spaced("x a g h")).is_ok());
    for (text, message, at) in [("y b h", "no `y`", "y b h"), ("x c x", "no second `x`", "x")] {
        assert_eq!(shown(text, &Clauses.recover_all(spaced(text)).errors), one(message, at));
    }
}

#[test]
fn one_that_has_been_begun_is_finished_rather_than_much_deleted() {
    struct Blocks;
    lr_rt::grammar! {
        impl<'s> Blocks {
            lexer &'s str { skip r"\s+", NAME = "[a-z]+" }
            pub rule all -> usize { all:statement* => all.len() }
            rule statement {
                sum ";",
                "if" sum "{" statement* "}",
                #[mistake("write `if`")] "when" sum "{" statement* "}",
            }
            rule sum { sep1<NAME, "+"> }
        }
    }
    let text = "x; when a b; } when c { }";
    let recovered = Blocks.recover_all(text);
    let spans = Vec::from_iter(shown(text, &recovered.errors).into_iter().map(|own| own.1));
    assert_eq!(spans, ["b", "when a b; }", "when c { }"]);
    assert_eq!(recovered.value, Some(3));
}
