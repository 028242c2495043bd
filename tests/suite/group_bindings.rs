//! Bindings inside groups and lists.

use lr_tests::Analysed;

on_each_backend! {
    struct Groups;

    grammar! {
        impl<'s> Groups {
            lexer &'s str { skip " +", NAME = "[a-z]", NUMBER = "[0-9]" }

            pub rule import -> (&'s str, Option<&'s str>) { name:NAME ("as" alias:NAME)? => (name, alias) }
            pub rule pairs -> (Vec<&'s str>, Vec<Option<u8>>) {
                (mut keys:NAME ("=" values:number)? ";")* => {
                    keys.push("end");
                    (keys, values)
                }
            }
            pub rule either -> (Option<&'s str>, Option<u8>, u8) {
                (name:NAME ":" both:number | "-" both:number count:number | both:number) => (name, count, both)
            }
            pub rule signs -> (Vec<Option<()>>, Vec<Vec<u8>>) {
                sep1_trailing<(minus:"-"? "[" sep<items:number, ","> "]"), ";"> => (minus, items)
            }
            pub rule nested -> Option<Option<u8>> { (n:number | _name:NAME)? => n }
            pub rule places -> (Option<usize>, Option<usize>, usize) {
                "(" (from:@start NAME to:@end)? ")" => (from, to, span!().end)
            }
            rule number -> u8 { digit:NUMBER => digit.parse().unwrap() }
        }
    }

    #[test]
    fn a_binding_is_an_option_under_a_question_mark_and_a_vec_in_a_list() {
        assert_eq!(Groups.parse_import("a as b"), Ok(("a", Some("b"))));
        assert_eq!(Groups.parse_import("a"), Ok(("a", None)));
        assert_eq!(Groups.parse_pairs("a = 1; b;"), Ok((vec!["a", "b", "end"], vec![Some(1), None])));
        assert_eq!(Groups.parse_pairs(""), Ok((vec!["end"], vec![])));
        assert_eq!(Groups.parse_signs("-[1, 2]; [];"), Ok((vec![Some(()), None], vec![vec![1, 2], vec![]])));
        assert_eq!(Groups.parse_places("( a )"), Ok((Some(2), Some(3), 5)));
    }

    #[test]
    fn a_binding_is_an_option_unless_every_alternative_has_it() {
        assert_eq!(Groups.parse_either("a: 1"), Ok((Some("a"), None, 1)));
        assert_eq!(Groups.parse_either("- 1 2"), Ok((None, Some(2), 1)));
        assert_eq!(Groups.parse_either("3"), Ok((None, None, 3)));
        let nested = ["1", "a", ""].map(|text| Groups.parse_nested(text).unwrap());
        assert_eq!(nested, [Some(Some(1)), Some(None), None]);
    }

    #[test]
    fn recovery_fills_the_bindings() {
        let recovered = Groups.recover_pairs("a = 1 b = 2;");
        assert_eq!(recovered.errors.len(), 1);
        assert_eq!(recovered.value.unwrap().1, [Some(1), Some(2)]);
    }

    #[test]
    fn bindings_work_among_very_many_optional_parts() {
        struct Many;
        grammar! {
            #[lr(syntax = many)]
            impl<'s> Many {
                lexer &'s str { N = "[0-9]" }
                pub rule all -> String {
                    ("a" a:N)? ("b" b:N)? ("c" c:N)? ("d" d:N)? ("e" e:N)? ("f" f:N)? ("g" g:N | "h" h:N)? ("k" k:N v:N)*
                    => format!("{:?}", ([a, b, c, d, e, f], g, h, k, v))
                }
            }
        }
        let parsed = Many.parse_all("b1f2h3k45k67").unwrap();
        let wanted = r#"([None, Some("1"), None, None, None, Some("2")], Some(None), Some(Some("3")), ["4", "6"], ["5", "7"])"#;
        assert_eq!(parsed, wanted);
        let syntax = Many.syntax_all("b1f2h3k45k67");
        let root = syntax.root();
        let texts = [root.a(), root.b(), root.g(), root.h()].map(|token| token.map(|token| token.text()));
        assert_eq!(texts, [None, Some("1"), None, Some("3")]);
        assert_eq!(Vec::from_iter(root.v().map(|token| token.text())), ["5", "7"]);
    }

    #[test]
    fn a_binding_is_an_accessor_of_the_node_around_it() {
        struct Tree;
        grammar! {
            #[lr(syntax = view)]
            impl<'s> Tree {
                lexer &'s str { skip " +", NAME = "[a-z]", NUMBER = "[0-9]" }
                pub rule file {
                    name:NAME ("as" alias:NAME)? "{" sep<(keys:NAME (":" values:value | "=" raw:NUMBER)), ","> "}"
                    rest:value ("," rest:value)*
                }
                rule value { #[node(Number)] NUMBER, #[node(List)] "[" (items:value ";")* "]" }
            }
        }
        let syntax = Tree.syntax_file("a as b { k: [1; 2;], l = 3, m: 4 } 5, 6, 7");
        let file = syntax.root();
        assert_eq!(file.alias().unwrap().text(), "b");
        assert_eq!(Vec::from_iter(file.keys().map(|key| key.text())), ["k", "l", "m"]);
        assert_eq!(Vec::from_iter(file.values().map(|value| value.text())), ["[1; 2;]", "4"]);
        assert_eq!(Vec::from_iter(file.raw().map(|raw| raw.text())), ["3"]);
        assert_eq!(Vec::from_iter(file.rest().map(|value| value.text())), ["5", "6", "7"]);
        let Some(view::Value::List(list)) = file.values().next() else { panic!() };
        assert_eq!(list.items().count(), 2);

        let broken = Tree.syntax_file("a as { k: 1 l: 2 } 3");
        assert_eq!(broken.errors().len(), 2);
        assert_eq!(broken.root().keys().count(), 2);
    }
}

