//! Strict JSON, as in RFC 8259: `cargo run --example json -- FILE`.

use logos::Logos;
use lr_examples::Problem;
use lr_rt::grammar;

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum Token {
    #[token("null")]
    Null,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?", |lexer| lexer.slice().parse().ok())]
    Number(f64),
    #[token("\"", string)]
    String(String),
    #[regex(r"[\[\]{}:,]", |lexer| lexer.slice().chars().next())]
    Sign(char),
}

/// The rest of a string. A surrogate without its partner is allowed, and becomes U+FFFD.
fn string(lexer: &mut logos::Lexer<'_, Token>) -> Option<String> {
    let (mut rest, mut units) = (lexer.remainder().chars(), Vec::new());
    loop {
        match rest.next()? {
            '"' => break,
            '\0'..='\x1f' => return None,
            '\\' => units.push(match rest.next()? {
                'u' => (0..4)
                    .try_fold(0, |unit, _| Some(unit << 4 | rest.next()?.to_digit(16)? as u16))?,
                letter => b"\"\\/\x08\x0c\n\r\t"["\"\\/bfnrt".find(letter)?].into(),
            }),
            plain => units.extend_from_slice(plain.encode_utf16(&mut [0; 2])),
        }
    }
    lexer.bump(lexer.remainder().len() - rest.as_str().len());
    Some(String::from_utf16_lossy(&units))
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
    impl Json {
        tokens Token {
            "null" = Token::Null,
            BOOL(b: bool) = Token::Bool(b),
            NUMBER(n: f64) = Token::Number(n),
            STRING(s: String) = Token::String(s),
            "[" = Token::Sign('['),
            "]" = Token::Sign(']'),
            "{" = Token::Sign('{'),
            "}" = Token::Sign('}'),
            ":" = Token::Sign(':'),
            "," = Token::Sign(','),
        }

        pub rule value -> Value {
            "null" => Value::Null,
            b:BOOL => Value::Bool(b),
            n:NUMBER => Value::Number(n),
            s:STRING => Value::String(s),
            "[" items:sep<value, ","> "]" => Value::Array(items),
            "{" members:sep<(STRING ":" value), ","> "}" => Value::Object(members),
        }
    }
}

fn parse(source: &[u8]) -> Result<Value, Problem> {
    let text = str::from_utf8(source).map_err(|error| {
        Problem::new(error.valid_up_to()..error.valid_up_to() + 1, "the file is not UTF-8")
    })?;
    if text.starts_with('\u{feff}') {
        return Err(Problem::new(0..3, "JSON has no byte-order mark"));
    }
    Ok(Json.parse_value(Token::lexer(text).spanned())?)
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
    assert_eq!(parse(b"\"\xff\"").unwrap_err().span, 1..2);
}

#[test]
fn depth_is_no_danger() {
    let deep = "[".repeat(200_000) + &"]".repeat(200_000);
    assert!(parse(deep.as_bytes()).is_ok());
    assert!(parse((deep + "]").as_bytes()).is_err());
}
