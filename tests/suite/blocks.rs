//! The `impl` around a grammar: generics, `cfg`, entry points, and where it may stand.

on_each_backend! {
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

#[test]
fn a_macro_s_fragments_keep_their_grouping() {
    struct Fragments;
    macro_rules! written {
        ($sum:expr, $either:expr, $letter:pat, $object:ty, $low:literal, $block:block) => {
            lr_rt::grammar! {
                impl<'a> Fragments {
                    tokens char { NEVER = _ if $either && '0'.is_alphabetic(), LETTER(c: char) = c @ $letter }
                    pub rule twice -> i32 { LETTER => $sum * 2 - $sum + i32::from(matches!(0, $low..=1)), NEVER => $block }
                    pub rule object -> &'a $object { LETTER => &1 }
                }
            }
        };
    }
    written!(
        1 + 2,
        '0'.is_numeric() || '1'.is_numeric(),
        'a' | 'b',
        dyn std::fmt::Debug + Send,
        -1,
        { 0 }
    );
    assert_eq!(Fragments.parse_twice(['b']), Ok(4));
    assert_eq!(format!("{:?}", Fragments.parse_object(['a']).unwrap()), "1");
}

#[test]
fn names_in_paths_and_bounds_that_a_type_implies() {
    enum Token<'a, T> {
        T(&'a T),
    }
    struct Pair<U>(U);
    lr_rt::grammar! {
        impl<'a, T> Pair<u8> {
            const N: usize = 2;
            tokens Token<'a, T> { ITEM = Token::T(_) }
            pub rule pair -> [u8; Self::N] { mut all:all<one> => [all.next().unwrap(), self.0] }
            rule all<Item> -> Box<dyn Iterator<Item = Item>> { items:Item+ => Box::new(items.into_iter()) }
            rule one -> u8 { ITEM => Self::one() }
            fn one() -> u8 {
                let Token::T(one) = Token::T(&1);
                *one
            }
        }
    }
    assert_eq!(Pair(2).parse_pair([Token::T(&'x')]), Ok([1, 2]));
}