#[test]
fn without_an_action_bindings_leave_the_value_alone() {
    struct Passed;
    lr_rt::grammar! {
        #[lr(syntax = view)]
        impl<'s> Passed {
            lexer &'s str { NAME = "[a-z]", NUMBER = "[0-9]" }
            pub rule word -> &'s str { (minus:"-")? (name:NAME | number:NUMBER) }
            pub rule dropped { (name:NAME | "(" word:word NUMBER ")") }
        }
    }
    assert_eq!(Passed.parse_word("-1"), Ok("1"));
    assert_eq!(Passed.parse_dropped("(a1)"), Ok(()));
    let syntax = Passed.syntax_word("-1");
    assert!(syntax.root().minus().is_some() && syntax.root().name().is_none());
}

#[test]
fn lists_that_differ_only_in_their_bindings_do_not_conflict() {
    struct Same;
    lr_rt::grammar! {
        impl<'s> Same {
            lexer &'s str { NAME = "[a-z]", NUMBER = "[0-9]" }
            pub rule start -> String {
                (keys:NAME values:NUMBER)+ "." => keys.concat() + &values.concat(),
                (NAME numbers:NUMBER)+ "!" => numbers.concat(),
                all:(NAME NUMBER)+ "?" => all[0].0.to_owned(),
            }
        }
    }
    let parsed = ["a1b2.", "a1b2!", "a1b2?"].map(|text| Same.parse_start(text).unwrap());
    assert_eq!(parsed, ["ab12", "12", "a"]);
}

#[test]
fn nor_do_they_with_a_syntax_tree_if_they_bind_the_same_parts() {
    let analysed = Analysed::new(
        r#"#[lr(syntax = view)] impl<'s> G {
            lexer &'s str { N = "n" }
            pub rule s {
                #[node(A)] first:N (k:N "=" v:N)* ".",
                #[node(B)] N (k:N "=" v:N)* "!",
                #[node(C)] N (key:N "=" value:N)* "?",
            }
        }"#,
    );
    assert_eq!(analysed.errors.len(), 0);
}

