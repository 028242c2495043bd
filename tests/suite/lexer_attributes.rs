//! Fragments, `#[not_before]`, `#[line_start]` and `#[verbatim]`.

struct Words;

lr_rt::grammar! {
    #[lr(syntax = view)]
    impl<'s> Words {
        lexer &'s str {
            skip r"\s+",
            skip r"/\*[^*]*\*/",
            #[line_start] skip REMARK = "-->.*",
            #[line_start] DIRECTIVE = "#[a-z]+",
            let DIGIT = "[0-9]",
            let DIGITS = "(?x) (?&DIGIT) (_? (?&DIGIT))*  # with underscores",
            let BLANK = " |é",
            #[not_before(r"[\p{Letter}0-9]")] NUMBER = r"(?&DIGITS)|\.(?&DIGITS)",
            SIGNS = r"(?x) % (?&BLANK) [(?&]",
            NAME = "[a-z]+",
            #[not_before("(?&DIGIT)")] "?.",
            #[not_before(":")] "if",
        }
        pub rule all { (DIRECTIVE | NUMBER | SIGNS | NAME | sign)* }
        #[inline]
        rule sign -> &'s str { ("?." | "?" | "if" | ":" | "--" | ">" | "#") => "" }
    }
}

/// The kinds of all but the blanks. The scanner gives up near the end, so each text is also read with more after it.
fn kinds(text: &str) -> String {
    let [short, long] = [text.to_owned(), format!("{text}\n{:20}", "")].map(|text| {
        let syntax = Words.syntax_all(&text);
        assert!(syntax.errors().is_empty(), "{:?}", syntax.errors());
        let kinds =
            syntax.tokens().map(|token| token.kind().name()).filter(|&kind| kind != "TRIVIA");
        Vec::from_iter(kinds).join(" ")
    });
    assert_eq!(short, long);
    short
}

#[test]
fn a_fragment_is_a_group_with_its_own_blanks() {
    assert_eq!(kinds("1_000 .5 % & %é?"), "NUMBER NUMBER SIGNS SIGNS");
}

#[test]
fn a_fragment_is_used_after_a_class_and_not_in_one() {
    struct Classes;
    lr_rt::grammar! {
        impl<'s> Classes {
            lexer &'s str {
                let DIGIT = "[0-9]",
                AFTER = "a[^^](?&DIGIT)",
                INSIDE = r"\\[](?&DIGIT)]",
            }
            pub rule all -> Vec<&'s str> { (AFTER | INSIDE)* }
        }
    }
    assert_eq!(Classes.parse_all(r"ab1\]\&"), Ok(vec!["ab1", r"\]", r"\&"]));
    assert!(Classes.parse_all(r"\1").is_err());
}

#[test]
fn a_refused_match_gives_way_to_the_next_longest() {
    assert_eq!(kinds("a?.b a?.5"), "NAME ?. NAME NAME ? NUMBER");
    assert_eq!(kinds("if if: ?."), "if NAME : ?.");
}

#[test]
fn a_token_that_nothing_else_matches_is_one_error() {
    for (text, message) in [
        ("a 12b c", "a number cannot be followed by `b`"),
        ("1é", "a number cannot be followed by `é`"),
    ] {
        assert_eq!(Words.parse_all(text).unwrap_err().diagnostic(text).message, message);
    }
    assert_eq!(Words.recover_all("a 12b c").errors.len(), 1);
}

#[test]
fn a_pattern_for_the_start_of_a_line_matches_after_no_token() {
    assert_eq!(
        kinds("--> a\nb --> c\n /* */ --> d\ne /*\n*/ --> f"),
        "REMARK NAME -- > NAME REMARK NAME REMARK"
    );
    assert_eq!(kinds("\u{feff}#a #b\r #c"), "DIRECTIVE # NAME DIRECTIVE");
}

struct Template;

lr_rt::grammar! {
    impl<'s> Template {
        lexer &'s str { skip r"\s+", skip "#.*", NAME = "[a-z]+", #[verbatim] TEXT = "[a-z ]+" }
        pub rule all -> Vec<&'s str> { "'" (TEXT | "{" NAME "}")* "'" }
    }
}

#[test]
fn nothing_is_skipped_where_a_verbatim_terminal_can_come() {
    assert_eq!(Template.parse_all(" ' a { b # c\n} ' # d"), Ok(vec![" a ", "b", " "]));
    for text in ["'a#b\n'               ", "'a\tb'"] {
        assert_eq!(Template.parse_all(text).unwrap_err().span(), 2..3, "{text:?}");
    }
}

#[test]
#[deny(deprecated)]
fn what_loses_at_the_start_of_a_line_still_wins_after_it() {
    struct Marks;
    lr_rt::grammar! {
        impl<'s> Marks {
            lexer &'s str { skip r"\s+", #[line_start] skip "#.*", #[line_start] KEY = "[a-z]+", VALUE = "[a-z]+" }
            pub rule pair -> &'s str { KEY "#" value:VALUE => value }
        }
    }
    assert_eq!(Marks.parse_pair("# remark\nkey # value"), Ok("value"));
    assert!(Marks.recover_pair("key #").value.is_some_and(|made_up| !made_up.is_empty()));
}
