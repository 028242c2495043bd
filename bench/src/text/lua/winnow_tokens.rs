//! Lua's tokens for winnow. Each takes the space after it, so that no space is read once for each
//! alternative.

use super::ast::{Ast, Name};
use super::language::{is_below, is_in_word, is_keyword, is_space};
use winnow::ascii::{digit0, digit1, hex_digit0, hex_digit1};
use winnow::combinator::{alt, delimited, dispatch, fail, not, opt, peek, terminated};
use winnow::error::EmptyError;
use winnow::stream::{AsChar, Location};
use winnow::token::{any, one_of, rest, take_till, take_until, take_while};
use winnow::{LocatingSlice, Parser, Stateful};

#[derive(Debug, Default)]
pub struct State<'s> {
    pub ast: Ast<'s>,
    /// Of the last token, without the space after it.
    pub end: usize,
}

pub type Input<'s> = Stateful<LocatingSlice<&'s [u8]>, State<'s>>;
pub type Result<T> = winnow::Result<T, EmptyError>;

/// Ends a token.
pub fn trivia(input: &mut Input<'_>) -> Result<()> {
    input.state.end = input.previous_token_end();
    while (take_while(0.., is_space), opt("--")).parse_next(input)?.1.is_some() {
        match opt(opening).parse_next(input)? {
            Some(level) => close_long_bracket(level, input)?,
            None => alt((take_until(0.., (b'\n', b'\r')), rest)).void().parse_next(input)?,
        }
    }
    Ok(())
}

pub fn token<'s, T>(
    parser: impl Parser<Input<'s>, T, EmptyError>,
) -> impl Parser<Input<'s>, T, EmptyError> {
    terminated(parser, trivia)
}

pub fn sign<'s>(byte: u8) -> impl Parser<Input<'s>, (), EmptyError> {
    token(byte).void()
}

pub fn equals(input: &mut Input<'_>) -> Result<()> {
    token((b'=', not(b'='))).void().parse_next(input)
}

pub fn keyword<'s>(text: &'static str) -> impl Parser<Input<'s>, (), EmptyError> {
    token((text, boundary)).void()
}

pub fn boundary(input: &mut Input<'_>) -> Result<()> {
    not(one_of(is_in_word)).parse_next(input)
}

#[inline]
pub fn word<'s>(input: &mut Input<'s>) -> Result<&'s [u8]> {
    not(one_of(AsChar::is_dec_digit)).parse_next(input)?;
    take_while(1.., is_in_word).parse_next(input)
}

pub fn name<'s>(input: &mut Input<'s>) -> Result<Name<'s>> {
    token(word.verify(|text: &[u8]| !is_keyword(text)).with_span())
        .map(|(text, span)| Name { text, span })
        .parse_next(input)
}

pub fn numeral<'s>(input: &mut Input<'s>) -> Result<&'s [u8]> {
    let exponent = |markers: [u8; 2]| opt((one_of(markers), opt(one_of((b'+', b'-'))), digit1));
    let hex = alt(((hex_digit1, opt((b'.', hex_digit0))).void(), (b'.', hex_digit1).void()));
    let decimal = alt(((digit1, opt((b'.', digit0))).void(), (b'.', digit1).void()));
    let either = alt((
        (b'0', one_of((b'x', b'X')), hex, exponent(*b"pP")).void(),
        (decimal, exponent(*b"eE")).void(),
    ));
    (either, boundary, not(b'.')).take().parse_next(input)
}

pub fn string<'s>(input: &mut Input<'s>) -> Result<&'s [u8]> {
    dispatch! { peek(any);
        b'"' | b'\'' => short_string,
        _ => |input: &mut _| close_long_bracket(opening(input)?, input),
    }
    .take()
    .parse_next(input)
}

fn short_string(input: &mut Input<'_>) -> Result<()> {
    let quote = any(input)?;
    loop {
        take_till(0.., (quote, b'\\', b'\n', b'\r')).parse_next(input)?;
        match any(input)? {
            b'\\' => escape(input)?,
            b'\n' | b'\r' => return Err(EmptyError),
            _ => return Ok(()),
        }
    }
}

fn escape(input: &mut Input<'_>) -> Result<()> {
    dispatch! { peek(any);
        b'a' | b'b' | b'f' | b'n' | b'r' | b't' | b'v' | b'\\' | b'"' | b'\'' => any.void(),
        b'x' => (any, take_while(2, AsChar::is_hex_digit)).void(),
        b'0'..=b'9' => take_while(1..=3, AsChar::is_dec_digit)
            .verify(|digits| is_below(digits, 10, 256))
            .void(),
        b'u' => delimited("u{", hex_digit1, b'}')
            .verify(|digits| is_below(digits, 16, 1 << 31))
            .void(),
        b'z' => (any, take_while(0.., is_space)).void(),
        b'\n' => (any, opt(b'\r')).void(),
        b'\r' => (any, opt(b'\n')).void(),
        _ => fail,
    }
    .parse_next(input)
}

/// The level of a long bracket.
fn opening(input: &mut Input<'_>) -> Result<usize> {
    delimited(b'[', take_while(0.., b'='), b'[').map(<[u8]>::len).parse_next(input)
}

fn close_long_bracket(level: usize, input: &mut Input<'_>) -> Result<()> {
    loop {
        (take_until(0.., b']'), any).parse_next(input)?;
        if opt((take_while(level, b'='), b']')).parse_next(input)?.is_some() {
            return Ok(());
        }
    }
}
