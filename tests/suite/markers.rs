//! `@start` and `@end`, and `positions = lalrpop`.

use crate::spaced;
use lr_tests::Analysed;

/// The same rules under some options.
macro_rules! marked {
    ($name:ident $($option:meta)?) => {
        struct $name;

        grammar! {
            $(#[$option])?
            impl $name {
                tokens char { "a" = 'a', "b" = 'b', "c" = 'c', "d" = 'd', ";" = ';' }
                pub rule middle -> [usize; 2] { "a" r:@end l:@start "b" => [r, l] }
                pub rule edges -> [usize; 4] { "c" edged ";"? }
                rule edged -> [usize; 4] { a:@end b:@start "a" c:@end d:@start => [a, b, c, d] }
                pub rule hollow -> [usize; 2] { "c" around ";" }
                rule around -> [usize; 2] { l:@start many r:@end => [l, r] }
                rule many { "a"* }
                pub rule absent -> [usize; 2] { "c" spanned<"a"?> "b" }
                #[inline]
                rule spanned<X> -> [usize; 2] { l:@start X r:@end => [l, r] }
                pub rule lacking -> [[usize; 2]; 2] { "c" own:spanned<"d"> "c" deep:spanned<dee> ";" => [own, deep] }
                rule dee { many "d" }
                pub rule listed -> Vec<(usize, usize)> { (@start "a" @end)* }
                pub rule wide -> [usize; 4] {
                    ";" "a"? "b"? "c"? inner:spanned<"d"?> ";" "a"? "b"? "c"? "d"? r:@end l:@start
                        => [inner[0], inner[1], r, l]
                }
            }
        }
    };
}

on_each_backend! {
    marked!(Tight);
    marked!(Loose lr(positions = lalrpop));

    #[test]
    fn they_are_the_ends_of_the_tokens_around_them() {
        assert_eq!(Tight.parse_middle(spaced("a  b")), Ok([1, 3]));
        assert_eq!(Tight.parse_edges(spaced("c a ;")), Ok([1, 2, 3, 4]));
        assert_eq!(Tight.parse_edges(spaced("c a ")), Ok([1, 2, 3, 3]));
        assert_eq!(Tight.parse_hollow(spaced("c a a ;")), Ok([2, 5]));
        assert_eq!(Tight.parse_hollow(spaced("c  ;")), Ok([3, 1]));
        assert_eq!(Tight.parse_absent(spaced("c  b")), Ok([3, 1]));
        assert_eq!(Tight.parse_listed(spaced(" a a")), Ok(vec![(1, 2), (3, 4)]));
        assert_eq!(Tight.parse_wide(spaced("; b ; c")), Ok([4, 3, 7, 7]));
        assert_eq!(Tight.parse_wide(spaced("; a d ;")), Ok([4, 5, 7, 7]));
    }

    #[test]
    fn with_lalrpops_positions_they_stay_within_the_production() {
        assert_eq!(Loose.parse_middle(spaced("a  b")), Ok([1, 3]));
        assert_eq!(Loose.parse_edges(spaced("c a ;")), Ok([2, 2, 3, 3]));
        assert_eq!(Loose.parse_hollow(spaced("c  ;")), Ok([3, 3]));
        assert_eq!(Loose.parse_absent(spaced("c  b")), Ok([3, 1]));
        assert_eq!(Loose.parse_absent(spaced("c a b")), Ok([2, 3]));
        assert_eq!(Loose.parse_wide(spaced("; b ; c")), Ok([4, 3, 7, 7]));
        assert_eq!(Loose.parse_wide(spaced("; a d ;")), Ok([4, 5, 7, 7]));
    }

    #[test]
    fn they_are_right_in_every_kind_of_parse() {
        assert_eq!(Tight.recover_edges(spaced("c a ;")).value, Some([1, 2, 3, 4]));
        assert_eq!(Tight.recover_edges(spaced("c a x ;")).value, Some([1, 2, 3, 6]));
        assert_eq!(Tight.recover_middle(spaced(" a")).value, Some([2, 2]));
        assert_eq!(Tight.recover_lacking(spaced("c  c d ;")).value, Some([[1, 1], [5, 6]]));
        assert_eq!(Tight.recover_lacking(spaced("c d c  ;")).value, Some([[2, 3], [5, 5]]));
        let mut push = Tight.push_edges();
        spaced("c a ;").try_for_each(|token| push.feed(token)).unwrap();
        assert_eq!(push.finish(), Ok([1, 2, 3, 4]));
    }

    #[test]
    fn they_work_with_a_lexer_and_levels() {
        struct Sums;
        grammar! {
            impl<'s> Sums {
                lexer &'s str { skip r"\s+", N = "[0-9]+" }
                pub rule sum -> Vec<usize> {
                    left { mut l:sum at:@start "+" r:sum => { l.push(at); l.extend(r); l } }
                    N next:@start => { let all = [next]; all.to_vec() }
                    @start "(" inner:sum ")" => inner,
                }
            }
        }
        assert_eq!(Sums.parse_sum("1  + (22 ) "), Ok(vec![3, 3, 9]));
        assert_eq!(Sums.recover_sum("1  + (22 ").value, Some(vec![3, 3, 8]));
    }

    #[test]
    fn only_a_last_start_waits_for_the_next_token() {
        struct Eager(Vec<usize>);
        grammar! {
            impl Eager {
                tokens char { "a" = 'a', "b" = 'b' }
                pub rule all { one two "a" }
                rule one { l:@start "a" @end => self.0.push(l) }
                rule two { "b" l:@start => self.0.push(l) }
            }
        }
        let mut push = Eager(Vec::new()).push_all();
        let seen = spaced("a b a").map(|token| push.feed(token).map(|()| push.state().0.clone()).unwrap());
        assert_eq!(Vec::from_iter(seen), [vec![0], vec![0], vec![0, 4]]);
    }
}

