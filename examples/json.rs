//! Strict JSON, as in RFC 8259: `cargo run --example json -- FILE`.

use lr_rt::{Diagnostic, grammar};

/// The value of a `STRING`. A surrogate without its partner is allowed, and becomes U+FFFD.
fn unescape(token: &str) -> String {
    let (mut rest, mut units) = (token[1..token.len() - 1].chars(), Vec::new());
    while let Some(next) = rest.next() {
        if next != '\\' {
            units.extend_from_slice(next.encode_utf16(&mut [0; 2]));
            continue;
        }
        units.extend(rest.next().and_then(|letter| match letter {
            'u' => u16::from_str_radix(&String::from_iter(rest.by_ref().take(4)), 16).ok(),
            _ => "\"\\/bfnrt".find(letter).map(|at| b"\"\\/\x08\x0c\n\r\t"[at].into()),
        }));
    }
    String::from_utf16_lossy(&units)
}

#[derive(Debug, PartialEq)]
enum Value {
    Null,
    Bool(bool),
    Number(f64),
    String(String),
    Array(Vec<Value>),
    Object(Vec<(String, Value)>),
}

/// The parser takes any depth, so dropping a value must not recurse either.
impl Drop for Value {
    fn drop(&mut self) {
        let take_children = |value: &mut Self, orphans: &mut Vec<Self>| match value {
            Self::Array(items) => orphans.append(items),
            Self::Object(members) => orphans.extend(members.drain(..).map(|member| member.1)),
            _ => {}
        };
        let mut orphans = Vec::new();
        take_children(self, &mut orphans);
        while let Some(mut orphan) = orphans.pop() {
            take_children(&mut orphan, &mut orphans);
        }
    }
}

struct Json;

grammar! {
    impl<'s> Json {
        type Error = std::num::ParseFloatError;

        lexer &'s str {
            skip r"[ \t\r\n]+",
            #[label("a number")]
            NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?",
            #[label("a string")]
            STRING = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9A-Fa-f]{4})*""#,
        }

        #[label("a value")]
        pub rule value -> Value {
            "null" => Value::Null,
            "true" => Value::Bool(true),
            "false" => Value::Bool(false),
            text:NUMBER => Value::Number(text.parse()?),
            text:string => Value::String(text),
            "[" items:sep<value, ","> "]" => Value::Array(items),
            "{" members:sep<(string ":" value), ","> "}" => Value::Object(members),
        }

        rule string -> String { text:STRING => unescape(text) }
    }
}

fn parse(source: &[u8]) -> Result<Value, Diagnostic> {
    let text = lr_examples::utf8(source)?;
    Json.parse_value(text).map_err(|error| error.diagnostic(text))
}

fn main() -> std::process::ExitCode {
    lr_examples::check_files(|source| parse(source).err().into_iter().collect())
}

#[test]
fn values() {
    let items = vec![Value::Number(-15.0), Value::Null, Value::String("\n😀/é".to_owned())];
    let object = Value::Object(vec![("a".to_owned(), Value::Array(items))]);
    assert_eq!(parse(r#" {"a": [-1.5e1, null, "\n\ud83d\ude00\/é"]} "#.as_bytes()), Ok(object));
}

#[test]
fn a_file_may_have_a_byte_order_mark_and_any_line_ends() {
    assert_eq!(parse("\u{feff}[\r\nnull\r\n]".as_bytes()), Ok(Value::Array(vec![Value::Null])));
    assert_eq!(parse("\u{feff}[\r\n,]".as_bytes()).unwrap_err().labels[0].span, 6..7);
}

#[test]
fn only_the_standard_is_accepted() {
    for text in [
        "",
        "[1,]",
        "01",
        "1.",
        "+1",
        "'a'",
        "\"\t\"",
        "\"\\x\"",
        "\"\\u12\"",
        "{1:2}",
        "1 2",
        "\x0c1",
        "\"a",
    ] {
        assert!(parse(text.as_bytes()).is_err(), "{text}");
    }
    assert_eq!(parse(b"\"\xff\"").unwrap_err().labels[0].span, 1..2);
}

#[test]
fn depth_is_no_danger() {
    let deep = "[".repeat(200_000) + &"]".repeat(200_000);
    assert!(parse(deep.as_bytes()).is_ok());
    assert!(parse((deep + "]").as_bytes()).is_err());
}
