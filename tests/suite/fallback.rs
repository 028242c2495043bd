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
