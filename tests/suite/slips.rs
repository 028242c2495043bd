//! What looks like a slip and is none. The slips themselves are in `ui-tests/cases/slips`.

#![deny(warnings)]
#![allow(
    clippy::drop_non_drop,
    clippy::init_numbered_fields,
    clippy::needless_return,
    clippy::never_loop,
    clippy::single_range_in_vec_init,
    clippy::type_complexity,
    reason = "the actions are odd on purpose"
)]

use lr_tests::Analysed;
use std::borrow::Cow;

macro_rules! text {
    ($($any:tt)*) => { stringify!($($any)*).replace(' ', "") };
}

macro_rules! calls_span {
    () => {{
        span!();
        span!() + 1
    }};
}

mod exported {
    macro_rules! forty {
        () => {
            40
        };
    }
    pub(crate) use forty as span;
}

type Nothing = ();
type Maybe = Option<u32>;

#[derive(Debug, PartialEq)]
struct Pair<A, B>(A, B);

struct Pen;

impl Pen {
    #[allow(non_snake_case)]
    fn Draw(strokes: &mut u32) {
        *strokes += 1;
    }
}

on_each_backend! {
    #[test]
    fn words_side_by_side_can_be_one_action() {
        struct P;
        grammar! {
            impl P {
                tokens char { "a" = 'a', "b" = 'b', "c" = 'c', "d" = 'd' }
                pub rule e -> usize {
                    "a" => 'found: loop { break 'found 1 },
                    "b" => #[cfg(test)] { 2 } #[cfg(not(test))] { 0 },
                    "c" => if let Some(x) = Some(3_u8) { x as usize } else { 0 }
                    "d" => Pair::<&'static str, u8> { 0: "four", 1: 0 }.0.len(),
                }
            }
        }
        assert_eq!(['a', 'b', 'c', 'd'].map(|c| P.parse_e([c]).unwrap()), [1, 2, 3, 4]);
    }

    #[test]
    fn an_inline_rule_may_elide_a_lifetime() {
        struct P;
        grammar! {
            impl P {
                tokens char { "a" = 'a' }
                pub rule e -> usize { word "a" => 4 }
                #[inline]
                #[allow(mismatched_lifetime_syntaxes)]
                rule word -> Cow<str> { "a" => Cow::Borrowed("word") }
            }
        }
        assert_eq!(P.parse_e(['a', 'a']), Ok(4));
    }

    #[test]
    fn a_type_keeps_its_parameters() {
        struct P<I>(I);
        grammar! {
            impl<'s, I: Iterator, const N: usize> P<[I; N]> {
                tokens &'s str { WORD(word: &'s str) = word }
                pub rule e -> Pair<Pair<&'s str, [Maybe; N]>, Pair<Option<I::Item>, Maybe>> { a:named b:next => Pair(a, b) }
                rule named -> Pair<&'s str, [Maybe; N]> { word:WORD => Pair(word, [None; N]) }
                rule next -> Pair<Option<I::Item>, Maybe> { WORD => Pair(self.0[0].next(), None) }
            }
        }
        assert_eq!(P([7..9]).parse_e(["a", "b"]), Ok(Pair(Pair("a", [None]), Pair(Some(7), None))));
    }

    #[test]
    fn a_rule_with_no_type_may_have_any_action_that_gives_nothing() {
        struct P(u32);
        grammar! {
            impl P {
                tokens char { "a" = 'a', "b" = 'b', "c" = 'c', "d" = 'd', "e" = 'e', "f" = 'f', "g" = 'g' }
                pub rule all -> Nothing { "a" last:steps => last }
                rule steps { all:step* => self.0 += 10 * all.len() as u32 }
                rule step {
                    "a" => Default::default(),
                    "b" => [(), ()].into_iter().collect(),
                    "c" x:nothing => x,
                    "d" x:drawn => drop(span!(x)),
                    "e" => { #![allow(unused_parens)] (std::mem::drop::<Pair<u8, u8>>(Pair(1, 2))) },
                    "f" => unreachable!(),
                    "g" => if self.0 > 0 { return } else { self.0 = 100 },
                }
                rule nothing -> Nothing { () => () }
                rule drawn { () => Pen::Draw(&mut self.0) }
            }
        }
        let mut parser = P(0);
        assert_eq!((parser.parse_all("aabcdeg".chars()), parser.0), (Ok(()), 61));
    }

    #[test]
    fn a_question_mark_needs_no_error_type_where_rust_allows_it() {
        struct P;
        grammar! {
            impl P {
                tokens char { C(c: char) = c }
                pub rule named -> Option<u32> { c:C => Some(c.to_digit(10)? + 1) }
                pub rule aliased -> Maybe { c:C => vec![c.to_digit(10)?.checked_sub(1)?].pop() }
                pub rule closure -> usize { c:C => [c].iter().filter_map(|c| Some(c.to_digit(10)? + 1)).count() }
                pub rule function -> u32 {
                    c:C => {
                        fn digit<T: ?Sized>(_: &T, c: char) -> Maybe { Some(c.to_digit(10)? + 1) }
                        digit("", c).unwrap_or(0)
                    }
                }
                pub rule quoted -> String { C => text!(a?) }
            }
        }
        assert_eq!((P.parse_named(['1']), P.parse_named(['x'])), (Ok(Some(2)), Ok(None)));
        assert_eq!((P.parse_aliased(['1']), P.parse_aliased(['0'])), (Ok(Some(0)), Ok(None)));
        assert_eq!((P.parse_closure(['x']), P.parse_function(['2'])), (Ok(0), Ok(3)));
        assert_eq!(P.parse_quoted(['x']).unwrap(), "a?");
    }

    #[test]
    fn a_return_and_empty_angles_have_other_uses() {
        struct P;
        grammar! {
            impl P {
                type Error = u8;
                tokens char { "a" = 'a', "b" = 'b', "c" = 'c', "d" = 'd' }
                pub rule e -> String {
                    "a" => Some(1).map(|_| { return "closure" }).unwrap().into(),
                    "b" => { #[cfg(not(test))] return 0; return Ok("early".into()) },
                    "c" => Vec::<>::from(["angles"]).concat(),
                    "d" => text!(<> return 0),
                }
            }
        }
        assert_eq!(['a', 'b', 'c', 'd'].map(|c| P.parse_e([c]).unwrap()), ["closure", "early", "angles", "<>return0"]);
    }

    #[test]
    fn a_list_of_lists_can_be_meant() {
        struct P;
        grammar! {
            #[lr(resolve = yacc)]
            #[allow(deprecated)]
            impl P {
                tokens char { A(a: char) = a @ 'a', "," = ',' }
                pub rule e -> Vec<Vec<char>> { A ++ "," }
            }
        }
        assert_eq!(P.parse_e("aa,".chars()), Ok(vec![vec!['a', 'a']]));
    }

    #[test]
    fn a_macro_may_call_the_users_own_span() {
        macro_rules! span {
            () => { 1 };
        }
        struct P;
        grammar! { impl P { tokens char { "a" = 'a' } pub rule e -> usize { "a" => { calls_span!() + span!().end } } } }
        assert_eq!(P.parse_e(['a']), Ok(3));
    }

    #[test]
    fn a_macro_may_call_an_imported_span() {
        use exported::*;
        fn span() -> usize { 100 }
        let span = span();
        struct P;
        grammar! {
            impl P {
                tokens usize { N(n: usize) = n }
                pub rule e -> usize { N => calls_span!(), N span:N => calls_span!() + span }
            }
        }
        assert_eq!((P.parse_e([0]), P.parse_e([0, span])), (Ok(41), Ok(141)));
    }
}

#[test]
fn a_template_that_is_never_used_is_not_compiled() {
    let errors = |entry: &str| {
        let block = format!(
            "impl P {{ tokens u8 {{ A = 1 }} pub rule e {{ {entry} }} rule t<X> {{ X => 1 }} }}"
        );
        Analysed::new(&block).errors.len()
    };
    assert_eq!((errors("A"), errors("t<A>")), (0, 1));
}
