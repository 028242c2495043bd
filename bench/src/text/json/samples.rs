//! The edges of the standard, so that no entrant gains by checking less.

use super::Parse;
use super::value::Value;

#[rustfmt::skip]
const INVALID: &[&str] = &[
    "", " ", "1 2", "\x0c1", "\u{a0}1", "nul", "nulll", "True", "'a'",
    "-", "+1", "01", "-01", "1.", ".5", "1.e1", "1e", "1e+", "0x1", "NaN",
    "\"", "\"a", "\"\\\"", "\"\t\"", "\"a long string\x1f with a control\"",
    "\"\\x\"", "\"\\u12\"", "\"\\u+123\"", "\"\\u123é\"",
    "[", "]", "[,]", "[1,]", "[1 2]", "[1}", "[1]]",
    "{", "{,}", "{1:2}", "{a\":2}", "{\"a\"}", "{\"a\":}", "{\"a\" 1}", "{\"a\":1,}", "{\"a\":1]",
];

const VALID: &str = concat!(
    " \t\r\n",
    r#"{ "" : [ ] , "\u0041":{ },"é":[null,true , false,-0,0.5,-1.5e1,1E+2,25e-2,"#,
    r#""\"\\\/\b\f\n\r\t\ud83d\uDE00\ud83d\u00e9😀"] } "#,
);

pub fn check(name: &str, parse: Parse) {
    for text in INVALID {
        assert!(parse(text).is_none(), "{name} accepts {text:?}");
    }
    let mut items = vec![Value::Null, Value::Bool(true), Value::Bool(false)];
    items.extend([-0.0, 0.5, -15.0, 100.0, 0.25].map(Value::Number));
    items.push(Value::String("\"\\/\x08\x0c\n\r\t😀\u{fffd}é😀".into()));
    let members = vec![
        ("".into(), Value::Array(Vec::new())),
        ("A".into(), Value::Object(Vec::new())),
        ("é".into(), Value::Array(items)),
    ];
    assert_eq!(parse(VALID), Some(Value::Object(members)), "{name}");
}
