//! The `impl` around a grammar: generics, `cfg`, entry points, and where it may stand.

on_both_backends! {
    #[test]
    fn parameters_stay_on_the_type_or_move_to_the_methods() {
        enum Token<'a, V> {
            Name(&'a str),
            Value(V),
        }
        struct Table<'s, K, const N: usize>(&'s mut Vec<K>);
        grammar! {
            impl<'s, 'a, K, V: Into<u64>, const N: usize> Table<'s, K, N> where K: From<&'a str> {
                tokens Token<'a, V> { NAME(name: &'a str) = Token::Name(name), VALUE(v: V) = Token::Value(v) }
                pub rule entries -> Vec<u64> { entry* }
                rule entry -> u64 { name:NAME v:VALUE => { self.0.push(name.into()); Self::scaled(v) } }
                fn scaled(value: V) -> u64 {
                    value.into() * N as u64
                }
            }
        }
        let mut keys = Vec::<String>::new();
        let values = Table::<_, 3>(&mut keys).parse_entries([Token::Name("x"), Token::Value(2_u8)]);
        assert_eq!((values, keys), (Ok(vec![6]), vec!["x".to_owned()]));
    }

    #[test]
    fn cfg_removes_terminals_rules_and_productions() {
        struct Conditional;
        grammar! {
            impl Conditional {
                tokens char { "a" = 'a', #[cfg(test)] "b" = 'b', #[cfg(not(test))] "c" = Missing::C }
                pub rule start -> u8 { "a" => 1, #[cfg(test)] other, #[cfg(any())] "c" => missing() }
                #[cfg(test)] rule other -> u8 { "b" => 2 }
                #[cfg(not(test))] rule other -> Missing { "c" }
            }
        }
        assert_eq!(Conditional.parse_start(['b']), Ok(2));
        assert_eq!(crate::expected(&Conditional.parse_start(['c']).unwrap_err()), ["a", "b"]);
    }

    #[test]
    fn entry_points_may_use_each_other() {
        struct Entries;
        grammar! {
            impl Entries {
                tokens char { D(c: char) = c @ '0'..='9', "," = ',' }
                pub rule list -> Vec<char> { sep1<item, ","> }
                pub(crate) rule item -> char { D }
            }
        }
        assert_eq!(Entries.parse_list("1,2".chars()), Ok(vec!['1', '2']));
        assert_eq!(Entries.parse_item("1".chars()), Ok('1'));
        assert_eq!(crate::expected(&Entries.parse_item("1,".chars()).unwrap_err()), ["end of input"]);
    }

    #[test]
    fn a_macro_can_write_several_grammars_for_one_type() {
        struct Shared(u32);
        macro_rules! counter {
            ($visibility:vis $name:ident: $token:ty, $pattern:pat, $value:ty, $step:expr) => {
                grammar! {
                    impl Shared {
                        tokens $token { ITEM = $pattern }
                        $visibility rule $name -> $value { items:ITEM* => { self.0 += 1; items.len() * $step } }
                    }
                }
            };
        }
        counter!(pub letters: char, 'a' | 'b', usize, 1 + 1);
        counter!(pub(crate) bytes: u8, 0..=9, usize, 3);
        let mut shared = Shared(0);
        assert_eq!(shared.parse_letters("aba".chars()), Ok(6));
        assert_eq!(shared.parse_bytes([1, 2]), Ok(6));
        assert_eq!(shared.0, 2);
    }
}