#[test]
fn they_are_right_under_glr() {
    struct Twice;
    lr_rt::grammar! {
        #[lr(glr)]
        impl Twice {
            tokens char { "a" = 'a', "b" = 'b', "x" = 'x', "y" = 'y' }
            pub rule all -> (usize, usize) { (one "b"+ "x" @start), (two "b"+ "y" @start) }
            rule one -> usize { "a" @start }
            rule two -> usize { "a" @end }
        }
    }
    assert_eq!(Twice.parse_all(spaced("a b b x ")), Ok((2, 7)));
    assert_eq!(Twice.parse_all(spaced("a b b y")), Ok((1, 7)));
}

#[test]
fn they_never_change_the_automaton() {
    let states = |marker: &str| {
        let rules = r#"pub rule s { % "a" % "b" %, % "a" "c", (% "b" % | % "c" %)+ % "a"? }"#;
        let block =
            format!(r#"impl P {{ tokens char {{ "a" = 'a', "b" = 'b', "c" = 'c' }} {rules} }}"#);
        let block = block.replace('%', marker);
        let analysed = Analysed::new(&block);
        assert_eq!(analysed.errors, []);
        analysed.built.unwrap().1.automaton.states.len()
    };
    assert_eq!([states("@start"), states("@end")], [states(""); 2]);
}

#[test]
fn asking_for_a_part_does_not_change_the_whole_span() {
    struct Statements;
    lr_rt::grammar! {
        #[lr(positions = lalrpop, repair = false)]
        impl Statements {
            tokens char { "x" = 'x', ";" = ';', "." = '.' }
            pub rule all -> (usize, usize) { "x" last }
            rule last -> (usize, usize) {
                error ";" => (span!().start, span!().end),
                lost:error "." => (span!().start, span!().end.max(span!(lost).end)),
            }
        }
    }
    for text in ["x   ;", "x   ."] {
        assert_eq!(Statements.recover_all(spaced(text)).value, Some((4, 5)), "{text}");
    }
}
