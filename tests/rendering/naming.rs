//! What a report calls a terminal.

use crate::mended;

#[test]
fn with_a_lexer_only_a_terminal_s_own_text_is_quoted() {
    struct Tags;
    lr_rt::grammar! {
        impl<'s> Tags {
            lexer &'s str {
                skip " +",
                OPEN = "<%", CLOSE = "%>", SEMI = ";+", COMMA = r"\|", PICK = "(?i)select",
                DEC = "[0-9]+", EXP = "e[0-9]", INT = "int|long", VAR = "var|let", NL = "~+", EOL = r"\r?\n", STR = "'[a-z]*'",
            }
            pub rule tag {
                OPEN DEC CLOSE,
                "a" SEMI, "b" COMMA, "c" PICK, "d" DEC, "f" EXP, "g" INT, "h" NL, "i" EOL, "j" STR, "k" VAR,
            }
        }
    }
    let wanted =
        ["SEMI", "`|`", "`select`", "DEC", "EXP", "INT", "NL", "a line end", "a string", "VAR"];
    for (text, wanted) in ["a", "b", "c", "d", "f", "g", "h", "i", "j", "k"].into_iter().zip(wanted)
    {
        let message = Tags.parse_tag(text).unwrap_err().diagnostic(text).message;
        assert_eq!(message, format!("expected {wanted}, found end of input"));
    }
    let diagnostic = Tags.parse_tag("<% 1").unwrap_err().diagnostic("<% 1");
    let labels = Vec::from_iter(diagnostic.labels.iter().map(|label| &label.text));
    assert_eq!(labels, ["", "this `<%` is still open", "insert `%>`"]);
    assert_eq!(mended("<% 1", &diagnostic.edits), "<% 1 %>");
}

#[test]
fn with_tokens_a_name_is_no_text_and_a_label_is() {
    struct Tags;
    lr_rt::grammar! {
        impl Tags {
            tokens char {
                OPEN = '<', CLOSE = '>', LBRACKET = '[', #[label("`]`")] RBRACKET = ']',
                INT = 'i', KW_STRING = 's', IDENT = 'x', "a" = 'a', "b" = 'b',
            }
            pub rule tag { OPEN IDENT CLOSE, LBRACKET IDENT RBRACKET, "a" INT, "b" KW_STRING }
        }
    }
    for (text, wanted, edited) in [
        ("<x", "CLOSE", "<x"),
        ("[x", "`]`", "[x]"),
        ("<", "an identifier", "<"),
        ("a", "INT", "a"),
        ("b", "KW_STRING", "b"),
    ] {
        let diagnostic = Tags.recover_tag(text.chars()).errors[0].diagnostic(text);
        assert_eq!(diagnostic.message, format!("expected {wanted}, found end of input"));
        assert!(diagnostic.labels.iter().all(|label| !label.text.contains(')')));
        assert_eq!(mended(text, &diagnostic.edits), edited);
    }
}
