//! What `LexError` says, and where.

use lr_rt::{ErrorKind, LexError};

on_each_backend! {
    struct Values;

    grammar! {
        impl<'s> Values {
            lexer &'s str {
                skip r"\s+",
                #[label("a comment")] skip r"\{[^}]*\}",
                skip NOTE = r"%[a-z]*%",
                #[label("a string")] STRING = r#""([^"\\\r\n]|\\["n])*""#,
                NUMBER = "[0-9]+",
            }
            pub rule pair { value "::" value }
            rule value { STRING, NUMBER, "→" }
        }
    }

    #[test]
    fn an_error_names_the_stray_character_or_what_was_begun() {
        for (text, span, sentence) in [
            ("1 ? 2", 2..3, "unexpected character `?`"),
            ("1 ← 2", 2..5, "unexpected character `←`"),
            ("1 \x1b", 2..3, r"unexpected character `\u{1b}`"),
            ("1 :: \"ab", 5..8, "a string is not finished at the end of input"),
            ("\"ab\r\n:: 1", 0..3, "a string is not finished at the end of the line"),
            (r#""a\éb" :: 1"#, 0..7, "a string is not finished, and cannot go on with `é`"),
            ("1 : 2", 2..3, "`::` is not finished, and cannot go on with ` `"),
            ("1 { 2", 2..5, "a comment is not finished at the end of input"),
            ("1 %a1", 2..4, "NOTE is not finished, and cannot go on with `1`"),
        ] {
            let error = Values.parse_pair(text).unwrap_err();
            assert_eq!((error.span(), error.to_string()), (span, format!("invalid token: {sentence}")));
            assert_eq!(Values.tree_pair(text).err(), Some(error));
        }
    }

    #[test]
    fn the_cause_is_there_as_data() {
        let error = Values.parse_pair("1 ?").unwrap_err();
        assert_eq!(error.kind(), &ErrorKind::Lexer(LexError::Stray('?')));
        assert_eq!(crate::expected(&error), ["::"]);
        let begun = |text| match Values.parse_pair(text).unwrap_err().into_kind() {
            ErrorKind::Lexer(LexError::Unfinished { terminal, found, .. }) => (terminal.map(|it| it.name()), found),
            other => panic!("{other:?}"),
        };
        assert_eq!(begun("\"\n"), (Some("STRING"), Some('\n')));
        assert_eq!(begun("{"), (None, None));
    }

    #[test]
    fn the_end_of_input_is_after_the_last_token() {
        for text in ["1 ::", "1 :: ", "1 ::   { a long comment }            "] {
            assert_eq!(Values.parse_pair(text).unwrap_err().span(), 4..4);
        }
    }

    #[test]
    fn the_first_error_is_given_whichever_kind_it_is() {
        assert_eq!(Values.parse_pair("1 2 ?").unwrap_err().to_string(), "expected `::`, found NUMBER");
    }
}
