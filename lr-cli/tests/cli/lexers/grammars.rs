//! Grammars that the macro compiles and `cargo lr` reads, so that the two can be compared.

use lr_rt::grammar;

pub struct Script;

grammar! {
    impl<'s> Script {
        lexer &'s str {
            skip r"\s+",
            skip COMMENT = r"//[^\n]*",
            #[label("a name")]
            NAME = r"[a-zé_][a-zé_0-9]*",
            NUMBER = r"[0-9]+",
            #[label("a character")]
            CHARACTER = r"'[^'\n]'",
            #[contextual] TEXT = r#"[^"$]+"#,
            #[contextual] REGEX = r"/[^/\n]+/",
            #[contextual] ">>",
            #[fallback(NAME)] "as",
            #[ignore_case] "let",
        }

        pub rule all { statement+ }
        rule statement { "let" NAME ":" kind "=" expr ";", "a" expr "as" NAME ";" }
        rule kind { NAME, NAME "<" kind ">" }
        rule expr {
            left { expr ">" expr }
            left { expr ">>" expr }
            left { expr "/" expr }
            NAME, NUMBER, CHARACTER, REGEX, "\"" part* "\"",
        }
        rule part { TEXT, "${" expr "}" }
    }
}

pub struct Lines;

grammar! {
    impl<'s> Lines {
        lexer &'s str { skip r"\s+", NAME = "[a-z]+", #[contextual] END = r"\r?\n" }
        pub rule all { (sum END)+ }
        rule sum { NAME, sum "+" NAME }
    }
}

/// It skips nothing.
pub struct Tight;

grammar! {
    impl<'s> Tight {
        lexer &'s [u8] { WORD = "[A-Z]+", CODE = r"(?-u)[\x80-\xFF]{2}", COLOUR = "#[0-9a-f]{6}" }
        pub rule all { "\x1b" field+ "\r\n" }
        rule field { WORD, CODE, COLOUR, "GET", " ", "." }
    }
}

/// Only a comment can part two names.
pub struct Commented;

grammar! {
    impl<'s> Commented {
        lexer &'s str { skip r"\{[^}]*\}", NAME = "[a-z]+" }
        pub rule all { "if" NAME NAME "-" "-", "if" NAME NAME "--" NAME }
    }
}

pub struct Deep;

grammar! {
    #[lr(lookahead = 2)]
    impl<'s> Deep {
        lexer &'s str { skip " +", NAME = "[a-z]+", #[contextual] "::", #[contextual] NOTE = "![^!]*!" }
        pub rule all { entry+ }
        rule entry { NAME ":" NAME*, NAME "::" NOTE }
    }
}

pub struct General;

grammar! {
    #[lr(glr)]
    impl<'s> General {
        lexer &'s str { skip " +", NAME = "[a-z]+", #[contextual] ">>" }
        pub rule all { kind NAME ";", expr "!" }
        rule kind { class, class "<" kind ">" }
        rule expr { value, value "<" expr, value ">>" expr }
        rule class { NAME }
        rule value { NAME }
    }
}

pub struct Nested;

fn as_far_as_a_bar(_: &str, rest: &str) -> Option<usize> {
    Some(rest.find('|')? + 1)
}

grammar! {
    impl<'s> Nested {
        lexer &'s str {
            skip r"\s+",
            skip r"#\|" then as_far_as_a_bar,
            NAME = "[a-z]+",
            RAW = r"r\|" then as_far_as_a_bar,
        }
        pub rule all { NAME, RAW, "(" all* ")" }
    }
}
