//! The expansion raises no lint of its own.

use lr_test_support::scratch::{Scratch, run};

const SOURCE: &str = r#"
//! A crate that forbids all it can.
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, rust_2018_idioms, unreachable_pub)]
#![deny(unused_qualifications, unused_results, unused_lifetimes, trivial_casts, clippy::pedantic)]

/// A token.
#[derive(Debug)]
pub enum Token<'a> {
    /// A word.
    Word(&'a str),
    /// Any other.
    Sign(char),
}
"#;

const GRAMMAR: &str = r#"
/// A parser.
#[derive(Debug)]
pub struct USER(usize);

lr_rt::grammar! {
    #[lr(OPTIONS)]
    impl<'a> USER {
        type Error = String;
        tokens Token<'a> {
            #[fallback(WORD = "as")] #[allow(unused)] "as" = Token::Word("as"),
            #[placeholder("")] WORD(word: &'a str) = Token::Word(word) if !word.is_empty(),
            "+" = Token::Sign('+'), "," = Token::Sign(','), "(" = Token::Sign('('), ")" = Token::Sign(')'),
        }
        precedence { left "+"; }
        pub rule list -> Vec<usize> { sep_trailing<sum, ","> }
        /// Documented.
        pub rule nothing { "(" ")"?, "+" => self.0 += 1, "," => drop(String::new()), WORD => drop(vec![String::new()]) }
        rule sum -> usize {
            l:sum "+" r:sum => l.checked_add(r).ok_or("too long")?,
            word:WORD => { self.0 += span!(word).len(); word.len() }
            items:parens<list> => items.len(),
            words:parens<("+" WORD+)> => words.len(),
            pair:parens<("," WORD? WORD? ")")> => usize::from(pair.0.is_some()),
            "(" error ")" => 0,
            "as" boxed:boxed => boxed.count_ones() as usize,
            ")" p:WORD q:WORD r:WORD s:WORD first:WORD second:WORD third:WORD => [p, q, r, s, first, second, third].concat().len(),
        }
        rule boxed -> Box<u8> { "," => Box::new(1) }
        rule parens<X> -> X { "(" X ")" }
    }
}
"#;

const LEXER: &str = r#"
/// A parser.
#[derive(Debug)]
pub struct USER;

lr_rt::grammar! {
    #[lr(OPTIONS)]
    impl<'a> USER {
        lexer &'a LEXER
        pub rule all -> usize { all:(TERMINALS)* => all.len() }
    }
}
"#;

/// Each lexer has a scanner of another shape. With it are its terminals.
const LEXERS: [(&str, &str); 11] = [
    (
        r#"str { skip r"\s+", skip "//.*", NAME = r"\w+", TEXT = "'[^']*'", #[fallback(NAME)] "as" }"#,
        r#"NAME "if" "as" "=" "==" "..." "current_date" TEXT"#,
    ),
    ("str {}", r#""a""#),
    ("str {}", r#""é""#),
    (r#"str { skip " " }"#, r#""+" "-" "*" "/" "if""#),
    (r#"str { A = "(?s).+" }"#, "A"),
    (r#"str { A = "(ab)*c", B = "[dfhjlnprt]+" }"#, "A B"),
    (r#"str { #[contextual] A = "a+" }"#, "A"),
    (r#"str { skip r"\s+", #[contextual] "\n" }"#, r#""a" "\n""#),
    (r#"str { skip "%" then |_, rest| rest.find('%'), A = "a" then |_, _| None }"#, "A"),
    (r#"[u8] { A = "(?s-u)." }"#, "A"),
    (r#"[u8] { skip "(?s-u)..", #[contextual] "a" }"#, r#""a""#),
];

#[test]
#[ignore = "needs Clippy"]
fn pedantic_clippy_finds_nothing_in_a_lexer() {
    let mut source = SOURCE.to_owned();
    for (number, (lexer, terminals)) in LEXERS.iter().enumerate() {
        for (form, options) in ["backend = direct", "backend = tables", "glr"].iter().enumerate() {
            let block = LEXER.replace("USER", &format!("Lexer{number}Form{form}"));
            let block = block.replace("OPTIONS", options).replace("LEXER", lexer);
            source += &block.replace("TERMINALS", terminals);
        }
    }
    let scratch = Scratch::new("lexer_lints");
    scratch.write("src/lib.rs", &source);
    run(&mut scratch.cargo("clippy"), "");
}

#[test]
#[ignore = "needs Clippy"]
fn pedantic_clippy_finds_nothing() {
    let grammar = |(user, options)| GRAMMAR.replace("USER", user).replace("OPTIONS", options);
    let forms = [
        ("Direct", "resolve = yacc"),
        ("Threaded", "resolve = yacc, backend = threaded"),
        ("Tables", "resolve = yacc, backend = tables, lookahead = 2"),
        ("Glr", "glr"),
    ];
    let scratch = Scratch::new("lints");
    scratch.write("src/lib.rs", &(SOURCE.to_owned() + &forms.map(grammar).concat()));
    run(&mut scratch.cargo("clippy"), "");
}