#[test]
fn error_can_be_bound_in_a_group() {
    struct Lines;
    lr_rt::grammar! {
        #[lr(repair = false)]
        impl<'s> Lines {
            lexer &'s str { NUMBER = "[0-9]" }
            pub rule lines -> (Vec<Option<&'s str>>, usize) {
                (n:NUMBER ";" | errors:error ";")* => (n, errors.iter().flatten().count())
            }
        }
    }
    assert_eq!(Lines.recover_lines("1;234;5;").value, Some((vec![Some("1"), None, Some("5")], 1)));
}

#[test]
fn lists_with_one_name_each_are_one_rule_in_a_syntax_tree() {
    struct Lone;
    lr_rt::grammar! {
        #[lr(syntax = view)]
        impl<'s> Lone {
            lexer &'s str { NAME = "[a-z]", NUMBER = "[0-9]" }
            pub rule file {
                (names:name ",")* "!",
                (types:name ",")* "?",
                (name ",")* ".",
                "[" sep1<(keys:NAME ("=" NUMBER)? | "-" NUMBER), ";"> "]",
                "[" sep1<(labels:NAME ("=" NUMBER)? | "-" NUMBER), ";"> ")",
                "{" ((deep:NUMBER NAME)+ NUMBER ";")+ "}",
            }
            rule name { NAME }
        }
    }
    let bound = |text| {
        let syntax = Lone.syntax_file(text);
        let file = syntax.root();
        let rules = [Vec::from_iter(file.names()), file.types().collect()];
        let tokens = [Vec::from_iter(file.keys()), file.labels().collect(), file.deep().collect()];
        let rules = rules.map(|all| String::from_iter(all.iter().map(|name| name.text())));
        let tokens = tokens.map(|all| String::from_iter(all.iter().map(|token| token.text())));
        format!("{}|{}", rules.join("|"), tokens.join("|"))
    };
    assert_eq!(bound("a,b,!"), "ab||||");
    assert_eq!(bound("a,b,?"), "|ab|||");
    assert_eq!(bound("a,b,."), "||||");
    assert_eq!(bound("[a=1;-2;b]"), "||ab||");
    assert_eq!(bound("[a=1;-2;b)"), "|||ab|");
    assert_eq!(bound("{1a2b3;4c5;}"), "||||124");
    assert_eq!(bound("[a=1;b==2;c;d;e]"), "||abcde||");
}

#[test]
fn a_conflict_of_lists_that_are_bound_apart_says_so() {
    let analysed = Analysed::new(
        r#"#[lr(syntax = view)] impl<'s> G {
            lexer &'s str { N = "n" }
            pub rule s { (key:N "=" N)* ".", (N "=" value:N)* "!" }
        }"#,
    );
    let error = &analysed.errors[0];
    let wanted =
        r#"`(key:N "=" N)+` and `(N "=" value:N)+` can both begin here, and their bindings"#;
    assert!(error.message.starts_with(wanted), "{error:?}");
    assert!(matches!(&*error.help, [help] if help.starts_with("bind the same parts")), "{error:?}");
}

#[test]
fn an_inline_rule_counts_in_a_binding_as_its_group_would() {
    struct Ends;
    lr_rt::grammar! {
        #[lr(syntax = view)]
        impl<'s> Ends {
            lexer &'s str { skip "\n", NAME = "[a-z]", END = @line_end }
            pub rule file { items:(item end)* }
            rule item { NAME }
            #[inline] rule end { ";", END }
        }
    }
    let syntax = Ends.syntax_file("a;b\nc");
    let items: Vec<view::Item<'_>> = syntax.root().items().collect();
    assert_eq!(Vec::from_iter(items.iter().map(|item| item.text())), ["a", "b", "c"]);
}
