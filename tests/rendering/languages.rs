//! Small languages with no `#[label]` and no `#[message]`, for the tests of reports.

use std::ops::Range;

/// The tutorial's.
pub struct Tally;

lr_rt::grammar! {
    impl<'s> Tally {
        lexer &'s str { skip r"\s+", NUMBER = "[0-9]+", NAME = "[a-z]+" }

        pub rule program { stmt* }
        rule stmt { NAME "=" expr ";", "print" sep1<expr, ","> ";" }
        rule expr { left { expr "+" expr } left { expr "*" expr } "(" expr ")", NUMBER, NAME }
    }
}

pub struct Json;

lr_rt::grammar! {
    impl<'s> Json {
        lexer &'s str {
            skip r"[ \t\r\n]+",
            NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?",
            STRING = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9A-Fa-f]{4})*""#,
        }

        pub rule value { "null", "true", "false", NUMBER, STRING, array, object }
        rule array { "[" sep<value, ","> "]" }
        rule object { "{" sep<member, ","> "}" }
        rule member { STRING ":" value }
    }
}

/// A little of Rust, in layers and with closures that begin with `fn`.
macro_rules! rust {
    ($name:ident, $($terminals:tt)*) => {
        pub struct $name;

        lr_rt::grammar! {
            impl<'s> $name {
                $($terminals)*

                pub rule file { item* }
                rule item { "fn" IDENT "(" sep<param, ","> ")" block }
                rule param { IDENT ":" ty }
                rule ty { IDENT, "[" ty "]" }
                rule block { "{" stmt* "}" }
                rule stmt {
                    "let" IDENT (":" ty)? "=" expr ";",
                    "if" expr block ("else" block)?,
                    "while" expr block,
                    expr ";",
                }
                rule expr { expr "==" sum, sum }
                rule sum { sum ("+" | "-") product, product }
                rule product { product "*" postfix, postfix }
                rule postfix { postfix "(" sep<expr, ","> ")", postfix "." IDENT, atom }
                rule atom { IDENT, INT, "(" expr ")", "[" sep<expr, ","> "]", "fn" "(" ")" block }
            }
        }
    };
}

rust!(Rust, lexer &'s str { skip r"\s+", IDENT = "[a-z][a-z0-9]*", INT = "[0-9]+" });
rust!(RustOfTokens, tokens &'s str {
    "fn" = "fn", "let" = "let", "if" = "if", "else" = "else", "while" = "while", "==" = "==",
    "(" = "(", ")" = ")", "[" = "[", "]" = "]", "{" = "{", "}" = "}", "," = ",", ";" = ";",
    ":" = ":", "=" = "=", "+" = "+", "-" = "-", "*" = "*", "." = ".",
    IDENT(text: &'s str) = text if text.starts_with(char::is_alphabetic),
    INT(text: &'s str) = text if text.starts_with(char::is_numeric),
});

/// The words and the signs of `text`, each with its span.
pub fn words(text: &str) -> Vec<(&str, Range<usize>)> {
    let word = regex::Regex::new(r"\w+|==|\S").unwrap();
    word.find_iter(text).map(|found| (found.as_str(), found.range())).collect()
}

/// A little of Ruby: line ends count, and strings have expressions in them.
pub struct Ruby;

lr_rt::grammar! {
    impl<'s> Ruby {
        lexer &'s str {
            skip r"\s+",
            NAME = "[a-z]+",
            CONSTANT = "[A-Z]+",
            NUMBER = "[0-9]+",
            #[contextual] NEWLINE = r"\r\n?|\n",
            #[contextual] TEXT = r##"[^"#]+|#"##,
        }

        pub rule body { line* }
        rule line { stmt NEWLINE }
        rule stmt {
            "def" ident NEWLINE body "end",
            "if" expr NEWLINE body elsif* ("else" NEWLINE body)? "end",
            ident "=" expr,
            expr,
        }
        rule part { TEXT, "#{" expr "}" }
        rule elsif { "elsif" expr NEWLINE body }
        rule ident { NAME, CONSTANT }
        rule expr {
            nonassoc { expr "<" expr }
            left { expr "+" expr, expr "-" expr }
            left { expr "." ident }
            "(" expr ")", "\"" part* "\"", ident, NUMBER,
        }
    }
}
