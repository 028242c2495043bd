//! `prefix_`, `accepts`, and the token that an error hands back.

use crate::spaced;
use lr_rt::{Error, ErrorKind};

/// It is not `Clone`.
#[derive(Debug, PartialEq)]
enum Token {
    Word(String),
    Amount(i64, char),
    Sign(char),
}

fn tokens(text: &str) -> impl Iterator<Item = Result<Token, char>> {
    text.split_whitespace().map(|word| match (word.chars().next().unwrap(), word[1..].parse()) {
        ('?', _) => Err('?'),
        (unit, Ok(number)) => Ok(Token::Amount(number, unit)),
        (letter, _) if letter.is_alphabetic() => Ok(Token::Word(word.to_owned())),
        (sign, _) => Ok(Token::Sign(sign)),
    })
}

on_each_backend! {
    #[derive(Default)]
    struct Sums {
        terms: usize,
        limit: i64,
    }

    grammar! {
        #[lr(prefix)]
        impl Sums {
            type Error = &'static str;
            tokens Token {
                "+" = Token::Sign('+'),
                "!" = Token::Sign('!'),
                #[fallback(NAME = word)]
                "of" = Token::Word(word) if word == "of",
                NAME(word: String) = Token::Word(word),
                AMOUNT(n: i64, unit: char,) = Token::Amount(n, unit) if n >= self.limit,
            }
            pub rule total -> String { sum:sum "!"? => if sum == "bad" { Err("bad")? } else { sum } }
            rule sum -> String { term, l:sum "+" r:term => l + &r }
            rule term -> String {
                (n, unit):AMOUNT name:("of" NAME)? => { self.terms += 1; format!("{n}{unit}{}", name.unwrap_or_default()) }
                NAME,
            }
        }
    }

    #[test]
    fn several_values_are_a_tuple() {
        assert_eq!(Sums::default().parse_total(tokens("$5 of of + k2")), Ok("5$of2k".to_owned()));
    }

    #[test]
    fn a_prefix_ends_at_the_first_token_that_cannot_come() {
        let parts = |text| {
            let (mut rest, whole) = (tokens(text), Sums::default().parse_total(tokens(text)));
            let prefix = Sums::default().prefix_total(&mut rest);
            assert_eq!(prefix.error, whole.err(), "{text}");
            (prefix.value, prefix.token, rest.count())
        };
        let (value, word) = (|text: &str| Some(text.to_owned()), |text: &str| Some(Token::Word(text.into())));
        assert_eq!(parts("a + b"), (value("ab"), None, 0));
        assert_eq!(parts("a + b c d e"), (value("ab"), word("c"), 2));
        assert_eq!(parts("a ! ; d"), (value("a"), Some(Token::Sign(';')), 1));
        assert_eq!(parts("a + + b"), (None, Some(Token::Sign('+')), 1));
        assert_eq!(parts("a +"), (None, None, 0));
        assert_eq!(parts("a ? b"), (value("a"), None, 1));
        assert_eq!(parts("bad"), (None, None, 0));
        let failed = Sums::default().prefix_total(tokens("bad c"));
        assert_eq!((failed.error.unwrap().into_kind(), failed.token), (ErrorKind::Action("bad"), word("c")));
    }

    #[test]
    fn a_prefix_runs_each_action_once() {
        let mut sums = Sums::default();
        assert_eq!(sums.prefix_total(tokens("$1 + $2 $3")).token, Some(Token::Amount(3, '$')));
        assert_eq!(sums.terms, 2);
    }

    #[test]
    fn a_prefix_of_a_text_gives_the_tokens_text() {
        struct Calls;
        grammar! {
            #[lr(prefix, lookahead = 2)]
            impl<'s> Calls {
                lexer &'s str { skip " +", NAME = "[a-z]+", NUMBER = "[0-9]+" }
                pub rule call -> (&'s str, &'s str) { (one NUMBER), (two NUMBER "!") }
                rule one -> &'s str { NAME }
                rule two -> &'s str { NAME => "!" }
            }
        }
        let parts = |text| {
            let prefix = Calls.prefix_call(text);
            assert_eq!(prefix.error, Calls.parse_call(text).err());
            (prefix.value, prefix.token)
        };
        assert_eq!(parts("f 12 rest 3"), (Some(("f", "12")), Some("rest")));
        assert_eq!(parts("f 12 ! 3"), (Some(("!", "12")), Some("3")));
        assert_eq!(parts("f 12 }"), (Some(("f", "12")), None));
        assert_eq!(parts("f "), (None, None));
    }

    #[test]
    fn accepts_says_whether_feed_would() {
        let all = "+ ! ; of name $1 $7 ?";
        for before in ["", "$7", "$7 of", "a +", "a !"] {
            for item in tokens(all) {
                let mut push = Sums { limit: 5, terms: 0 }.push_total();
                tokens(before).try_for_each(|token| push.feed(token)).unwrap();
                let said = push.accepts(&item);
                assert_eq!(said, item.as_ref().is_ok_and(|token| push.accepts(token)));
                assert_eq!(said, push.feed(item).is_ok(), "after {before}");
            }
        }
        assert!(Sums::default().push_total().accepts(&(0, Token::Word("of".into()), 2)));
    }

    #[derive(Debug, PartialEq)]
    enum Fault {
        Unexpected(String, usize),
        End,
        Other,
    }

    impl<L, A> From<Error<L, A, usize, String>> for Fault {
        fn from(error: Error<L, A, usize, String>) -> Self {
            let start = error.span().start;
            let ErrorKind::Syntax(error) = error.into_kind() else { return Self::Other };
            error.into_token().map_or(Self::End, |token| Self::Unexpected(token, start))
        }
    }

    #[test]
    fn an_error_keeps_its_token_if_asked() {
        struct Pairs;
        grammar! {
            #[lr(keep_token)]
            impl Pairs {
                tokens String { "=" = word if word == "=", NAME(word: String) = word if word.len() > 1 }
                pub rule pairs -> Vec<(String, String)> { (name "=" name)* }
                rule name -> String { NAME }
            }
        }
        let words = |text: &str| Vec::from_iter(text.split(' ').map(str::to_owned));
        for (text, fault) in [
            ("aa bb", Fault::Unexpected("bb".into(), 1)),
            ("aa = bb =", Fault::Unexpected("=".into(), 3)),
            ("aa = x", Fault::Unexpected("x".into(), 2)),
            ("aa =", Fault::End),
        ] {
            let mut push = Pairs.push_pairs();
            let pushed = words(text).into_iter().try_for_each(|word| push.feed(word));
            let errors = [
                Pairs.parse_pairs(words(text)).unwrap_err(),
                Pairs.tree_pairs(words(text)).unwrap_err(),
                Pairs.recover_pairs(words(text)).errors.remove(0),
                pushed.and_then(|()| push.finish()).unwrap_err(),
            ];
            errors.into_iter().for_each(|error| assert_eq!(Fault::from(error), fault, "{text}"));
        }
    }

    #[test]
    fn the_token_of_a_lexer_is_its_text() {
        struct Pairs;
        grammar! {
            #[lr(keep_token)]
            impl<'s> Pairs {
                lexer &'s str { skip " +", NAME = "[a-z]+" }
                pub rule pairs { (NAME "=" NAME)* }
            }
        }
        for (text, token) in [("a = b cc dd", Some(&"dd")), ("a = ", None), ("a ?", None)] {
            assert_eq!(Pairs.parse_pairs(text).unwrap_err().token(), token);
            assert_eq!(Pairs.recover_pairs(text).errors[0].token(), token);
        }
    }
}

#[test]
fn glr_keeps_the_token_too() {
    struct Sums;
    lr_rt::grammar! {
        #[lr(glr, keep_token)]
        impl Sums {
            tokens char { N(c: char) = c @ '0'..='9', "+" = '+' }
            pub rule sum { sum "+" sum, N }
        }
    }
    for text in ["1 7", "1+2+3 7"] {
        assert_eq!(Sums.parse_sum(spaced(text)).unwrap_err().token(), Some(&'7'));
    }
}

#[test]
fn a_wrong_token_runs_no_action_of_a_prefix() {
    struct Bytes;
    lr_rt::grammar! {
        #[lr(prefix)]
        impl<'s> Bytes {
            type Error = std::num::ParseIntError;
            lexer &'s str { DIGITS = "[0-9]+" }
            pub rule line -> u8 { byte ";" }
            rule byte -> u8 { digits:DIGITS => digits.parse()?, DIGITS "%" => 0, "!" => 1 }
        }
    }
    let error = Bytes.prefix_line("300!").error.unwrap();
    assert_eq!(error.to_string(), "expected `;` or `%`, found `!`");
}
