//! `#[lr(resync)]`.

use crate::spaced;
use lr_rt::{ErrorKind, Recovered};
use lr_test_support::Rng;

/// Statements and sums that each have an `error` production. `0` makes an action fail.
macro_rules! statements {
    ($name:ident $([$($guard:tt)*])? $($option:ident $(= $value:tt)?),*) => {
        struct $name;

        grammar! {
            #[lr(keep_token, $($option $(= $value)?),*)]
            impl $name {
                type Error = &'static str;
                tokens char {
                    N(c: char) = c @ '0'..='9', "+" = '+', ";" = ';', "(" = '(', ")" = ')', "=" = '=' $($($guard)*)?,
                }
                pub rule file -> String { all:stmt* => all.join(" ") }
                rule stmt -> String {
                    "=" sum ";",
                    e:error ";" => format!("!{:?}{}", span!(e), String::from_iter(e.skipped().iter().map(|it| it.0))),
                }
                rule sum -> String { atom, l:sum "+" r:atom => l + "+" + &r }
                rule atom -> String {
                    n:N => if n == '0' { Err("zero")? } else { n.into() },
                    "(" inner:sum ")" => format!("({inner})"),
                    "(" e:error ")" => format!("(!{:?})", span!(e)),
                }
            }
        }
    };
}

fn lexed(text: &str) -> impl Iterator<Item = (Result<char, ()>, std::ops::Range<usize>)> {
    spaced(text).map(|(c, span)| (if c == '?' { Err(()) } else { Ok(c) }, span))
}

/// The value, and where each error starts.
fn brief<L, A, K>(recovered: Recovered<String, L, A, usize, K>) -> (Option<String>, Vec<usize>) {
    (recovered.value, recovered.errors.iter().map(|error| error.span().start).collect())
}

fn some(value: &str, errors: &[usize]) -> (Option<String>, Vec<usize>) {
    (Some(value.to_owned()), errors.to_vec())
}

