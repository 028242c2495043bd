//! winnow at its fastest: over bytes, and with errors that hold nothing.

use super::value::{self, Value};
use std::borrow::Cow;
use winnow::ascii::{digit1, multispace0};
use winnow::combinator::{
    alt, delimited, dispatch, empty, fail, opt, peek, preceded, repeat, separated, separated_pair,
    terminated,
};
use winnow::error::EmptyError;
use winnow::stream::AsChar;
use winnow::token::{any, one_of, take_while};
use winnow::{Parser, Stateful};

/// The state is the whole text, so that a token need not be checked as UTF-8 again.
type Input<'s> = Stateful<&'s [u8], &'s str>;
type Result<T> = winnow::Result<T, EmptyError>;

pub fn parse(text: &str) -> Option<Value<'_>> {
    preceded(multispace0, value).parse(Input { input: text.as_bytes(), state: text }).ok()
}

/// A value and the space after it.
fn value<'s>(input: &mut Input<'s>) -> Result<Value<'s>> {
    let bare = dispatch! { peek(any);
        b'"' => string.map(Value::String),
        b'-' | b'0'..=b'9' => number.map(Value::Number),
        b'[' => delimited(sign(b'['), separated(0.., value, sign(b',')), b']').map(Value::Array),
        b'{' => delimited(sign(b'{'), separated(0.., member, sign(b',')), b'}').map(Value::Object),
        b'n' => "null".map(|_| Value::Null),
        b't' => "true".map(|_| Value::Bool(true)),
        b'f' => "false".map(|_| Value::Bool(false)),
        _ => fail,
    };
    terminated(bare, multispace0).parse_next(input)
}

fn member<'s>(input: &mut Input<'s>) -> Result<(Cow<'s, str>, Value<'s>)> {
    separated_pair(string, (multispace0, sign(b':')), value).parse_next(input)
}

fn sign<'s>(byte: u8) -> impl Parser<Input<'s>, (), EmptyError> {
    (byte, multispace0).void()
}

fn number(input: &mut Input<'_>) -> Result<f64> {
    let exponent = (one_of((b'e', b'E')), opt(one_of((b'+', b'-'))), digit1);
    let numeral = (opt(b'-'), alt(("0", digit1)), opt((b'.', digit1)), opt(exponent));
    text_of(numeral).map(value::number).parse_next(input)
}

fn string<'s>(input: &mut Input<'s>) -> Result<Cow<'s, str>> {
    let plain = || take_while(0.., |byte| !matches!(byte, b'"' | b'\\' | ..0x20));
    let escape = dispatch! { preceded(b'\\', any);
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
        b'u' => take_while(4, AsChar::is_hex_digit).void(),
        _ => fail,
    };
    let escapes = repeat::<_, _, (), _, _>(0.., (escape, plain()));
    text_of((b'"', plain(), escapes, b'"')).map(value::string).parse_next(input)
}

fn text_of<'s, T>(
    mut parser: impl Parser<Input<'s>, T, EmptyError>,
) -> impl Parser<Input<'s>, &'s str, EmptyError> {
    move |input: &mut Input<'s>| {
        let offset = |input: &Input<'s>| input.state.len() - input.input.len();
        let start = offset(input);
        parser.parse_next(input)?;
        Ok(&input.state[start..offset(input)])
    }
}
