//! lr with its own lexer.

use super::value::{Value, number, string};
use std::borrow::Cow;

struct Json;

lr_rt::grammar! {
    impl<'s> Json {
        lexer &'s str {
            skip r"[ \t\r\n]+",
            NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?",
            STRING = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9A-Fa-f]{4})*""#,
        }

        pub rule value -> Value<'s> {
            "null" => Value::Null,
            "true" => Value::Bool(true),
            "false" => Value::Bool(false),
            text:NUMBER => Value::Number(number(text)),
            text:STRING => Value::String(string(text)),
            "[" items:sep<value, ","> "]" => Value::Array(items),
            "{" members:sep<member, ","> "}" => Value::Object(members),
        }

        rule member -> (Cow<'s, str>, Value<'s>) {
            key:STRING ":" value:value => (string(key), value),
        }
    }
}

pub fn parse(text: &str) -> Option<Value<'_>> {
    Json.parse_value(text).ok()
}

pub fn recover(text: &str) -> Option<Value<'_>> {
    let recovered = Json.recover_value(text);
    recovered.value.filter(|_| recovered.errors.is_empty())
}
