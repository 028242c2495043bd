//! The tree, and the conversions that all entrants share so that the race is not about them.

use std::borrow::Cow;

#[derive(Debug, PartialEq)]
pub enum Value<'s> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'s, str>),
    Array(Vec<Value<'s>>),
    Object(Vec<(Cow<'s, str>, Value<'s>)>),
}

/// The value of a valid token.
pub fn number(token: &str) -> f64 {
    token.parse().unwrap()
}

/// The value of a valid token, which has its quotes.
pub fn string(token: &str) -> Cow<'_, str> {
    let inner = &token[1..token.len() - 1];
    if inner.as_bytes().contains(&b'\\') { unescape(inner).into() } else { inner.into() }
}

fn unescape(mut rest: &str) -> String {
    let mut text = String::with_capacity(rest.len());
    while let Some(at) = memchr::memchr(b'\\', rest.as_bytes()) {
        let (character, length) = match rest.as_bytes()[at + 1] {
            b'b' => ('\x08', 2),
            b'f' => ('\x0c', 2),
            b'n' => ('\n', 2),
            b'r' => ('\r', 2),
            b't' => ('\t', 2),
            b'u' => unicode_escape(&rest[at..]),
            itself => (itself.into(), 2),
        };
        text.push_str(&rest[..at]);
        text.push(character);
        rest = &rest[at + length..];
    }
    text + rest
}

/// The character and the bytes that spell it. The RFC allows a lone surrogate: it becomes U+FFFD.
fn unicode_escape(text: &str) -> (char, usize) {
    let unit = |at: usize| u16::from_str_radix(text[at..].strip_prefix("\\u")?.get(..4)?, 16).ok();
    match char::decode_utf16([0, 6].into_iter().map_while(unit)).next() {
        Some(Ok(character)) => (character, 6 * character.len_utf16()),
        _ => (char::REPLACEMENT_CHARACTER, 6),
    }
}
