//! Syntax errors.

use crate::{expected, spaced};
use lr_rt::ErrorKind;

on_each_backend! {
    struct Sums;

    grammar! {
        #[lr(algorithm = lalr)]
        impl Sums {
            tokens char { NUM = '0'..='9', "+" = '+', "*" = '*', "(" = '(', ")" = ')', "!" = '!' }
            pub rule sum { sum "+" product, product }
            rule product { product "*" atom, atom }
            rule atom { NUM bang, "(" sum ")", "(" error ")" }
            rule bang { "!", () }
        }
    }

    #[test]
    fn expected_is_exact_even_after_reductions_on_the_wrong_token() {
        let error = Sums.parse_sum(spaced("1 + 2 )")).unwrap_err();
        assert_eq!(error.span(), 6..7);
        assert_eq!(expected(&error), ["+", "*", "!", "end of input"]);
        assert_eq!(error.to_string(), "expected `+`, `*`, `!` or end of input, found `)`");
    }

    #[test]
    fn the_end_of_input_is_after_the_last_token() {
        let error = Sums.parse_sum(spaced("( 1 ! ")).unwrap_err();
        assert_eq!(error.span(), 5..5);
        let ErrorKind::Syntax(syntax) = error.kind() else { panic!("{error:?}") };
        assert!(syntax.found().unwrap().is_end());
        assert_eq!(Sums.parse_sum(spaced("")).unwrap_err().span(), 0..0);
    }

    #[test]
    fn error_is_never_expected() {
        assert_eq!(expected(&Sums.parse_sum("()".chars()).unwrap_err()), ["NUM", "("]);
    }

    #[test]
    fn with_lalrpops_errors_a_wrong_token_comes_before_the_action_that_would_fail() {
        struct Late;
        grammar! {
            #[lr(errors = lalrpop)]
            impl Late {
                type Error = &'static str;
                tokens char { "a" = 'a', ";" = ';' }
                pub rule all { name ";" }
                rule name { "a" => Err("reserved")? }
            }
        }
        let error = |text: &str| Late.parse_all(text.chars()).unwrap_err().to_string();
        assert_eq!([error("aa"), error("a;")], ["expected `;`, found `a`", "reserved"]);
    }
}
