//! Soft keywords.

macro_rules! soft {
    ($name:ident, $($option:tt)*) => {
        mod $name {
            struct Soft;

            lr_rt::grammar! {
                #[lr($($option)*)]
                impl<'a> Soft {
                    tokens &'a str {
                        #[fallback(NAME = word)] "as" = word @ "as",
                        #[fallback(NAME = "where")] "where" = "where",
                        #[fallback(";")] "end" = "end",
                        ";" = ";",
                        NAME(name: &'a str) = name,
                    }
                    pub rule items -> Vec<Vec<&'a str>> { item* }
                    rule item -> Vec<&'a str> {
                        name:name alias:("as" NAME)? ";" => [name].into_iter().chain(alias).collect(),
                        "where" names:NAME+ "end" => names,
                    }
                    rule name -> &'a str { NAME }
                }
            }

            #[test]
            fn a_keyword_is_a_name_where_it_is_not_expected() {
                let parse = |text: &'static str| Soft.parse_items(text.split(' '));
                assert_eq!(parse("as as as ; x as where end"), Ok(vec![vec!["as", "as"], vec!["x", "where"]]));
                assert_eq!(parse("where where as end"), Ok(vec![vec!["where", "as"]]));
                let error = parse("x where").unwrap_err();
                assert_eq!(error.to_string(), "expected `as` or `;`, found `where`");
                let tree = Soft.tree_items(["as", "end"]).unwrap();
                assert_eq!(tree.leaves().map(|leaf| leaf.terminal().name()).collect::<Vec<_>>(), ["NAME", ";"]);
            }
        }
    };
}

soft!(direct, backend = direct);
soft!(threaded, backend = threaded);
soft!(tables, backend = tables);
soft!(generalised, glr);

#[test]
fn push_and_recovery_fall_back_too_and_a_long_list_stays_linear() {
    struct Names;
    lr_rt::grammar! {
        impl Names {
            tokens char { #[fallback(NAME = 'k')] "k" = 'k', NAME(c: char) = c @ 'a'..='z' }
            pub rule line -> usize { "k" names }
            rule names -> usize { () => 0, NAME n:names => n + 1 }
        }
    }
    let mut push = Names.push_line();
    "kkak".chars().try_for_each(|token| push.feed(token)).unwrap();
    assert_eq!(push.finish(), Ok(3));
    assert_eq!(Names.recover_line("k(kk".chars()).value, Some(2));
    assert_eq!(Names.parse_line(std::iter::repeat_n('k', 100_001)), Ok(100_000));
}

macro_rules! both_readings {
    ($name:ident, $($option:tt)*) => {
        mod $name {
            struct Python;

            lr_rt::grammar! {
                #[lr($($option)*)]
                impl<'s> Python {
                    lexer &'s str { skip " +", NAME = "[a-z]+", #[fallback(NAME)] "match", #[fallback(NAME)] "print" }
                    pub rule lines -> String { all:(line ";")* => all.join(" ") }
                    rule line -> String {
                        "match" subject:expr ":" => format!("MATCH[{subject}]"),
                        "print" value:expr => format!("PRINT[{value}]"),
                        name:NAME "=" value:expr => format!("{name}={value}"),
                        expr,
                    }
                    rule expr -> String {
                        name:NAME => name.to_owned(),
                        "(" expr ")",
                        "{" lines "}",
                        callee:expr "(" argument:expr ")" => format!("{callee}<{argument}>"),
                    }
                }
            }

            #[test]
            fn the_reading_that_does_not_fail_is_taken_and_else_the_keyword() {
                for (text, value) in [
                    ("match (x):; match(x); match = match; match match:;", "MATCH[x] match<x> match=match MATCH[match]"),
                    ("print (x); print; print = x;", "PRINT[x] print print=x"),
                    ("match ({ match (x); print (y); match (z):; });", "match<match<x> PRINT[y] MATCH[z]>"),
                ] {
                    assert_eq!(Python.parse_lines(text).as_deref(), Ok(value));
                }
                let error = Python.parse_lines("match (x) y").unwrap_err();
                assert_eq!(error.span(), 10..11);
                assert_eq!(crate::expected(&error), [";", ":", "("]);
            }

            #[test]
            fn keywords_within_undecided_ones_take_linear_time() {
                let depth = 3_000;
                let closers = (0..depth).map(|level| if level % 3 == 0 { "}):;" } else { "});" });
                let text = "match ({".repeat(depth) + &String::from_iter(closers);
                let tree = Python.tree_lines(&text).unwrap();
                let is_keyword = tree.leaves().filter(|leaf| *leaf.token() == "match").map(|leaf| leaf.terminal().name() == "match");
                assert!(is_keyword.eq((0..depth).rev().map(|level| level % 3 == 0)));
            }
        }
    };
}

