//! What a `lexer` block matches, and the values and spans of its tokens.

use std::ops::Range;

/// Near the end of a text the tables read, and before that generated code does.
fn near_and_far(text: &str) -> [String; 2] {
    [text.to_owned(), format!("{text}{:20}", "")]
}

on_each_backend! {
    struct Words;

    grammar! {
        impl<'s> Words {
            lexer &'s str {
                skip r"\s+",
                skip COMMENT = r"//[^\r\n]*",
                NAME = r"[\p{XID_Start}_]\p{XID_Continue}*",
                NUMBER = r"[0-9]+(\.[0-9]+)?",
                #[rank(1)] CONSTANT = "[A-Z]+",
                #[ignore_case] "null",
                #[ignore_case] "été",
            }
            pub rule kinds -> String { all:kind* => all.join(" ") }
            pub rule names -> Vec<(&'s str, Range<usize>)> { name* }
            rule name -> (&'s str, Range<usize>) { name:NAME => (name, span!()) }
            rule kind -> &'static str {
                NAME => "name", NUMBER => "number", CONSTANT => "constant",
                "if" => "if", "null" => "null", "été" => "été",
                "." => ".", "..." => "...", "/" => "/", "[a]*" => "signs", "→" => "arrow",
            }
        }
    }

    #[test]
    fn the_longest_match_wins_and_then_a_literal_and_then_the_rank() {
        for (text, kinds) in [
            ("if iff i if1 ifé éif", "if name name name name name"),
            ("AB Ab IF", "constant name constant"),
            ("1.5 1..2 1...2 ....", "number number . . number number ... number ... ."),
            ("a/b//c\n/", "name / name /"),
            ("[a]*→", "signs arrow"),
            ("null NULL nUlL nulls ÉTÉ Été", "null null null name été été"),
            ("", ""),
        ] {
            for text in near_and_far(text) {
                assert_eq!(Words.parse_kinds(&text).unwrap(), kinds);
            }
        }
    }

    #[test]
    fn a_value_is_a_slice_of_the_text_and_a_span_counts_bytes() {
        for text in near_and_far("größe\u{a0}x // y\r\n\r\n変数\r\n") {
            let names = Words.parse_names(&text).unwrap();
            assert_eq!(names, [("größe", 0..7), ("x", 9..10), ("変数", 19..25)]);
            assert!(names.into_iter().all(|(name, span)| std::ptr::eq(name, &text[span])));
        }
    }

    #[test]
    fn only_a_leading_byte_order_mark_is_skipped() {
        assert_eq!(Words.parse_names("\u{feff}a"), Ok(vec![("a", 3..4)]));
        assert_eq!(Words.parse_names("\u{feff}"), Ok(vec![]));
        assert_eq!(Words.parse_names("\u{feff}\u{feff}").unwrap_err().span(), 3..6);
        assert_eq!(Words.recover_names("\u{feff}1 a").value, Some(vec![("a", 5..6)]));
    }

    #[test]
    fn ignore_case_on_the_lexer_reaches_every_literal_and_no_expression() {
        struct Sql;
        grammar! {
            impl<'s> Sql {
                #[ignore_case]
                lexer &'s str { skip " +", NAME = r"\w+", #[rank(1)] HEX = "0x[0-9]+", #[fallback(NAME)] "key" }
                pub rule query -> Vec<&'s str> {
                    "select" NAME+ "current_timestamp"?,
                    "key" HEX+,
                }
            }
        }
        for text in near_and_far("SeLeCt KEY ſelect 0X1 CURRENT_timestamp") {
            assert_eq!(Sql.parse_query(&text), Ok(vec!["KEY", "ſelect", "0X1"]));
        }
        assert_eq!(Sql.parse_query("Key 0x1"), Ok(vec!["0x1"]));
        assert_eq!(Sql.parse_query("\u{212a}ey 0x1").unwrap_err().span(), 0..5);
    }

    #[test]
    fn a_string_is_a_terminal_wherever_it_is_a_symbol_and_nowhere_else() {
        struct Lists;
        grammar! {
            impl<'s> Lists {
                lexer &'s str { skip " +", NAME = "[a-z]+" }
                pub rule names -> Vec<&'s str> { between<"(", sep<word<"plain">, ",">, r")"> (";" | "\x3b" "!")? }
                pub rule marked -> &'s str { handed_on<"marked"> }
                rule between<L, X, R> -> X { L X R }
                rule handed_on<MODE> -> &'s str { word<MODE> }
                rule word<MODE> -> &'s str { #[when(MODE == "plain")] NAME, #[when(MODE != "plain")] "#" NAME }
            }
        }
        assert_eq!(Lists.parse_names("(plain, marked) ;!"), Ok(vec!["plain", "marked"]));
        assert_eq!(Lists.parse_marked("#plain"), Ok("plain"));
    }

    #[test]
    fn a_soft_keyword_has_its_own_text_as_a_name() {
        struct Imports;
        grammar! {
            impl<'s> Imports {
                lexer &'s str { skip " +", #[fallback(NAME)] "as", NAME = "[a-z]+" }
                pub rule import -> (&'s str, Option<&'s str>) { "use" name:NAME alias:("as" NAME)? => (name, alias) }
            }
        }
        for text in near_and_far("use as as as") {
            assert_eq!(Imports.parse_import(&text), Ok(("as", Some("as"))));
        }
        assert_eq!(Imports.parse_import("use use").unwrap_err().span(), 4..7);
        assert_eq!(Imports.recover_import("use as as").value, Some(("as", Some("a"))));
    }

    #[test]
    fn bytes_need_not_be_utf8() {
        struct Fields;
        grammar! {
            impl<'s> Fields {
                lexer &'s[u8] { skip r"(?-u)\xFE+", FIELD = r"(?-u)<[^>]*>", WORD = r"\w+" }
                pub rule fields -> Vec<&'s [u8]> { sep<(FIELD | WORD), "→"> }
            }
        }
        let text = [b"<\xFF\x80\0>\xFE\xFE", "→é".as_bytes(), &[0xFE; 9]].concat();
        assert_eq!(Fields.parse_fields(&text), Ok(vec![b"<\xFF\x80\0>", "é".as_bytes()]));
        let error = Fields.parse_fields(b"a\xFF").unwrap_err();
        assert_eq!((error.to_string().as_str(), error.span()), ("invalid token: unexpected byte 0xff", 1..2));
    }

    #[test]
    fn a_tree_has_the_text_of_each_token() {
        let tree = Words.tree_kinds(" if x // y").unwrap();
        let leaves = tree.leaves().map(|it| (it.terminal().name(), *it.token(), it.span()));
        assert_eq!(Vec::from_iter(leaves), [("if", "if", 1..3), ("NAME", "x", 4..5)]);
    }
}

