//! `then FUNCTION`, which finishes what no expression can.

use lr_rt::{ErrorKind, LexError};

pub fn nested_comment(_: &str, rest: &str) -> Option<usize> {
    let (mut depth, mut at) = (1, 0);
    while depth > 0 {
        (depth, at) = match rest.as_bytes().get(at..at + 2)? {
            b"/*" => (depth + 1, at + 2),
            b"*/" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}

on_each_backend! {
    struct Texts;

    grammar! {
        impl<'s> Texts {
            lexer &'s str {
                skip " +",
                skip r"/\*" then nested_comment,
                #[label("a raw string")] RAW = r##"r#*""## then Self::raw,
                COUNTED = "[0-9]+:" then |opener, _| opener.trim_end_matches(':').parse().ok(),
                NAME = "[a-z]+",
                "rem" then |_, rest| Some(rest.find('\n').map_or(rest.len(), |at| at + 1)),
            }
            pub rule texts -> Vec<&'s str> { text* }
            rule text -> &'s str { RAW, COUNTED, NAME, "/" => "/", "rem" => "remark" }

            fn raw(opener: &str, rest: &str) -> Option<usize> {
                let closer = format!("\"{}", &opener[1..opener.len() - 1]);
                Some(rest.find(&closer)? + closer.len())
            }
        }
    }

    #[test]
    fn a_function_says_how_much_more_belongs_to_the_token() {
        let text = r###"a /* b /* c */ d */ / r#"e"f"# 3:g h0: remx rem i ?"###;
        assert_eq!(Texts.parse_texts(text), Ok(vec!["a", "/", r##"r#"e"f"#"##, "3:g h", "0:", "remx", "remark"]));
        assert_eq!(Texts.parse_texts("rem ?\na 2:é"), Ok(vec!["remark", "a", "2:é"]));
    }

    #[test]
    fn none_is_a_token_that_is_never_closed() {
        for (text, value, sentence) in [
            ("a r#\"b\" c", vec!["a", "r\"\""], "a raw string is not finished at the end of input"),
            ("a /* /* */ c", vec!["a"], "`/*` is not finished at the end of input"),
        ] {
            let error = Texts.parse_texts(text).unwrap_err();
            assert_eq!((error.span(), error.to_string()), (2..text.len(), format!("invalid token: {sentence}")));
            let recovered = Texts.recover_texts(text);
            assert_eq!((recovered.value, recovered.errors.len()), (Some(value), 1));
        }
    }

    #[test]
    fn a_length_past_the_end_or_inside_a_character_is_an_error() {
        for (text, length) in [("2:a", 2), ("1:é", 1), (&format!("{}:", usize::MAX), usize::MAX)] {
            let kind = Texts.parse_texts(text).unwrap_err().into_kind();
            let ErrorKind::Lexer(LexError::WrongLength { what, given, .. }) = kind else { panic!("{kind:?}") };
            assert_eq!((what, given), ("COUNTED", length));
        }
    }

    #[test]
    fn a_repair_inserts_only_what_the_function_finds_whole() {
        struct Pair;
        grammar! {
            impl<'s> Pair {
                lexer &'s str {
                    RAW = r##"r#""## then Texts::raw,
                    COMMENT = r"/\*" then nested_comment,
                    ENDLESS = "!" then |_, _| None,
                }
                pub rule pair -> (&'s str, &'s str) { raw:RAW comment:(ENDLESS | COMMENT) => (raw, comment) }
            }
        }
        assert_eq!(Pair.recover_pair("").value, Some((r##"r#""#"##, "/**/")));
    }

    #[test]
    fn a_function_for_bytes_takes_bytes() {
        struct Records;
        grammar! {
            impl<'s> Records {
                lexer &'s [u8] { RECORD = r"(?s-u)." then |length, _| Some(length[0].into()) }
                pub rule records -> Vec<&'s [u8]> { RECORD* }
            }
        }
        assert_eq!(Records.parse_records(b"\x01\xC3\x00\x02ab"), Ok(vec![&b"\x01\xC3"[..], b"\0", b"\x02ab"]));
        assert_eq!(Records.parse_records(b"\0\x02a").unwrap_err().span(), 1..3);
    }
}
