//! A calculator: `cargo run --example calc -- "2 * (3 + 4)"`.

use logos::Logos;
use lr_examples::Problem;
use lr_rt::grammar;
use std::process::ExitCode;

#[derive(Logos)]
#[logos(skip r"\s+")]
enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lexer| lexer.slice().parse().ok())]
    Number(f64),
    #[regex(r"[-+*/^()]", |lexer| lexer.slice().chars().next())]
    Sign(char),
}

struct Calc;

grammar! {
    impl Calc {
        tokens Token {
            NUMBER(n: f64) = Token::Number(n),
            "+" = Token::Sign('+'),
            "-" = Token::Sign('-'),
            "*" = Token::Sign('*'),
            "/" = Token::Sign('/'),
            "^" = Token::Sign('^'),
            "(" = Token::Sign('('),
            ")" = Token::Sign(')'),
        }

        pub rule expr -> f64 {
            left {
                l:expr "+" r:expr => l + r,
                l:expr "-" r:expr => l - r,
            }
            left {
                l:expr "*" r:expr => l * r,
                l:expr "/" r:expr => l / r,
            }
            level { "-" e:expr => -e }
            right { l:expr "^" r:expr => l.powf(r) }
            "(" expr ")",
            NUMBER,
        }
    }
}

fn evaluate(text: &str) -> Result<f64, Problem> {
    Ok(Calc.parse_expr(Token::lexer(text).spanned())?)
}

fn main() -> ExitCode {
    lr_examples::answer("2 * (3 + 4) ^ 2", |text| Ok(format!("{text} = {}", evaluate(text)?)))
}

#[test]
fn arithmetic() {
    assert_eq!(evaluate("1 - 2 - 3 * -2 ^ 2"), Ok(11.0));
    assert_eq!(evaluate("(1 + )").unwrap_err().span, 5..6);
}
