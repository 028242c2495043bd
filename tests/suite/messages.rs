//! `#[label]` and `#[message]`.

on_both_backends! {
    struct Worded;

    grammar! {
        impl Worded {
            tokens char {
                #[label("a number")] NUM = '0'..='9',
                #[label("a name")] NAME = 'a'..='z',
                "+" = '+', "*" = '*', "(" = '(', ")" = ')', "=" = '=', ";" = ';', "if" = '?', "then" = ':',
            }
            pub rule stmt {
                NAME "=" sum ";",
                "if" sum #[message("the condition of an `if` ends with `then`")] "then" stmt,
            }
            #[label("an expression")]
            rule sum { sum operator atom, atom }
            #[inline]
            #[label("an operator")]
            rule operator { "+", "*" }
            rule atom { NUM, NAME, "(" sum ")" }
        }
    }

    fn message(text: &str) -> String {
        Worded.parse_stmt(text.chars()).unwrap_err().to_string()
    }

    #[test]
    fn labels_stand_for_terminals_and_rules() {
        assert_eq!(message("1"), "expected a name or `if`, found a number");
        assert_eq!(message("x=;"), "expected an expression, found `;`");
        assert_eq!(message("x=1+"), "expected an expression, found end of input");
        assert_eq!(message("x=(1;"), "expected an operator or `)`, found `;`");
        assert_eq!(crate::expected(&Worded.parse_stmt("x=;".chars()).unwrap_err()), ["NUM", "NAME", "("]);
    }

    #[test]
    fn a_message_replaces_the_sentence_where_its_symbol_is_wanted() {
        assert_eq!(message("?1+2x=3;"), "the condition of an `if` ends with `then`");
        assert_eq!(message("?(1:"), "expected an operator or `)`, found `then`");
    }
}
