//! The owners of comments, and the skips of `tokens`.

use crate::spaced;
use lr_rt::syntax::Node;

/// Each comment in the order of the text, with its side and the text of its owner.
fn owners(root: Node<'_>) -> Vec<String> {
    let mut all = Vec::new();
    for node in root.descendants() {
        let owner = if node == root { "root" } else { node.text() };
        all.extend(node.leading_comments().map(|comment| (comment, "leads", owner)));
        all.extend(node.trailing_comments().map(|comment| (comment, "trails", owner)));
        all.extend(node.dangling_comments().map(|comment| (comment, "dangles in", owner)));
    }
    all.sort_by_key(|(comment, ..)| comment.span().start);
    all.iter().map(|(comment, side, owner)| format!("{} {side} {owner}", comment.text())).collect()
}

struct Calls;

lr_rt::grammar! {
    #[lr(syntax = view)]
    impl<'s> Calls {
        lexer &'s str { skip r"\s+", skip LINE = r"#[^\r\n]*", skip BLOCK = "<[^>]*>", NAME = "[a-z]+" }

        pub rule all { statements:statement* }
        rule statement { value:expr ";" }
        rule expr {
            left { #[node(Sum)] left:expr "+" right:expr }
            #[node(Call)] name:NAME "(" arguments:sep_trailing<expr, ","> ")",
            #[node(Name)] name:NAME,
        }
    }
}

fn of(text: &str) -> Vec<String> {
    owners(Calls.syntax_all(text).node())
}

#[test]
fn a_comment_belongs_to_the_outermost_node_beside_it() {
    assert_eq!(
        of("#1\na + b; #2\n#3\r\nc;"),
        ["#1 leads a + b;", "#2 trails a + b;", "#3 leads c;"]
    );
    assert_eq!(
        of("f(a, #1\n  #2\n  b + c #3\n);"),
        ["#1 trails a", "#2 leads b + c", "#3 trails b + c"]
    );
    assert_eq!(of("f(<1> a <2>, <3> b);"), ["<1> leads a", "<2> trails a", "<3> leads b"]);
    assert_eq!(of("a;\n#1"), ["#1 trails a;"]);
}

#[test]
fn a_line_end_inside_a_comment_does_not_count() {
    assert_eq!(of("a; <1\n> <2>\nb;"), ["<1\n> trails a;", "<2> trails a;"]);
    assert_eq!(of("a; <1\n> b;"), ["<1\n> leads b;"]);
}

#[test]
fn with_no_node_beside_it_a_comment_dangles() {
    assert_eq!(of("f(<1>);"), ["<1> dangles in f(<1>)"]);
    assert_eq!(of("#1\n"), ["#1 dangles in root"]);
}

#[test]
fn each_comment_has_one_owner_in_any_text() {
    let pieces = ["a", "f", "(", ")", ",", ";", "+", "?", " ", "\n", "#c\n", "<c>", "<c>"];
    let mut rng = lr_test_support::Rng::with_seed(1);
    for _ in 0..2_000 {
        let text = String::from_iter((0..rng.usize(..14)).map(|_| rng.choice(pieces).unwrap()));
        assert_eq!(of(&text).len(), text.matches('c').count(), "{text:?}");
    }
}

on_each_backend! {
    struct Letters;

    grammar! {
        #[lr(syntax = letters)]
        impl Letters {
            tokens char { skip NOTE = '#', skip '\n' | '\t', NAME(name: char) = name @ 'a'..='z', ";" = ';' }

            pub rule all -> Vec<String> { all:statement* => all }
            rule statement -> String { name:NAME ";" => format!("{name}{:?}", span!()) }
        }
    }

    #[test]
    fn the_parser_never_sees_a_skipped_token() {
        let text = "#a\t#;\nb;#";
        let wanted = ["a1..5", "b6..8"].map(String::from).to_vec();
        assert_eq!(Letters.parse_all(text.chars()), Ok(wanted.clone()));
        assert_eq!(Letters.recover_all(spaced(text)).value, Some(wanted.clone()));
        assert_eq!(crate::expected(&Letters.parse_all("a#".chars()).unwrap_err()), [";"]);
        let mut parser = Letters.push_all();
        for token in text.chars() {
            assert!(parser.accepts(&token));
            parser.feed(token).unwrap();
        }
        assert_eq!(parser.finish(), Ok(wanted));
    }

    #[test]
    fn a_named_skip_of_tokens_is_a_comment() {
        let of = |text| owners(Letters.syntax_all(text, spaced(text)).node());
        assert_eq!(of("#\na; #\n#\nb;"), ["# leads a;", "# trails a;", "# leads b;"]);
        assert_eq!(of("a b #\n; ; # ?").len(), 2);
    }
}

#[test]
fn a_comment_after_a_colon_trails_what_is_before_that() {
    struct Pairs;
    lr_rt::grammar! {
        #[lr(syntax = pairs)]
        impl<'s> Pairs {
            lexer &'s str {
                skip r"\s+", skip LINE = "#.*", NAME = "[a-z]+",
                END = @line_end, INDENT = @indent, DEDENT = @dedent,
            }
            pub rule pair { "if" test:name ":" body:block, "for" test:name other:suite }
            rule block { END INDENT inner:name END DEDENT }
            rule suite { ":" END INDENT inner:name END DEDENT }
            rule name { NAME }
        }
    }
    for text in ["if a: #1\n  #2\n  b", "for a: #1\n  #2\n  b"] {
        assert_eq!(owners(Pairs.syntax_pair(text).node()), ["#1 trails a", "#2 leads b"]);
    }
    let pieces = ["if ", "for ", "a", ":", ":", "\n", "\n  ", "#c\n", "#c\n  "];
    let mut rng = lr_test_support::Rng::with_seed(2);
    for _ in 0..2_000 {
        let text = String::from_iter((0..rng.usize(..10)).map(|_| rng.choice(pieces).unwrap()));
        assert_eq!(
            owners(Pairs.syntax_pair(&text).node()).len(),
            text.matches('c').count(),
            "{text:?}"
        );
    }
}
