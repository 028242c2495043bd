//! Reports of what the lexer has begun and cannot finish.

use crate::assert_shows;

macro_rules! script {
    ($name:ident $($option:tt)*) => {
        struct $name;
        lr_rt::grammar! {
            #[lr($($option)*)]
            impl<'s> $name {
                lexer &'s str {
                    skip r"\s+",
                    #[label("a comment")] skip r"/\*([^*]|\*+[^*/])*\*+/",
                    NAME = "[a-z]+",
                    STRING = r#""([^"\\\x00-\x1f]|\\[n"\\]|\\u[0-9a-f]{4})*""#,
                    #[contextual] #[label("a regular expression")] REGEX = r"/[^*/\n][^/\n]*/",
                    #[contextual] TEXT = r"[^'\\]+",
                    #[contextual] ESCAPE = r"\\[n'\\]",
                }
                pub rule all { (NAME "=" expr ";")* }
                rule expr { left { expr "/" expr, expr "*" expr } NAME, STRING, REGEX, "'" (TEXT | ESCAPE)* "'" }
                pub rule twice { NAME*, NAME NAME "!"? }
            }
        }
    };
}

script!(Script resolve = yacc, syntax = view);
script!(Forking glr);

#[test]
fn a_report_names_what_was_begun_and_points_at_the_fault() {
    for (text, marked, message) in [
        (r#"a = "it\'s here";"#, r"\'", r"a string cannot have the escape `\'`"),
        (r#"a = "\\\é";"#, r"\é", r"a string cannot have the escape `\é`"),
        (r#"a = "\u12g4 b";"#, "g", "a string is not finished, and cannot go on with `g`"),
        ("a = \"b\\\\\tc\";", "\t", r"a string is not finished, and cannot go on with `\t`"),
        ("a = \"bc;\nd = e;", "\"bc;", "a string is not finished at the end of the line"),
        (r"a = 'x\qy';", r"\q", r"unknown escape `\q`"),
        ("a = /bc;\nd = e;", "/bc;", "a regular expression is not finished at the end of the line"),
        ("a = b;\n/* c\nd = e;", "/* c\nd = e;", "a comment is not finished at the end of input"),
        ("a = b /* c;", "/* c;", "a comment is not finished at the end of input"),
        ("a = b;\n/ c", "/", "expected a name or end of input, found `/`"),
        ("a = '/*' b;", "b", "expected `;` or an operator, found `b`"),
    ] {
        let errors = [
            Script.parse_all(text).unwrap_err(),
            Script.recover_all(text).errors.remove(0),
            Script.syntax_all(text).errors()[0].clone(),
            Forking.parse_all(text).unwrap_err(),
        ];
        for diagnostic in errors.map(|error| error.diagnostic(text)) {
            assert_eq!(
                (&text[diagnostic.labels[0].span.clone()], &*diagnostic.message),
                (marked, message)
            );
        }
    }
    assert!(Script.parse_twice("a").is_ok() && Forking.parse_twice("a").is_ok());
}

#[test]
fn an_unclosed_comment_is_found_after_its_first_words_have_been_taken() {
    struct Pointers;
    lr_rt::grammar! {
        impl<'s> Pointers {
            lexer &'s str {
                skip r"\s+",
                #[label("a comment")] skip r"/\*([^*]|\*+[^*/])*\*+/",
                NAME = "[a-z]+",
                STRING = "'[^'\n]*'",
                #[label("a long string")] LONG = "'''[^']*'''",
                #[contextual] REGEX = "/[^*/\n][^/\n]*/",
            }
            pub rule expr { left { expr "/" expr } level { "*" expr } NAME, STRING, LONG, REGEX }
        }
    }
    for (text, start, noun) in [
        ("a /\n b /* never closed", 7, "a comment"),
        ("a /*\n never closed", 2, "a comment"),
        ("a / '''b\nc", 4, "a long string"),
    ] {
        let diagnostic = Pointers.parse_expr(text).unwrap_err().diagnostic(text);
        assert_eq!(diagnostic.message, format!("{noun} is not finished at the end of input"));
        assert_eq!(diagnostic.labels[0].span, start..text.len());
    }
}

#[test]
fn a_wrong_escape_is_shown_with_the_start_of_its_string() {
    let text = r#"a = "a long way in, it\'s here";"#;
    assert_shows(
        Script.parse_all(text).unwrap_err().report("in", text),
        r#"
error: a string cannot have the escape `\'`
 --> in:1:23
  |
1 | a = "a long way in, it\'s here";
  |     -                 ^^
  |     |
  |     a string begins here"#,
    );
}
