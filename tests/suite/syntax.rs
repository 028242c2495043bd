//! `#[lr(syntax = …)]`: the views, and the tree of a broken text.

use lr_rt::ErrorKind;
use lr_rt::syntax::{Element, Event, Node, View};

fn texts<'t, V: View<'t, Text = str>>(views: impl IntoIterator<Item = V>) -> Vec<&'t str> {
    views.into_iter().map(|view| view.node().text()).collect()
}

/// On one line, without trivia. A missing token is in angle brackets.
pub fn bracketed(node: Node<'_>) -> String {
    let words = node.walk().filter_map(|event| match event {
        Event::Enter(node) => Some(format!("{}[", node.kind())),
        Event::Token(token) if token.is_missing() => Some(format!("<{}>", token.kind())),
        Event::Token(token) => (!token.is_trivia()).then(|| token.text().to_owned()),
        Event::Leave(_) => Some("]".to_owned()),
    });
    Vec::from_iter(words).join(" ").replace("[ ", "[").replace(" ]", "]")
}

on_each_backend! {
    struct Tally;

    grammar! {
        #[lr(syntax = view)]
        impl<'s> Tally {
            lexer &'s str { skip r"\s+", skip COMMENT = r"#[^\n]*", NAME = "[a-z]+", NUMBER = "[0-9]+" }

            pub rule file { stmts:stmt* }
            rule stmt {
                #[node(Let)] "let" name:NAME "=" value:expr ";",
                #[node(Print)] "print" values:sep1<expr, ","> ";",
                #[node(If)] flags:flags "if" test:expr then:block otherwise:("else" block)?,
            }
            rule flags { all:"!"* }
            rule block { "{" stmts:stmt* "}" }
            pub rule expr {
                left { #[node(Binary)] left:expr op:("+" | "-") right:expr }
                left { #[node(Binary)] left:expr op:"*" right:expr }
                atom,
            }
            rule atom {
                #[node(Number)] digits:NUMBER,
                #[node(Name)] text:NAME,
                #[node(Group)] "(" inner:expr ")",
            }
        }
    }

    #[test]
    fn debug_is_an_outline_with_every_byte() {
        assert_eq!(format!("\n{:?}", Tally.syntax_file("# one\nlet a = 1 ?\n")), r##"
File 6..17
  COMMENT 0..5 "# one"
  TRIVIA 5..6 "\n"
  Let 6..15
    let 6..9 "let"
    TRIVIA 9..10 " "
    NAME 10..11 "a"
    TRIVIA 11..12 " "
    = 12..13 "="
    TRIVIA 13..14 " "
    Number 14..15
      NUMBER 14..15 "1"
    ; 15..15 missing
  TRIVIA 15..16 " "
  ERROR 16..17
    UNKNOWN 16..17 "?"
  TRIVIA 17..18 "\n"
"##);
    }

    #[test]
    fn bindings_are_accessors() {
        let syntax = Tally.syntax_file("let x = a - (2) * 3; print 1, # no\n b;  if x {} else { print 2; } !! if y {}");
        let stmts = Vec::from_iter(syntax.root().stmts());
        let [view::Stmt::Let(binding), view::Stmt::Print(print), view::Stmt::If(both), view::Stmt::If(one)] = *stmts else {
            panic!("{syntax:?}")
        };
        assert_eq!(binding.name().unwrap().text(), "x");
        let Some(view::Expr::Binary(sum)) = binding.value() else { panic!() };
        assert_eq!((texts([sum.left(), sum.right()].into_iter().flatten()), sum.op().unwrap().text()), (vec!["a", "(2) * 3"], "-"));
        let Some(view::Expr::Atom(view::Atom::Name(name))) = sum.left() else { panic!() };
        assert_eq!((name.text().unwrap().text(), name.span()), ("a", 8..9));
        assert_eq!(texts(print.values()), ["1", "b"]);
        assert_eq!([texts(both.then()), texts(both.otherwise()), texts(one.otherwise())], [vec!["{}"], vec!["{ print 2; }"], vec![]]);
        assert_eq!((both.span().start, both.flags().unwrap().span()), (40, 40..40));
        assert_eq!(one.flags().unwrap().all().count(), 2);
        assert_eq!(view::Expr::cast(sum.node()), binding.value());
        assert_eq!(view::Stmt::cast(sum.node()), None);
    }

    #[test]
    fn what_is_missing_or_skipped_is_in_no_accessor() {
        let first = |text, check: fn(view::Stmt<'_>)| {
            let syntax = Tally.syntax_file(text);
            assert_eq!((syntax.errors().len(), syntax.errors()), (1, &*Tally.recover_file(text).errors));
            check(syntax.root().stmts().next().unwrap());
        };
        first("let = 1;", |stmt| assert!(matches!(stmt, view::Stmt::Let(it) if it.name().is_none() && it.value().is_some())));
        first("let a = ;", |stmt| assert!(matches!(stmt, view::Stmt::Let(it) if it.name().is_some() && it.value().is_none())));
        first("let a b = 1;", |stmt| assert!(matches!(stmt, view::Stmt::Let(it) if it.name().is_some() && texts(it.value()) == ["1"])));
        first("print 1, ) 2;", |stmt| assert!(matches!(stmt, view::Stmt::Print(it) if texts(it.values()) == ["1", "2"])));
        first("print (1 + );", |stmt| {
            let sum = stmt.node().descendants().find_map(view::Binary::cast).unwrap();
            assert_eq!((texts(sum.left()), sum.right(), sum.text()), (vec!["1"], None, "1 +"));
        });
    }

    #[test]
    fn a_root_that_is_an_enum_has_the_whole_text() {
        for (text, tree) in [(" a ", "Name[a]"), ("} 1 }", "Number[ERROR[}] 1 ERROR[}]]")] {
            let syntax = Tally.syntax_expr(text);
            assert_eq!(bracketed(syntax.root().node()), tree);
            assert_eq!(String::from_iter(syntax.tokens().map(|it| it.text())), text);
        }
        assert!(Tally.syntax_expr("").root().node().is_missing());
    }

    #[test]
    fn a_tree_can_be_kept_and_sent() {
        let syntax: lr_rt::Syntax<'static, view::File<'static>> = Tally.syntax_file(&String::from("print ab;")).into_owned();
        let kind = std::thread::scope(|scope| scope.spawn(|| syntax.node_at(7).unwrap().kind()).join().unwrap());
        assert_eq!(kind, "Name");
    }

    #[test]
    fn templates_inlining_and_actions_have_views() {
        struct Both;
        grammar! {
            #[lr(syntax = both)]
            impl<'s> Both {
                lexer &'s str { skip " +", NAME = "[a-z]+", NUMBER = "[0-9]+", #[fallback(NAME)] "as" }
                pub rule call -> usize { target:target<"plain"> names:list<name> "as"? numbers:list<NUMBER> last:last => names.len() + numbers.len() + target + last }
                rule name { word:NAME }
                rule list<X> -> Vec<X> { "(" items:sep_trailing<X, NAME> ")" => items }
                #[inline]
                rule target<AT> -> usize {
                    #[node(Field)] #[when(AT == "plain")] owner:name dot:dot member:name => 2,
                    #[node(Index)] #[when(AT != "plain")] name "[" => 0,
                    name => 1,
                }
                #[inline] rule dot { ".", "->" }
                rule last -> usize { list<name> => 0 }
            }
        }
        let text = "a->as(b x as y) (1 z 2)()";
        let syntax = Both.syntax_call(text);
        let call = syntax.root();
        let Some(both::Target::Field(field)) = call.target() else { panic!("{syntax:?}") };
        assert_eq!([texts(field.owner()), texts(field.member())], [["a"], ["as"]]);
        assert_eq!((field.dot().unwrap().text(), field.member().unwrap().word().unwrap().kind().name()), ("->", "NAME"));
        let (names, numbers): (both::ListName<'_>, both::ListToken<'_>) = (call.names().unwrap(), call.numbers().unwrap());
        assert_eq!(texts(names.items()), ["b", "as"]);
        assert_eq!(Vec::from_iter(numbers.items().map(|it| it.text())), ["1", "2"]);
        assert_eq!(call.last().map(|last: both::Last<'_>| last.items().count()), Some(0));
        assert_eq!(Both.parse_call(text), Ok(6));
    }

    #[test]
    fn error_as_an_argument_has_a_view_of_its_own() {
        struct Either;
        grammar! {
            #[lr(syntax = either, repair = false)]
            impl<'s> Either {
                lexer &'s str { skip " +", N = "[0-9]" }
                pub rule all { "a" sound:wrapped<N> "b" broken:wrapped<error> }
                rule wrapped<X> { "(" inner:X ")" }
            }
        }
        let syntax = Either.syntax_all("a (1) b (2 3)");
        let sound: either::WrappedToken<'_> = syntax.root().sound().unwrap();
        let broken: either::WrappedError<'_> = syntax.root().broken().unwrap();
        assert_eq!(sound.inner().unwrap().text(), "1");
        assert_eq!(bracketed(broken.inner().unwrap()), "ERROR[2 3]");
    }

    #[test]
    fn very_many_optional_parts_keep_their_bindings() {
        struct Wide;
        grammar! {
            #[lr(syntax = wide)]
            impl<'s> Wide {
                lexer &'s str { skip " +", N = "[0-9]" }
                pub rule all { a:("a" N)? b:("b" N)? c:pair? d:("d" N)? e:("e" N)? f:("f" N)* g:("g" N)? h:("h" (N | pair))? }
                #[inline] rule pair { "(" x:N y:N? ")" }
            }
        }
        let syntax = Wide.syntax_all("b1 (2 3) f4 f5 h(6)");
        let all = syntax.root();
        assert_eq!(bracketed(all.node()), "All[b 1 Pair[( 2 3 )] f 4 f 5 h Pair[( 6 )]]");
        let tokens = [all.a(), all.b(), all.c().unwrap().y(), all.d(), all.f().last()];
        assert_eq!(tokens.map(|it| it.map(|it| it.text())), [None, Some("1"), Some("3"), None, Some("5")]);
        assert!(matches!(all.h(), Some(Element::Node(node)) if node.text() == "(6)"));
    }

    #[test]
    fn error_is_one_node_and_no_repair_is_needed() {
        struct Lines;
        grammar! {
            #[lr(syntax = lines, repair = false)]
            impl<'s> Lines {
                lexer &'s [u8] { skip " +" }
                pub rule file { "<" all:line* ">" }
                rule line { #[node(Good)] "x" "y" ";", #[node(Bad)] junk:error ";" }
            }
        }
        let syntax = Lines.syntax_file(b"<x y; x x\xff y ; x y; x");
        let all = Vec::from_iter(syntax.root().all());
        let [lines::Line::Good(_), lines::Line::Bad(bad), lines::Line::Good(_), _] = *all else { panic!("{syntax:?}") };
        let junk = bad.junk().unwrap();
        assert_eq!((junk.text(), junk.descendants().count()), (&b"x x\xff y"[..], 1));
        assert!(format!("{junk:?}").contains(r#"UNKNOWN 9..10 "\xff""#));
    }

    #[test]
    fn with_tokens_the_gaps_are_trivia() {
        struct Pairs;
        grammar! {
            #[lr(syntax = pairs)]
            impl Pairs {
                type Location = u32;
                tokens char { N(c: char) = c @ '0'..='9', EQUALS = '=', END = ';' }
                pub rule file { all:pair* }
                rule pair { key:N value:(EQUALS N) END }
            }
        }
        let tree = |text: &'static str| {
            let tokens = (0..).zip(text.chars()).filter(|it| !" _".contains(it.1));
            Pairs.syntax_file(text, tokens.map(|(at, c)| (at, c, at + 1)))
        };
        let syntax = tree("_1 _=2;");
        let trivia = syntax.tokens().filter(|it| it.is_trivia()).map(|it| it.text());
        assert_eq!(Vec::from_iter(trivia), ["_", " _"]);
        assert_eq!(syntax.root().all().next().unwrap().value().unwrap().text(), "2");
        // `recover_` gives up, since `N` has no placeholder.
        assert_eq!(bracketed(tree("1=2;3=").node()), "File[Pair[1 = 2 ;] Pair[3 = <N> <END>]]");

        let wrong = Pairs.syntax_file("aéb", [(2, '1', 2), (3, '=', 1), (0, '2', 99), (7, ';', 8)]);
        assert_eq!(Vec::from_iter(wrong.tokens().map(|it| it.text())), ["a", "", "é", "", "b", ""]);
    }

    #[test]
    fn a_text_that_nests_too_deeply_is_kept_under_an_error() {
        struct Shallow;
        grammar! {
            #[lr(syntax = shallow, max_depth = 3)]
            impl<'s> Shallow {
                lexer &'s str { skip " +" }
                pub rule item { "(" inner:item* ")" }
            }
        }
        let syntax = Shallow.syntax_item("(() ((( )))) ");
        assert_eq!(bracketed(syntax.node()), "Item[ERROR[( Item[( )] ( ERROR[( ( ) ) ) )]]]");
        assert!(matches!(syntax.errors(), [error] if matches!(error.kind(), ErrorKind::TooDeep { .. })));
    }
}
