//! lr over the tokens of a logos lexer.

use super::value::{Value, number, string};
use logos::Logos;
use std::borrow::Cow;

/// Tokens hold slices, so that they are small and need no dropping.
#[derive(Logos, Clone, Copy)]
#[logos(skip r"[ \t\r\n]+")]
#[rustfmt::skip]
enum Token<'s> {
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?")]
    Number(&'s str),
    #[regex(r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9A-Fa-f]{4})*""#)]
    String(&'s str),
    #[token("null")] Null,
    #[token("true")] True,
    #[token("false")] False,
    #[token("[")] OpenArray,
    #[token("]")] CloseArray,
    #[token("{")] OpenObject,
    #[token("}")] CloseObject,
    #[token(":")] Colon,
    #[token(",")] Comma,
}

struct Json;

lr_rt::grammar! {
    impl<'s> Json {
        tokens Token<'s> {
            NUMBER(text: &'s str) = Token::Number(text),
            STRING(text: &'s str) = Token::String(text),
            "null" = Token::Null, "true" = Token::True, "false" = Token::False,
            "[" = Token::OpenArray, "]" = Token::CloseArray, ":" = Token::Colon,
            "{" = Token::OpenObject, "}" = Token::CloseObject, "," = Token::Comma,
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
    Json.parse_value(Token::lexer(text).spanned()).ok()
}