on_each_backend! {
    statements!(Bare resync, repair = false);
    statements!(Closing resync);

    #[test]
    fn spans_stay_with_their_symbols_after_an_action_fails_at_the_end() {
        struct Assignment;
        grammar! {
            #[lr(resync)]
            impl<'s> Assignment {
                type Error = ();
                lexer &'s str { skip " +", N = "[0-9]+" }
                pub rule all -> Vec<std::ops::Range<usize>> {
                    name:N sign:"=" value ";" => vec![span!(name), span!(sign), span!()],
                    error ";" => Vec::new(),
                }
                rule value { N => (), "[" N "]" => return Err(()) }
            }
        }
        assert_eq!(Assignment.recover_all("1 = [2]").value, Some(vec![0..1, 2..3, 0..3]));
    }
    statements!(Like resync = lalrpop, max_errors = 100_000);
    statements!(BareGuarded [if true] resync, repair = false);
    statements!(LikeGuarded [if true] resync = lalrpop);

    /// Without a guard a token waits whole for its shift, and `resync = lalrpop` does not try it first.
    #[test]
    fn a_guard_that_always_holds_changes_nothing() {
        let (mut random, alphabet) = (Rng::with_seed(8), Vec::from_iter("===111120+++;;;(())?x".chars()));
        for _ in 0..3000 {
            let tail = (0..random.usize(..10)).map(|_| alphabet[random.usize(..alphabet.len())]);
            let text = String::from_iter("=1+(2".chars().chain(tail));
            assert_eq!(Like.recover_file(lexed(&text)), LikeGuarded.recover_file(lexed(&text)), "{text}");
            assert_eq!(Bare.recover_file(lexed(&text)), BareGuarded.recover_file(lexed(&text)), "{text}");
            // `parse_` may run an action for a wrong token, and that may fail.
            let parsed = Like.parse_file(lexed(&text));
            let is_early = parsed.as_ref().is_err_and(|it| matches!(it.kind(), ErrorKind::Action(_)));
            assert!(is_early || parsed == LikeGuarded.parse_file(lexed(&text)), "{text}");
        }
    }

    #[test]
    fn a_token_that_waits_whole_is_dropped_once_in_any_form_of_item() {
        use std::rc::Rc;

        #[derive(Clone)]
        enum Token { Word(Rc<()>), Stop(#[expect(dead_code)] Rc<()>) }
        /// A form of the user's, which cannot lend its token.
        struct Own(Token);
        impl lr_rt::IntoToken<Token> for Own {
            type Error = ();
            fn into_token(self, end: usize) -> (Result<Token, ()>, std::ops::Range<usize>) { (Ok(self.0), end..end + 1) }
        }
        struct Words;
        grammar! {
            #[lr(keep_token, resync = lalrpop)]
            impl Words {
                tokens Token { WORD(it: Rc<()>) = Token::Word(it), "." = Token::Stop(_) }
                pub rule file -> usize { all:line* => all.iter().sum() }
                rule line -> usize { WORD WORD "." => 1, error "." => 10 }
            }
        }
        let count = Rc::new(());
        let token = |c| if c == '.' { Token::Stop(count.clone()) } else { Token::Word(count.clone()) };
        for (text, value) in [("ww.ww.", Some(2)), ("ww.w.www.ww.", Some(22)), ("ww.w", None)] {
            let tokens = || text.chars().map(token);
            assert_eq!([Words.recover_file(tokens()).value, Words.recover_file(tokens().map(Own)).value], [value; 2]);
        }
        let error = Words.parse_file("ww.w.".chars().map(token).map(Own)).unwrap_err();
        assert!(matches!(error.token(), Some(Token::Stop(_))) && error.span() == (4..5));
        drop(error);
        assert_eq!(Rc::strong_count(&count), 1);
    }

    #[test]
    fn error_is_shifted_once_at_the_first_token_that_one_can_go_on_with() {
        assert_eq!(brief(Bare.recover_file(lexed("=1 2 3 4;=5;"))), some("!0..8234 5", &[3]));
        assert_eq!(brief(Bare.recover_file(lexed("=(1 2 3)+4;"))), some("(!2..7)+4", &[4]));
        assert_eq!(brief(Bare.recover_file(lexed("=(1 2;=3;"))), some("!0..52 3", &[4]));
    }

    #[test]
    fn every_mistake_is_reported() {
        assert_eq!(brief(Bare.recover_file(lexed("1;2;;"))), some("!0..11 !2..32 !4..4", &[0, 2, 4]));
        assert_eq!(brief(Bare.recover_file(lexed("=()+();"))), some("(!2..2)+(!5..5)", &[2, 5]));
    }

    #[test]
    fn a_lexers_error_and_an_actions_recover_in_the_same_way() {
        let recovered = Bare.recover_file(lexed("=1?2?;=(0)+3;=0+4;=5;"));
        let kinds = Vec::from_iter(recovered.errors.iter().map(|error| error.kind().clone()));
        let (lexer, action) = (ErrorKind::Lexer(()), ErrorKind::Action("zero"));
        assert_eq!(kinds, [lexer.clone(), lexer, action.clone(), action]);
        assert_eq!(brief(recovered), some("!0..52 (!8..9)+3 !13..17+4 5", &[2, 4, 8, 14]));
    }

    #[test]
    fn the_end_of_input_is_closed_unless_repair_is_off() {
        assert_eq!(brief(Bare.recover_file(lexed("=1;=2 3"))), (None, vec![6]));
        assert_eq!(brief(Closing.recover_file(lexed("=1;=2 3"))), some("1 2", &[6]));
        assert_eq!(brief(Closing.recover_file(lexed("=1 2;"))), some("!0..42", &[3]));
    }

    #[test]
    fn as_in_lalrpop_only_a_token_of_the_grammar_is_recovered_from() {
        assert_eq!(brief(Like.recover_file(lexed("=( )+1;"))), some("(!2..3)+1", &[3]));
        for (text, errors) in [("=1?;", &[2][..]), ("=0;", &[1]), ("=x;", &[1]), ("=1 2?;", &[3, 4]), ("=1", &[2])] {
            assert_eq!(brief(Like.recover_file(lexed(text))), (None, errors.to_vec()), "{text}");
        }
    }

    #[test]
    fn any_input_ends_and_has_the_first_error_of_a_parse() {
        let (mut random, alphabet) = (Rng::with_seed(7), Vec::from_iter("==1120++;;()?x".chars()));
        for _ in 0..3000 {
            let text = String::from_iter((0..random.usize(..14)).map(|_| alphabet[random.usize(..alphabet.len())]));
            let recovered = Bare.recover_file(lexed(&text));
            match (recovered.errors.first(), Bare.parse_file(lexed(&text)).err()) {
                // `parse_` may reduce on a wrong token, so the action just before that may fail first.
                (Some(first), Some(own)) if matches!((first.kind(), own.kind()), (ErrorKind::Syntax(_), ErrorKind::Action(_))) => {
                    assert_eq!(own.span().end, first.span().start, "{text}");
                }
                (first, own) => assert_eq!(first.map(|error| error.kind()), own.as_ref().map(|error| error.kind()), "{text}"),
            }
            assert!(recovered.value.is_some() || !text.ends_with(';'), "{text}");
            assert!(Closing.recover_file(lexed(&text)).value.is_some(), "{text}");
        }
    }

    #[test]
    fn an_error_production_that_fails_passes_the_error_outwards() {
        struct Stubborn;
        grammar! {
            #[lr(resync, repair = false)]
            impl Stubborn {
                type Error = &'static str;
                tokens char { "a" = 'a', "=" = '=', ";" = ';' }
                pub rule file -> String { all:stmt* => all.join("|") }
                rule stmt -> String { "=" value ";", e:error ";" => e.to_string() }
                rule value -> String { "a" => "a".into(), error => Err("no value")? }
            }
        }
        assert_eq!(brief(Stubborn.recover_file(spaced("=;=a;"))), some("no value|a", &[1, 1]));
    }

    #[test]
    fn a_statement_that_fails_as_a_whole_does_not_take_the_next_with_it() {
        struct Whole;
        grammar! {
            #[lr(resync)]
            impl Whole {
                type Error = &'static str;
                tokens char { N(c: char) = c @ '0'..='9', ";" = ';' }
                pub rule file -> String { all:stmt* => all.join(" ") }
                rule stmt -> String {
                    n:N ";" => if n == '0' { Err("zero")? } else { n.into() },
                    error ";" => format!("{:?}", span!()),
                }
            }
        }
        assert_eq!(brief(Whole.recover_file(spaced("1; 0; 2;"))), some("1 3..5 2", &[3]));
        assert_eq!(brief(Whole.recover_file(spaced("0;0;"))), some("0..2 2..4", &[0, 2]));
    }

    #[test]
    fn it_works_on_text_with_deeper_lookahead() {
        struct Lines;
        grammar! {
            #[lr(resync, lookahead = 2)]
            impl<'s> Lines {
                type Error = std::num::ParseIntError;
                lexer &'s str { skip " +", NUMBER = "[0-9]+", NAME = "[a-z]+" }
                pub rule file -> String { all:line* => all.join(" ") }
                rule line -> String {
                    n:small name:NAME "!" ";" => format!("{n}{name}"),
                    n:large name:NAME "?" ";" => format!("{n}{name}"),
                    error ";" => "_".into(),
                }
                rule small -> u8 { text:NUMBER => text.parse()? }
                rule large -> u32 { text:NUMBER => text.parse()? }
            }
        }
        assert_eq!(brief(Lines.recover_file("300 a!; 300 b?; 1 c d; 2 @@ e; 3 f!;")), some("_ 300b _ _ 3f", &[0, 20, 25]));
    }

    #[test]
    fn a_failed_production_and_a_wrong_token_after_it_are_caught_apart() {
        struct Block;
        grammar! {
            #[lr(resync)]
            impl<'s> Block {
                type Error = ();
                lexer &'s str { skip " +", skip r"/\*[^*]*\*/", N = "[0-9]" }
                pub rule block -> String { "{" lines:line* "}" => lines.concat() }
                rule line -> &'s str { n:N ";" => if n == "0" { Err(())? } else { n }, N "/" N ";" => "/", error ";" => "!" }
            }
        }
        assert_eq!(Block.recover_block("{ 0; { 1; }").value.unwrap(), "!!");
        assert_eq!(Block.recover_block("{ 1; 2 /* 3; 4 4; 5 5; }").errors.len(), 1);
    }

    #[test]
    fn many_errors_over_a_deep_stack_end() {
        let text = format!("={}{};", "(".repeat(50_000), "(1 2 = +)+".repeat(20_000));
        let recovered = Like.recover_file(lexed(&text));
        assert_eq!((recovered.errors.len(), recovered.value.is_some()), (20_001, true));
    }
}
