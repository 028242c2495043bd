//! A prompt on the push parser: `cargo run --example repl`.
//!
//! It asks for more while the input is incomplete. A `?` lists what can come next.

use logos::Logos;
use std::collections::BTreeMap;
use std::io::Write;

#[derive(Logos)]
#[logos(skip r"\s+")]
enum Token {
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(f64),
    #[regex("[a-z]+", |lexer| lexer.slice().to_owned())]
    Word(String),
    #[regex("[-+*()=?]", |lexer| lexer.slice().chars().next())]
    Sign(char),
}

#[derive(Default)]
struct Variables(BTreeMap<String, f64>);

lr_rt::grammar! {
    impl Variables {
        type Error = String;

        tokens Token {
            #[fallback(NAME = word)]
            "let" = Token::Word(word) if word == "let",
            NAME(word: String) = Token::Word(word),
            NUMBER(n: f64) = Token::Number(n),
            "+" = Token::Sign('+'), "-" = Token::Sign('-'), "*" = Token::Sign('*'),
            "(" = Token::Sign('('), ")" = Token::Sign(')'), "=" = Token::Sign('='),
        }

        precedence { left "+" "-"; left "*"; }

        pub rule line -> f64 {
            "let" name:NAME "=" value:expr => { self.0.insert(name, value); value }
            expr,
        }

        #[label("an expression")]
        rule expr -> f64 {
            l:expr "+" r:expr => l + r,
            l:expr "-" r:expr => l - r,
            l:expr "*" r:expr => l * r,
            "(" expr ")",
            name:NAME => *self.0.get(&name).ok_or(format!("`{name}` has no value"))?,
            NUMBER,
        }
    }
}

/// Feeds a line, and gives the answer, if there is one yet.
fn answer(parser: &mut VariablesLinePush, line: &str) -> Option<String> {
    for token in Token::lexer(line) {
        if let Ok(Token::Sign('?')) = token {
            let completions = parser.expected().flat_map(|terminal| match terminal.name() {
                "NAME" => parser.state().0.keys().map(String::as_str).collect(),
                name => vec![name],
            });
            return Some(format!("next: {}", completions.collect::<Vec<_>>().join(", ")));
        } else if let Err(error) = parser.feed(token) {
            return Some(format!("error: {error}"));
        }
    }
    parser.is_complete().then(|| {
        parser.finish().map_or_else(|error| format!("error: {error}"), |value| value.to_string())
    })
}

fn main() -> std::io::Result<()> {
    let (mut parser, mut output) = (Variables::default().push_line(), std::io::stdout());
    let at_start: Vec<_> = parser.expected().collect();
    loop {
        write!(
            output,
            "{} ",
            if parser.expected().eq(at_start.iter().copied()) { ">" } else { "…" }
        )?;
        output.flush()?;
        let Some(line) = std::io::stdin().lines().next() else { return writeln!(output) };
        if let Some(answer) = answer(&mut parser, &line?) {
            writeln!(output, "{answer}")?;
        }
    }
}

#[test]
fn a_conversation() {
    let mut parser = Variables::default().push_line();
    let answers = ["let x = (2 +", "3) * 4", "x - ?", ")", "1"]
        .map(|line| answer(&mut parser, line).unwrap_or_default());
    assert_eq!(
        answers,
        ["", "20", "next: x, NUMBER, (", "error: expected an expression, found `)`", "19"]
    );
}
