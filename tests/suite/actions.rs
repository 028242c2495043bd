//! What an action can do: use `self`, return early, and fail.

use lr_rt::ErrorKind;

#[derive(Debug, PartialEq)]
struct ByZero;

on_each_backend! {
    #[derive(Default)]
    struct Divide {
        divisions: usize,
    }

    grammar! {
        impl Divide {
            type Error = ByZero;
            const BASE: u32 = 10;
            tokens char { D(c: char) = c @ '0'..='9', "/" = '/', "!" = '!' }
            pub rule quotient -> u32 {
                l:quotient "/" r:digit => { self.count(); l.checked_div(r).ok_or(ByZero)? }
                digit,
            }
            rule digit -> u32 {
                c:D => c.to_digit(Self::BASE).unwrap(),
                "!" c:D => { if c == '0' { return Ok(1); } 0 }
            }
            fn count(&mut self) {
                self.divisions += 1;
            }
        }
    }

    #[test]
    fn self_is_the_parser_s_state() {
        let mut divide = Divide::default();
        assert_eq!(divide.parse_quotient("8/2/!0".chars()), Ok(4));
        assert_eq!(divide.divisions, 2);
    }

    #[test]
    fn an_action_s_error_comes_back_with_its_production_s_span() {
        let error = Divide::default().parse_quotient(crate::spaced(" 8/2 / 0/1")).unwrap_err();
        assert_eq!((error.span(), error.to_string()), (1..8, "ByZero".to_owned()));
        assert_eq!(error.into_kind(), ErrorKind::Action(ByZero));
    }

    #[test]
    fn return_leaves_only_the_action() {
        struct Early;
        grammar! {
            impl Early {
                tokens u8 { N(n: u8) = n }
                pub rule all -> Vec<u8> { capped* }
                rule capped -> u8 { n:N => { if n > 9 { return 9; } n } }
            }
        }
        assert_eq!(Early.parse_all([1, 20, 3]), Ok(vec![1, 9, 3]));
    }

    #[test]
    fn question_mark_converts_the_error() {
        struct Numbers;
        grammar! {
            impl<'a> Numbers {
                type Error = Box<dyn std::error::Error + Send + Sync>;
                tokens &'a str { WORD(word: &'a str) = word }
                pub rule number -> i8 { word:WORD => word.parse()? }
            }
        }
        assert_eq!(Numbers.parse_number(["12"]).unwrap(), 12);
        let error = Numbers.parse_number(["300"]).unwrap_err();
        assert_eq!(error.to_string(), "number too large to fit in target type");
    }
}