both_readings!(both_direct, backend = direct);
both_readings!(both_threaded, backend = threaded);
both_readings!(both_tables, backend = tables, algorithm = lalr);

struct Calls(usize);

lr_rt::grammar! {
    #[lr(syntax = calls, prefix)]
    impl Calls {
        tokens char {
            #[fallback(NAME = 'k')] "k" = 'k',
            #[placeholder('?')] NAME(c: char) = c @ 'a'..='z',
            "(" = '(', ")" = ')', "," = ',', "!" = '!', ";" = ';',
        }
        pub rule lines -> String { all:line* => all.into_iter().collect() }
        rule line -> char { "k" arguments "!" => '!', name:NAME arguments ";" => name }
        rule arguments { "(" sep<NAME, ","> ")" => self.0 += 1 }
    }
}

#[test]
fn a_push_parser_runs_no_action_until_a_keyword_is_decided() {
    let mut push = Calls(0).push_lines();
    let undecided = format!("k({}k)", "k,".repeat(50_000));
    for token in undecided.chars() {
        assert!(push.accepts(&token) && push.feed('?').is_err());
        push.feed(token).unwrap();
    }
    assert_eq!(Vec::from_iter(push.expected().map(|terminal| terminal.name())), ["!", ";"]);
    assert!(push.finish().is_err());
    assert_eq!(push.state().0, 0);
    push.feed(';').unwrap();
    assert_eq!(push.state().0, 1);
    "k()!".chars().try_for_each(|token| push.feed(token)).unwrap();
    assert_eq!(push.finish().as_deref(), Ok("k!"));
}

#[test]
fn a_mistake_before_a_keyword_is_decided_leaves_both_readings() {
    let text = "k(a b);k(a b)!k(,a);k(a";
    let recovered = Calls(0).recover_lines(text.chars());
    assert_eq!(
        Vec::from_iter(recovered.errors.iter().map(|error| error.span().start)),
        [3, 10, 16, 23]
    );
    assert!(recovered.value.unwrap().starts_with("k!k"));
    let syntax = Calls(0).syntax_lines(text, text.chars());
    assert_eq!(String::from_iter(syntax.tokens().map(|token| token.text())), text);
    let keywords =
        syntax.tokens().filter(|token| token.text() == "k").map(|token| token.kind().name());
    assert_eq!(Vec::from_iter(keywords.take(3)), ["NAME", "k", "NAME"]);
    let prefix = Calls(0).prefix_lines("k();k()!)".chars());
    assert_eq!((prefix.value.as_deref(), prefix.token), (Some("k!"), Some(')')));
}