#[test]
fn a_forest_is_read_from_text() {
    struct Differences;
    lr_rt::grammar! {
        #[lr(glr)]
        impl<'s> Differences {
            lexer &'s str { skip " +", NAME = "[a-z]+", #[fallback(NAME)] "not" }
            pub rule e -> String {
                l:e "-" r:e => format!("({l}-{r})"),
                name:NAME => name.to_owned(),
                "[" "not" e "]",
            }
        }
    }
    let forest = || Differences.forest_e("a - not - [not c]").unwrap();
    let value = |derivation| forest().evaluate(&mut Differences, &derivation).unwrap();
    let values = std::collections::BTreeSet::from_iter(forest().derivations().map(value));
    assert_eq!(Vec::from_iter(values), ["((a-not)-c)", "(a-(not-c))"]);
    let error = Differences.parse_e("a - b - c ?").unwrap_err();
    assert_eq!(
        (error.to_string().as_str(), error.span()),
        ("invalid token: unexpected character `?`", 10..11)
    );
    assert_eq!(crate::expected(&error), ["-", "end of input"]);
}

#[test]
fn a_byte_order_mark_is_skipped_unless_the_grammar_reads_it() {
    struct Fields;
    lr_rt::grammar! {
        impl<'s> Fields {
            lexer &'s str { FIELD = "[^,]+" }
            pub rule all -> Vec<&'s str> { sep<FIELD, ","> }
        }
    }
    assert_eq!(Fields.parse_all("\u{feff}a,\u{feff}"), Ok(vec!["a", "\u{feff}"]));

    struct Marked;
    lr_rt::grammar! {
        #[lr(syntax = marked)]
        impl<'s> Marked {
            lexer &'s str { MARK = r"\x{FEFF}", WORD = "[a-z]+" }
            pub rule has_mark -> bool { mark:MARK? WORD => mark.is_some() }
        }
    }
    assert_eq!(["\u{feff}a", "a"].map(|text| Marked.parse_has_mark(text)), [Ok(true), Ok(false)]);
    assert_eq!(Marked.syntax_has_mark("\u{feff}a").token_at(0).unwrap().kind(), "MARK");

    macro_rules! lengths {
        ($pattern:literal) => {{
            struct Bytes;
            lr_rt::grammar! {
                impl<'s> Bytes {
                    lexer &'s [u8] { PIECE = $pattern }
                    pub rule lengths -> Vec<usize> { all:PIECE* => all.iter().map(|piece| piece.len()).collect() }
                }
            }
            Bytes.parse_lengths(b"\xEF\xBB\xBFa").unwrap()
        }};
    }
    assert_eq!(lengths!("(?s-u:.)"), [1, 1, 1, 1]);
    assert_eq!(lengths!("[^,]+"), [4]);
    assert_eq!(lengths!(r"a|\u{f000}"), [1]);

    struct Quoted;
    lr_rt::grammar! {
        impl<'s> Quoted {
            lexer &'s [u8] { #[contextual] TEXT = "[^']+" }
            pub rule text -> &'s [u8] { "'" TEXT "'" }
        }
    }
    assert_eq!(Quoted.parse_text(b"\xEF\xBB\xBF'a'"), Ok(&b"a"[..]));
}
