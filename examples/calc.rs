//! A calculator: `cargo run --example calc -- "2 * (3 + 4)"`.

use lr_rt::{Diagnostic, grammar};
use std::process::ExitCode;

struct Calc;

grammar! {
    impl<'s> Calc {
        type Error = std::num::ParseFloatError;

        lexer &'s str {
            skip r"\s+",
            #[label("a number")]
            NUMBER = r"[0-9]+(\.[0-9]+)?",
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
            text:NUMBER => text.parse()?,
        }
    }
}

fn evaluate(text: &str) -> Result<f64, Diagnostic> {
    Calc.parse_expr(text).map_err(|error| error.diagnostic(text))
}

fn main() -> ExitCode {
    lr_examples::answer("2 * (3 + 4) ^ 2", |text| Ok(format!("{text} = {}", evaluate(text)?)))
}

#[test]
fn arithmetic() {
    assert_eq!(evaluate("1 - 2 - 3 * -2 ^ 2"), Ok(11.0));
    assert_eq!(evaluate("(1 + )").unwrap_err().labels[0].span, 5..6);
}
