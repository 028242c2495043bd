//! peg over bytes, which spares it decoding characters. Tokens are cut from the text by position.

use super::value::{Value, number, string};
use std::borrow::Cow;

pub fn parse(text: &str) -> Option<Value<'_>> {
    json::document(text.as_bytes(), text).ok()
}

peg::parser! {
    grammar json<'s>(text: &'s str) for [u8] {
        pub rule document() -> Value<'s> = _ value:spaced() { value }

        // The space is taken here, so that a missing comma does not have it read twice.
        rule spaced() -> Value<'s> = value:value() _ { value }

        rule value() -> Value<'s>
            = content:quoted() { Value::String(content) }
            / start:position!() numeral() end:position!() { Value::Number(number(&text[start..end])) }
            / "{" _ members:(member() ** comma()) "}" { Value::Object(members) }
            / "[" _ items:(spaced() ** comma()) "]" { Value::Array(items) }
            / "true" { Value::Bool(true) }
            / "false" { Value::Bool(false) }
            / "null" { Value::Null }

        rule member() -> (Cow<'s, str>, Value<'s>) = key:quoted() _ ":" _ value:spaced() { (key, value) }

        rule quoted() -> Cow<'s, str>
            = start:position!() "\"" plain() (escape() plain())* "\"" end:position!() { string(&text[start..end]) }
        rule plain() = quiet!{ [^ b'"' | b'\\' | 0..=0x1f]* }
        rule escape()
            = "\\" ([b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't'] / "u" [byte if byte.is_ascii_hexdigit()]*<4>)

        rule numeral() = "-"? ("0" / digits()) ("." digits())? ([b'e' | b'E'] [b'+' | b'-']? digits())?
        rule digits() = [b'0'..=b'9']+

        rule comma() = "," _
        rule _ = quiet!{ [b' ' | b'\t' | b'\r' | b'\n']* }
    }
}
