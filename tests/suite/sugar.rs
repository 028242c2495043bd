//! `?`, `*`, `+`, groups and separated lists.

on_each_backend! {
    struct Sugar;

    grammar! {
        impl Sugar {
            tokens char {
                D(c: char) = c @ '0'..='9',
                L(c: char) = c @ 'a'..='z',
                "," = ',', ";" = ';', "{" = '{', "}" = '}', "E" = 'E', "T" = 'T',
            }
            pub rule repeats -> (Option<char>, Vec<char>, Vec<char>) { a:D? b:L* ";" c:D+ => (a, b, c) }
            pub rule pairs -> Vec<(char, char)> { (L "," D ";"?)* }
            pub rule either -> Vec<char> { (L | "{" D "}")+ }
            pub rule unpacked -> String { (a, b):(L D) mut rest:L* => { rest.extend([a, b]); String::from_iter(rest) } }
            pub rule valueless -> (Option<()>, Vec<()>, ()) { a:","? b:";"* c:"T" => (a, b, c) }
            pub rule passed -> char { ","? ";"* L "T"+ }
            pub rule dropped { L D* }
            pub rule list -> Vec<char> { sep<D, ","> }
            pub rule list1 -> Vec<char> { sep1<D, L> }
            pub rule trailing -> Vec<char> { "{" sep_trailing<D, ","> "}" }
            pub rule trailing1 -> Vec<char> { sep1_trailing<D, ("," | ";")> }
            pub rule around -> (usize, usize) { L "{" before:field* "E" "{" "}" after:field* "}" => (before.len(), after.len()) }
            rule field { "T" ";" }
        }
    }

    #[test]
    fn repetitions() {
        assert_eq!(Sugar.parse_repeats("1ab;23".chars()), Ok((Some('1'), vec!['a', 'b'], vec!['2', '3'])));
        assert_eq!(Sugar.parse_repeats(";2".chars()), Ok((None, vec![], vec!['2'])));
        assert!(Sugar.parse_repeats("1a;".chars()).is_err());
    }

    #[test]
    fn groups() {
        assert_eq!(Sugar.parse_pairs("a,1;b,2c,3".chars()), Ok(vec![('a', '1'), ('b', '2'), ('c', '3')]));
        assert_eq!(Sugar.parse_either("a{1}b".chars()), Ok(vec!['a', '1', 'b']));
        assert_eq!(Sugar.parse_unpacked("a1xy".chars()).unwrap(), "xya1");
    }

    #[test]
    fn symbols_without_values() {
        assert_eq!(Sugar.parse_valueless(",;;T".chars()), Ok((Some(()), vec![(), ()], ())));
        assert_eq!(Sugar.parse_valueless("T".chars()), Ok((None, vec![], ())));
        assert_eq!(Sugar.parse_passed(",;;qTT".chars()), Ok('q'));
        assert_eq!(Sugar.parse_dropped("a12".chars()), Ok(()));
    }

    #[test]
    fn separated_lists() {
        assert_eq!(Sugar.parse_list("".chars()), Ok(vec![]));
        assert_eq!(Sugar.parse_list("1,2".chars()), Ok(vec!['1', '2']));
        assert!(Sugar.parse_list("1,".chars()).is_err());
        assert_eq!(Sugar.parse_list1("1a2b3".chars()), Ok(vec!['1', '2', '3']));
        assert!(Sugar.parse_list1("".chars()).is_err());
        assert_eq!(Sugar.parse_trailing("{1,2,}".chars()), Ok(vec!['1', '2']));
        assert_eq!(Sugar.parse_trailing("{}".chars()), Ok(vec![]));
        assert!(Sugar.parse_trailing("{,}".chars()).is_err());
        assert_eq!(Sugar.parse_trailing1("1;2,".chars()), Ok(vec!['1', '2']));
    }

    #[test]
    fn each_star_is_empty_or_not_on_its_own() {
        for (before, after) in [(0, 0), (0, 2), (1, 0), (2, 1)] {
            let text = format!("x{{{}E{{}}{}}}", "T;".repeat(before), "T;".repeat(after));
            assert_eq!(Sugar.parse_around(text.chars()), Ok((before, after)));
        }
    }

    #[test]
    fn twenty_optional_clauses() {
        struct Clauses;
        macro_rules! clauses {
            ($($name:ident $token:literal)*) => {
                grammar! {
                    impl Clauses {
                        tokens u32 { $($name(n: u32) = n @ $token,)* END = 99 }
                        pub rule all -> Vec<(u32, usize)> { clauses END }
                        rule clauses -> Vec<(u32, usize)> {
                            $($name:$name?)* => [$($name.map(|n| (n, span!($name).start))),*].into_iter().flatten().collect(),
                        }
                    }
                }
            };
        }
        clauses!(a 0 b 1 c 2 d 3 e 4 f 5 g 6 h 7 i 8 j 9 k 10 l 11 m 12 n 13 o 14 p 15 q 16 r 17 s 18 t 19);
        for mask in (0..1 << 20).step_by(4099).chain([(1 << 20) - 1]) {
            let present = (0..20).filter(|bit| mask >> bit & 1 == 1);
            assert_eq!(Clauses.parse_all(present.clone().chain([99])), Ok(present.zip(0..).collect()));
        }
        let error = Clauses.parse_all([3, 17, 5]).unwrap_err();
        assert_eq!(crate::expected(&error), ["s", "t", "END"]);
    }
}
