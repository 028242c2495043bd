//! A `lexer` beside the rest of Rust: names, `#[cfg]`, generics and macros.

on_each_backend! {
    #[test]
    fn the_new_words_are_still_names() {
        struct Terminals;
        grammar! {
            impl<'s> Terminals {
                lexer &'s str { skip = "s", then = "t" then then, lexer = "l", skip r#in = " " }
                pub rule all -> String { all:(skip | then | lexer)* => all.concat() }
            }
        }
        struct Rules;
        grammar! {
            impl<'s> Rules {
                pub rule lexer -> usize { all:skip+ then => all.len() }
                lexer &'s str { skip contextual = " " }
                rule skip { "skip" }
                rule then { "then", "lexer" }
            }
        }
        struct Skips;
        grammar! {
            impl<'s> Skips {
                lexer &'s str { skip skip = "s", skip then = "t" then then }
                pub rule all { "x" }
            }
        }
        fn then(_: &str, _: &str) -> Option<usize> {
            Some(1)
        }
        assert_eq!(Terminals.parse_all("s t! l").unwrap(), "st!l");
        assert_eq!(Rules.parse_lexer("skip skip lexer"), Ok(2));
        assert_eq!(Skips.parse_all("stxx"), Ok(()));
    }

    #[test]
    fn what_is_configured_out_is_no_token() {
        struct Configured;
        grammar! {
            impl<'s> Configured {
                #[cfg(not(test))] tokens char { NAME = 'a' }
                #[cfg(test)]
                #[cfg_attr(test, ignore_case)]
                lexer &'s str {
                    #[cfg(not(test))] skip "#" then missing,
                    /// Blanks.
                    #[cfg(test)] skip " +" then |_, _| Some(0),
                    #[cfg(not(test))] NAME = "[0-9]+",
                    #[cfg(test)] NAME = "[a-z]+",
                }
                pub rule names -> Vec<&'s str> { "let" NAME*, #[cfg(not(test))] "old" NAME* }
            }
        }
        assert_eq!(Configured.parse_names("LET old"), Ok(vec!["old"]));
        assert_eq!(Configured.parse_names("let #").unwrap_err().span(), 4..5);
    }

    #[test]
    fn the_type_may_be_generic_and_may_keep_the_text() {
        struct Collector<'s, T, const N: usize>(Vec<&'s str>, Option<T>);
        grammar! {
            impl<'s, T: std::str::FromStr, const N: usize> Collector<'s, T, N> {
                type Error = T::Err;
                lexer &'s str { NAME = "[a-z]+", VALUE = "=" then Self::fixed, skip "#" then |_, _| Some(N) }
                pub rule setting -> T { name:NAME value:VALUE => { self.0.push(name); value[1..].parse()? } }
                fn fixed(_: &str, _: &str) -> Option<usize> { Some(N) }
            }
        }
        let mut collector = Collector::<u8, 2>(Vec::new(), None);
        assert_eq!(collector.parse_setting("a#..=12"), Ok(12));
        assert_eq!(collector.parse_setting("b=xx").unwrap_err().span(), 0..4);
        assert_eq!((collector.0, collector.1), (vec!["a", "b"], None));
    }

    #[test]
    fn the_text_may_be_static() {
        struct Fixed;
        grammar! {
            impl Fixed {
                lexer &'static str { NAME = "[a-z]+" }
                pub rule name -> &'static str { NAME }
            }
        }
        assert_eq!(Fixed.parse_name("a"), Ok("a"));
    }

    #[test]
    fn every_part_may_come_from_a_macro() {
        macro_rules! list {
            ($user:ident, $life:lifetime, $text:ty, $blank:expr, $item:literal, $comma:literal, $finish:path) => {
                struct $user;
                grammar! {
                    impl<$life> $user {
                        lexer $text { skip $blank, ITEM = $item then $finish, #[ignore_case] $comma }
                        pub rule list -> Vec<$text> { sep<ITEM, $comma> }
                    }
                }
            };
        }
        macro_rules! single {
            ($user:ident, $life:lifetime, $referent:ty) => {
                struct $user;
                grammar! {
                    impl<$life> $user {
                        lexer &$life $referent { ITEM = "a" }
                        pub rule item -> usize { item:ITEM => item.len() }
                    }
                }
            };
        }
        fn no_more<T: ?Sized>(_: &T, _: &T) -> Option<usize> {
            Some(0)
        }
        list!(Text, 's, &'s str, " +", "[0-9]", "and", no_more);
        list!(Bytes, 'b, &'b [u8], "_", r"\d", ",", no_more);
        single!(Single, 's, [u8]);
        assert_eq!(Text.parse_list("1 AND 2"), Ok(vec!["1", "2"]));
        assert_eq!(Bytes.parse_list(b"1_,2"), Ok(vec![&b"1"[..], b"2"]));
        assert_eq!(Single.parse_item(b"a"), Ok(1));
    }

    #[test]
    fn a_string_in_precedence_is_the_terminal_of_the_productions() {
        struct Calc;
        grammar! {
            impl<'s> Calc {
                lexer &'s str {}
                precedence { left "-"; left "*"; }
                pub rule e -> i32 { l:e "-" r:e => l - r, l:e "*" r:e => l * r, "2" => 2 }
            }
        }
        assert_eq!(Calc.parse_e("2-2*2-2"), Ok(-4));
    }
}