#[test]
fn a_keyword_that_could_end_a_right_recursive_list_stays_linear() {
    struct Names;
    lr_rt::grammar! {
        impl Names {
            tokens char { #[fallback(NAME)] "k" = 'k', NAME = 'a'..='z', "!" = '!' }
            pub rule line -> usize { names "k" "!" }
            rule names -> usize { () => 0, NAME count:names => count + 1 }
            pub rule either -> usize { () => 0, "k" count:either => count + 1, NAME either }
        }
    }
    let many = || std::iter::repeat_n('k', 20_000);
    assert_eq!(Names.parse_line(many().chain(['!'])), Ok(19_999));
    assert_eq!(Names.parse_either(many()), Ok(20_000));
}

#[test]
fn where_the_readings_are_too_many_to_follow_the_keyword_wins() {
    struct Halves;
    lr_rt::grammar! {
        impl Halves {
            tokens char { #[fallback(CLOSE)] "k" = 'k', CLOSE = ')' }
            pub rule pairs -> usize { () => 0, "k" inner:pairs CLOSE rest:pairs => 1 + inner + rest }
        }
    }
    assert_eq!(Halves.parse_pairs(std::iter::repeat_n('k', 40)), Ok(20));
    let nested = "k".repeat(5_000) + &")".repeat(5_000);
    assert_eq!(Halves.parse_pairs(nested.chars()), Ok(5_000));
}

#[test]
fn many_keywords_behind_an_undecided_one_do_not_use_up_the_steps() {
    let text = format!("k({}k);", "k,".repeat(20_000));
    struct Awaits;
    lr_rt::grammar! {
        impl Awaits {
            tokens char { #[fallback(NAME)] "k" = 'k', NAME = 'n', "(" = '(', ")" = ')', "," = ',', ";" = ';' }
            pub rule is_call -> bool { "k" arguments => false, NAME arguments ";" => true }
            rule arguments { "(" sep<("k" NAME | NAME), ","> ")" }
        }
    }
    assert_eq!(Awaits.parse_is_call(text.chars()), Ok(true));
}

mod contexts {
    on_each_backend! {
        #[test]
        fn each_reading_has_its_own_contextual_terminals() {
            struct Lines;
            grammar! {
                #[lr(syntax = lines)]
                impl<'s> Lines {
                    lexer &'s str {
                        skip r"\s+",
                        NAME = "[a-z]+",
                        #[fallback(NAME)] "type",
                        #[contextual] "as",
                        #[contextual] "\n",
                        #[contextual] REGEX = "/[a-z ]+/",
                    }
                    pub rule kinds -> String { all:sep<line, "\n"> => all.into_iter().collect() }
                    rule line -> char {
                        "type" NAME "=" NAME => 't',
                        "type" REGEX => 'r',
                        NAME "as" NAME => 'c',
                        NAME ("/" NAME)* => 'e',
                    }
                }
            }
            let cases = [
                ("type as = y", "t"), ("type as y", "c"), ("type\nx = y", "t"), ("type\nx / y", "ee"),
                ("type / a /", "r"), ("type / a / b", "e"), ("type\ntype\ntype", "eee"),
            ];
            for (text, kinds) in cases {
                assert_eq!(Lines.parse_kinds(text).as_deref(), Ok(kinds), "{text:?}");
                let broken = format!("{text}\na as = b\n{text}");
                let recovered = Lines.recover_kinds(&broken);
                assert_eq!((recovered.errors.len(), recovered.value), (1, Some(format!("{kinds}c{kinds}"))), "{text:?}");
                assert_eq!(Lines.syntax_kinds(&broken).errors().len(), 1);
            }
        }
    }
}

#[test]
fn under_glr_without_conflicts_the_tree_has_the_reading_that_the_value_has() {
    struct Lines;
    lr_rt::grammar! {
        #[lr(glr)]
        impl<'s> Lines {
            lexer &'s str { skip r"\s+", NAME = "[a-z]+", #[fallback(NAME)] "do", #[contextual] END = @line_end }
            pub rule all { line* }
            rule line { NAME END, "do" "!" END }
        }
    }
    assert!(Lines.parse_all("do\n!").is_ok());
    assert!(Lines.tree_all("do\n!").is_ok());
}
