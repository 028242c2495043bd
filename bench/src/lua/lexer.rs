//! The tokens that a regular expression cannot describe, and the start of a file.

use super::token::Token;
use logos::{Logos, SpannedIter};

type Lexer<'s> = logos::Lexer<'s, Token<'s>>;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum LexError {
    #[default]
    Character,
    Number,
    Escape,
    Delimiter,
    Unfinished,
}

/// lr shows a lexer's error through `Debug`.
impl std::fmt::Debug for LexError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Character => "Lua has no use for this character",
            Self::Number => "the number is malformed",
            Self::Escape => "the string has a wrong escape",
            Self::Delimiter => "a long bracket needs its second `[`",
            Self::Unfinished => "the string or comment is not closed",
        })
    }
}

/// The tokens of a file, after any byte-order mark and any first line that begins with `#`.
pub fn tokens(source: &[u8]) -> SpannedIter<'_, Token<'_>> {
    let mut lexer = Token::lexer(source);
    if source.starts_with("\u{feff}".as_bytes()) {
        lexer.bump(3);
    }
    if lexer.remainder().starts_with(b"#") {
        lexer.bump(run(lexer.remainder(), |byte| byte != b'\n'));
    }
    lexer.spanned()
}

/// The number of bytes at the start of `text` that are `wanted`.
fn run(text: &[u8], wanted: impl Fn(u8) -> bool) -> usize {
    text.iter().take_while(|&&byte| wanted(byte)).count()
}

pub fn comment(lexer: &mut Lexer<'_>) -> Result<(), LexError> {
    if let [b'[', rest @ ..] = lexer.remainder()
        && let level = run(rest, |byte| byte == b'=')
        && rest.get(level) == Some(&b'[')
    {
        lexer.bump(level + 2);
        return close_long_bracket(lexer, level);
    }
    lexer.bump(run(lexer.remainder(), |byte| byte != b'\n' && byte != b'\r'));
    Ok(())
}

pub fn long_string<'s>(lexer: &mut Lexer<'s>) -> Result<&'s [u8], LexError> {
    let [b'[', equals @ .., b'['] = lexer.slice() else { return Err(LexError::Delimiter) };
    close_long_bracket(lexer, equals.len()).map(|()| lexer.slice())
}

fn close_long_bracket(lexer: &mut Lexer<'_>, level: usize) -> Result<(), LexError> {
    let rest = lexer.remainder();
    let closes = |&at: &usize| {
        rest[at] == b']'
            && run(&rest[at + 1..], |byte| byte == b'=') == level
            && rest.get(at + level + 1) == Some(&b']')
    };
    let close = (0..rest.len()).find(closes);
    lexer.bump(close.map_or(rest.len(), |at| at + level + 2));
    close.map(|_| ()).ok_or(LexError::Unfinished)
}

/// A wrong escape does not end the string, so that what follows is still read as meant.
pub fn short_string<'s>(lexer: &mut Lexer<'s>) -> Result<&'s [u8], LexError> {
    let (quote, mut checked) = (lexer.slice()[0], Ok(()));
    loop {
        match lexer.remainder() {
            [] | [b'\n' | b'\r', ..] => return Err(LexError::Unfinished),
            [b'\\', rest @ ..] => {
                let length = escape(rest);
                checked = checked.and(length.map(|_| ()).ok_or(LexError::Escape));
                lexer.bump(1 + length.unwrap_or(0));
            }
            [byte, ..] => {
                lexer.bump(1);
                if *byte == quote {
                    return checked.map(|()| lexer.slice());
                }
            }
        }
    }
}

/// The length of what follows a backslash, if it is right.
pub fn escape(text: &[u8]) -> Option<usize> {
    let value = |digits: &[u8], radix| {
        let digit = |&byte: &u8| char::from(byte).to_digit(radix);
        digits
            .iter()
            .try_fold(0_u32, |value, byte| value.checked_mul(radix)?.checked_add(digit(byte)?))
    };
    match text {
        [b'\r', b'\n', ..] | [b'\n', b'\r', ..] => Some(2),
        [letter, ..] if b"abfnrtv\\\"'\n\r".contains(letter) => Some(1),
        [b'z', rest @ ..] => Some(1 + run(rest, |byte| matches!(byte, b' ' | b'\t'..=b'\r'))),
        [b'x', rest @ ..] => value(rest.get(..2)?, 16).map(|_| 3),
        [b'u', b'{', rest @ ..] => {
            let digits = run(rest, |byte| byte.is_ascii_hexdigit());
            let fits = digits > 0 && value(&rest[..digits], 16)? < 1 << 31;
            (fits && rest.get(digits) == Some(&b'}')).then_some(digits + 3)
        }
        _ => {
            let digits = run(&text[..text.len().min(3)], |byte| byte.is_ascii_digit());
            (digits > 0 && value(&text[..digits], 10)? < 256).then_some(digits)
        }
    }
}

/// As Lua does, takes all that could belong to a number and only then checks it: `3x` is an error.
pub fn number<'s>(lexer: &mut Lexer<'s>) -> Result<&'s [u8], LexError> {
    let is_hex = lexer.slice() == b"0" && matches!(lexer.remainder(), [b'x' | b'X', ..]);
    let (prefix, radix, marker) = if is_hex { (2, 16, b'p') } else { (0, 10, b'e') };
    let is_marker = |byte: &u8| byte.to_ascii_lowercase() == marker;
    loop {
        match lexer.remainder() {
            [byte, b'+' | b'-', ..] if is_marker(byte) => lexer.bump(2),
            [byte, ..] if byte.is_ascii_alphanumeric() || b"._".contains(byte) => lexer.bump(1),
            _ => break,
        }
    }
    let are_digits = |text: &[u8], radix| text.iter().all(|&byte| char::from(byte).is_digit(radix));
    let mut parts = lexer.slice()[prefix..].splitn(2, is_marker);
    let mantissa = parts.next().unwrap_or_default();
    let has_mantissa = !matches!(mantissa, b"" | b".")
        && mantissa.splitn(2, |&byte| byte == b'.').all(|digits| are_digits(digits, radix));
    let exponent_fits = parts.next().is_none_or(|exponent| {
        let ([b'+' | b'-', digits @ ..] | digits) = exponent;
        !digits.is_empty() && are_digits(digits, 10)
    });
    if has_mantissa && exponent_fits { Ok(lexer.slice()) } else { Err(LexError::Number) }
}
