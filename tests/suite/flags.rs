//! Flags, and the conditions of `#[when]`.

use lr_core::grammar::Grammar;
use lr_tests::Analysed;

on_each_backend! {
    struct Script;

    grammar! {
        #[lr(syntax = view)]
        impl<'s> Script {
            lexer &'s str { skip " +", NAME = "[a-z]" }
            flag in_generator;
            flag no_in;

            pub rule file -> String { all:stmt* => all.concat() }
            rule stmt -> String {
                #[node(Generator)] "gen" body:block<+in_generator> => format!("gen{body}"),
                #[node(Function)] "fn" body:block<-in_generator> => format!("fn{body}"),
                #[node(For)] "for" target:expr<+no_in> "in" from:expr ";" => format!("{target}<-{from};"),
                #[node(Line)] value:expr ";" => value + ";",
            }
            rule block -> String { "{" all:stmt* "}" => format!("{{{}}}", all.concat()) }
            pub rule expr -> String {
                #[when(in_generator)]
                level { #[node(Yield)] "yield" value:expr => format!("(yield {value})") }
                #[when(!no_in)]
                left { #[node(In)] l:expr "in" r:expr => format!("({l} in {r})") }
                left { #[node(Add)] l:expr "+" r:expr => format!("({l}+{r})") }
                #[node(Group)] "(" expr<-no_in> ")",
                #[node(Name)] name:NAME => name.to_owned(),
            }
        }
    }

    #[test]
    fn a_flag_passes_down_until_it_is_set_again() {
        let parsed = Script.parse_file("gen { yield a + b + c; fn { a; } (yield a); }");
        assert_eq!(parsed.unwrap(), "gen{(yield ((a+b)+c));fn{a;}(yield a);}");
        assert_eq!(Script.parse_file("gen { fn { yield a; } }").unwrap_err().span(), 11..16);
        let parsed = Script.parse_file("for a + (b in c) in d in e + f;");
        assert_eq!(parsed.unwrap(), "(a+(b in c))<-(d in (e+f));");
    }

    #[test]
    fn flags_are_off_at_an_entry_point() {
        assert_eq!(Script.parse_expr("a in b").unwrap(), "(a in b)");
        assert_eq!(crate::expected(&Script.parse_expr("yield a").unwrap_err()), ["NAME", "("]);
    }

    #[test]
    fn recovery_knows_the_flags() {
        let recovered = Script.recover_file("gen { yield a yield b; }");
        assert_eq!(recovered.errors.len(), 1);
        assert!(recovered.value.unwrap().contains("(yield b)"));
        let error = Script.parse_file("gen { a + ; }").unwrap_err();
        assert_eq!(error.diagnostic("gen { a + ; }").message, "expected an expression, found `;`");
    }

    #[test]
    fn all_settings_share_their_views() {
        let syntax = Script.syntax_file("a + b; gen { c + d; }");
        let [view::Stmt::Line(outer), view::Stmt::Generator(generator)] = *Vec::from_iter(syntax.root().all())
        else {
            panic!("{syntax:?}")
        };
        let Some(view::Stmt::Line(inner)) = generator.body().unwrap().all().next() else { panic!() };
        assert!([outer, inner].iter().all(|line| matches!(line.value(), Some(view::Expr::Add(_)))));
    }
}

#[test]
fn flags_pass_through_all_sugar() {
    struct Sugar;
    lr_rt::grammar! {
        impl Sugar {
            tokens char { "a" = 'a', "y" = 'y', "," = ',', "1" = '1', "2" = '2', "3" = '3', "4" = '4', "5" = '5', "6" = '6' }
            flag r#yield;
            flag flag;

            pub rule start {
                "1" sep<flag, ",", +r#yield>,
                "2" flag<+r#yield>*,
                "3" pair<inlined, +r#yield>,
                "4" second_on<flag>,
                "5" pair<flag<-r#yield>, +r#yield>,
                "6" only_on? (only_on "," | "a") only_on<+flag>,
                "6" "," closed,
            }
            rule flag { "a", #[when(r#yield)] "y" }
            rule only_on { #[when(flag)] "y" }
            rule closed { only_on<-flag> }
            #[inline] rule inlined { ("," | flag) }
            rule pair<X> { X X }
            rule second_on<X> { X X<+r#yield> }
        }
    }
    for text in ["1y,a,y", "2yay", "3yy", "3,y", "4ay", "5aa", "6ay"] {
        assert_eq!(Sugar.parse_start(text.chars()), Ok(()), "{text}");
    }
    for text in ["4ya", "5ay", "6yay", "6y,y"] {
        assert!(Sugar.parse_start(text.chars()).is_err(), "{text}");
    }
}

#[test]
fn conditions_combine_as_in_rust() {
    struct Logic;
    lr_rt::grammar! {
        impl Logic {
            tokens char { "0" = '0', "1" = '1', "2" = '2', "3" = '3', "a" = 'a', "b" = 'b', "c" = 'c' }
            flag p;
            flag q;

            pub rule start { "0" test<"x">, "1" test<"x", +p>, "2" test<+q, "y">, "3" test<"y", +p, +q> }
            rule test<AT> {
                #[when(!p || q && AT == "x")] "a",
                #[when((!p || q) && AT != "x")] "b",
                #[when(!(p && q))] #[when(p || AT == "y")] "c",
            }
        }
    }
    let allowed =
        |text: &str| crate::expected(&Logic.parse_start(text.chars()).unwrap_err()).concat();
    assert_eq!(["0", "1", "2", "3"].map(allowed), ["a", "c", "abc", "b"]);
}

fn analysed(rules: &str) -> Analysed {
    Analysed::new(&format!(
        r#"impl<'s> G {{ lexer &'s str {{ N = "n" }} flag a; flag b; {rules} }}"#
    ))
}

fn rule_names(grammar: &Grammar) -> Vec<&str> {
    let mut names = Vec::from_iter(grammar.rules.values().map(|rule| rule.name.as_str()));
    names.sort_unstable();
    names
}

#[test]
fn a_rule_is_made_only_for_the_flags_that_it_depends_on() {
    let analysed = analysed(
        r#"pub rule s { "1" top<+a, +b>, "2" top<+b>, "3" x<+a>+ "!", "3" list<+a> "?" }
           rule top { x plain closed }
           #[inline] rule list { x+ }
           rule x { N, #[when(a)] "a" }
           rule plain { N }
           rule closed { y<-b> }
           rule y { N, #[when(b)] "b" }"#,
    );
    assert_eq!(analysed.errors.len(), 0);
    let names = ["closed", "plain", "s", "s'", "top", "top<+a>", "x", "x<+a>", "x<+a>+", "y"];
    assert_eq!(rule_names(&analysed.built.unwrap().0), names);
}

#[test]
fn a_conflict_in_every_setting_is_one_error_whose_help_keeps_the_conditions() {
    let analysed = analysed(
        r#"pub rule s { "1" e, "2" e<+a>, "3" e<+b> }
           rule e { e "+" e, #[when(a && !b || b)] e "*" e, "(" e<-a> ")", N }"#,
    );
    let [error] = &*analysed.errors else { panic!("{:?}", analysed.errors) };
    let help = error.help.join("\n");
    assert!(help.contains(r#"left { #[when(a && !b || b)] e "*" e }"#), "{help}");
    assert!(help.contains(r#""(" e<-a> ")""#), "{help}");
}

#[test]
fn all_settings_share_one_method_for_an_action() {
    let block = r#"impl<'s> G {
        lexer &'s str { N = "n" }
        flag a;
        pub rule s { "1" x, "2" x<+a> }
        rule x { N => only_once(), #[when(a)] "a" }
    }"#;
    let input = format!("[lr_rt] [] {{ {block} }}").parse().unwrap();
    let expansion = lr_codegen::expand(input, &lr_codegen::PlainHost(lr_explain::report));
    assert_eq!(expansion.to_string().matches("only_once").count(), 1);
}

#[test]
fn a_derivation_tree_has_the_plain_names() {
    struct Plain;
    lr_rt::grammar! {
        impl Plain {
            tokens char { A = 'a', B = 'b' }
            flag on;
            pub rule start { item<+on> }
            rule item { A, #[when(on)] B }
        }
    }
    let tree = Plain.tree_start("b".chars()).unwrap();
    assert_eq!(tree.to_string(), "start 0..1\n  item 0..1\n    B 0..1\n");
}
