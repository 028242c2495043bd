//! Terminals, and the patterns that match them.

use crate::expected;

/// Implements nothing at all.
struct Opaque(u8);

struct Token {
    kind: Kind,
    text: String,
}

enum Kind {
    Word,
    Blob(Opaque),
    Stray,
}

fn word(text: &str) -> Token {
    Token { kind: Kind::Word, text: text.to_owned() }
}

on_each_backend! {
    struct Words {
        keyword: &'static str,
    }

    grammar! {
        impl Words {
            tokens Token {
                "a" = Token { kind: Kind::Word, text } if text == self.keyword,
                a(text: String) = Token { kind: Kind::Word, text },
                BLOB(blob: Opaque) = Token { kind: Kind::Blob(blob), .. },
            }
            pub rule line -> (String, Opaque) { "a" text:a blob:BLOB => (text, blob) }
        }
    }

    #[test]
    fn the_first_match_wins_and_values_are_moved_out() {
        let blob = Token { kind: Kind::Blob(Opaque(7)), text: String::new() };
        let Ok((text, blob)) = (Words { keyword: "let" }).parse_line([word("let"), word("x"), blob]) else { panic!() };
        assert_eq!((text.as_str(), blob.0), ("x", 7));
    }

    #[test]
    fn a_string_and_an_identifier_are_different_terminals() {
        let error = Words { keyword: "let" }.parse_line([word("let"), word("let")]).err().unwrap();
        assert_eq!(error.to_string(), r#"expected a, found "a""#);
    }

    #[test]
    fn a_token_that_matches_nothing_is_a_syntax_error() {
        let stray = Token { kind: Kind::Stray, text: String::new() };
        let error = Words { keyword: "let" }.parse_line([word("let"), word("x"), stray]).err().unwrap();
        assert_eq!((error.span(), expected(&error)), (2..3, vec!["BLOB".to_owned()]));
    }

    #[test]
    fn tokens_can_be_references() {
        struct Borrowing;
        grammar! {
            impl<'t> Borrowing {
                tokens &'t Token { WORD(text: &'t String) = Token { kind: Kind::Word, text } }
                pub rule words -> Vec<&'t String> { WORD* }
            }
        }
        assert_eq!(Borrowing.parse_words(&[word("x"), word("y")]).unwrap(), ["x", "y"]);
    }
}
