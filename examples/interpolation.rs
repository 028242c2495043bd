//! Strings with expressions in them, which may have strings in turn:
//! `cargo run --example interpolation -- '"2 + 3 is ${2 + 3}"'`.

use lr_rt::Diagnostic;
use std::process::ExitCode;

struct Template;

lr_rt::grammar! {
    impl<'s> Template {
        type Error = std::num::ParseFloatError;

        lexer &'s str {
            skip r"\s+",
            #[label("a number")]
            NUMBER = r"[0-9]+",
            // These are matched only between quotes, where the parser expects them. Nothing is skipped there.
            #[verbatim]
            #[label("text")]
            TEXT = r#"[^"$\\]+|\$"#,
            #[verbatim]
            #[label("an escape")]
            ESCAPE = r#"\\["$\\]"#,
        }

        pub rule expr -> String {
            n:sum => n.to_string(),
            "\"" parts:part* "\"" => parts.concat(),
        }

        rule part -> String {
            text:TEXT => text.to_owned(),
            escape:ESCAPE => escape[1..].to_owned(),
            "${" expr "}",
        }

        rule sum -> f64 {
            left { l:sum "+" r:sum => l + r }
            digits:NUMBER => digits.parse()?,
        }
    }
}

fn expand(text: &str) -> Result<String, Diagnostic> {
    Template.parse_expr(text).map_err(|error| error.diagnostic(text))
}

fn main() -> ExitCode {
    lr_examples::answer(r#""2 + 3 is ${2 + 3}, ${"or ${4 + 1}"}""#, expand)
}

#[test]
fn text_is_kept_as_it_is() {
    assert_eq!(
        expand(r#" " 1 + 2 } ${ 1 + 2 }${"\"${4}\""} $5 \${" "#).unwrap(),
        r#" 1 + 2 } 3"4" $5 ${"#
    );
    assert_eq!(expand(r#""a ${1 + }""#).unwrap_err().labels[0].span, 9..10);
}
