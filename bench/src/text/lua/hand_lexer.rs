//! The lexer of the parser that is written by hand. A token is a kind and two offsets.

use super::language::{is_in_word, is_space, preamble_length};
use super::lexer::escape;
use memchr::{memchr_iter, memchr2};

#[derive(Clone, Copy, PartialEq)]
#[rustfmt::skip]
pub enum Kind {
    Name, Number, String,
    And, Break, Do, Else, Elseif, End, False, For, Function, Goto, If, In, Local, Nil, Not, Or,
    Repeat, Return, Then, True, Until, While,
    Plus, Minus, Star, Slash, SlashSlash, Percent, Caret, Hash, Ampersand, Tilde, Bar,
    LessLess, GreaterGreater, EqualEqual, TildeEqual, LessEqual, GreaterEqual, Less, Greater, Equal,
    OpenParen, CloseParen, OpenBrace, CloseBrace, OpenBracket, CloseBracket,
    ColonColon, Semicolon, Colon, Comma, Dot, DotDot, Ellipsis,
    EndOfText,
    /// No rule takes it, so advancing needs no check of its own.
    Invalid,
}

pub struct Lexer<'s> {
    text: &'s [u8],
    pub kind: Kind,
    pub start: usize,
    end: usize,
    pub previous_end: usize,
}

impl<'s> Lexer<'s> {
    pub fn new(text: &'s str) -> Self {
        let end = preamble_length(text);
        let mut lexer =
            Self { text: text.as_bytes(), kind: Kind::Invalid, start: 0, end, previous_end: 0 };
        lexer.advance();
        lexer
    }

    /// Advances, and gives the text of the token that it leaves.
    pub fn take(&mut self) -> &'s [u8] {
        let text = &self.text[self.start..self.end];
        self.advance();
        text
    }

    pub fn advance(&mut self) {
        self.previous_end = self.end;
        let mut rest = &self.text[self.end..];
        let (kind, length) = loop {
            rest = &rest[run(rest, is_space)..];
            let [b'-', b'-', comment @ ..] = rest else { break token(rest) };
            let Some(length) = comment_length(comment) else { break (Kind::Invalid, 0) };
            rest = &comment[length..];
        };
        self.kind = kind;
        self.start = self.text.len() - rest.len();
        self.end = self.start + length;
    }
}

fn run(text: &[u8], wanted: impl Fn(u8) -> bool) -> usize {
    text.iter().position(|&byte| !wanted(byte)).unwrap_or(text.len())
}

fn token(text: &[u8]) -> (Kind, usize) {
    let checked = |kind, length: Option<usize>| length.map_or((Kind::Invalid, 0), |n| (kind, n));
    let Some((&first, rest)) = text.split_first() else { return (Kind::EndOfText, 0) };
    if is_in_word(first) && !first.is_ascii_digit() {
        let length = 1 + run(rest, is_in_word);
        return (word(&text[..length]), length);
    }
    match (first, rest) {
        (b'0'..=b'9', _) | (b'.', [b'0'..=b'9', ..]) => checked(Kind::Number, number_length(text)),
        (b'"' | b'\'', _) => checked(Kind::String, short_string_length(text)),
        (b'[', [b'[' | b'=', ..]) => checked(Kind::String, long_bracket_length(text)),
        (b'.', [b'.', b'.', ..]) => (Kind::Ellipsis, 3),
        (b'.', [b'.', ..]) => (Kind::DotDot, 2),
        (b'/', [b'/', ..]) => (Kind::SlashSlash, 2),
        (b'<', [b'<', ..]) => (Kind::LessLess, 2),
        (b'>', [b'>', ..]) => (Kind::GreaterGreater, 2),
        (b'=', [b'=', ..]) => (Kind::EqualEqual, 2),
        (b'~', [b'=', ..]) => (Kind::TildeEqual, 2),
        (b'<', [b'=', ..]) => (Kind::LessEqual, 2),
        (b'>', [b'=', ..]) => (Kind::GreaterEqual, 2),
        (b':', [b':', ..]) => (Kind::ColonColon, 2),
        (b'+', _) => (Kind::Plus, 1),
        (b'-', _) => (Kind::Minus, 1),
        (b'*', _) => (Kind::Star, 1),
        (b'/', _) => (Kind::Slash, 1),
        (b'%', _) => (Kind::Percent, 1),
        (b'^', _) => (Kind::Caret, 1),
        (b'#', _) => (Kind::Hash, 1),
        (b'&', _) => (Kind::Ampersand, 1),
        (b'~', _) => (Kind::Tilde, 1),
        (b'|', _) => (Kind::Bar, 1),
        (b'<', _) => (Kind::Less, 1),
        (b'>', _) => (Kind::Greater, 1),
        (b'=', _) => (Kind::Equal, 1),
        (b'(', _) => (Kind::OpenParen, 1),
        (b')', _) => (Kind::CloseParen, 1),
        (b'{', _) => (Kind::OpenBrace, 1),
        (b'}', _) => (Kind::CloseBrace, 1),
        (b'[', _) => (Kind::OpenBracket, 1),
        (b']', _) => (Kind::CloseBracket, 1),
        (b';', _) => (Kind::Semicolon, 1),
        (b':', _) => (Kind::Colon, 1),
        (b',', _) => (Kind::Comma, 1),
        (b'.', _) => (Kind::Dot, 1),
        _ => (Kind::Invalid, 0),
    }
}

fn word(text: &[u8]) -> Kind {
    match text {
        b"and" => Kind::And,
        b"break" => Kind::Break,
        b"do" => Kind::Do,
        b"else" => Kind::Else,
        b"elseif" => Kind::Elseif,
        b"end" => Kind::End,
        b"false" => Kind::False,
        b"for" => Kind::For,
        b"function" => Kind::Function,
        b"goto" => Kind::Goto,
        b"if" => Kind::If,
        b"in" => Kind::In,
        b"local" => Kind::Local,
        b"nil" => Kind::Nil,
        b"not" => Kind::Not,
        b"or" => Kind::Or,
        b"repeat" => Kind::Repeat,
        b"return" => Kind::Return,
        b"then" => Kind::Then,
        b"true" => Kind::True,
        b"until" => Kind::Until,
        b"while" => Kind::While,
        _ => Kind::Name,
    }
}

fn number_length(text: &[u8]) -> Option<usize> {
    match text {
        [b'0', b'x' | b'X', rest @ ..] => {
            Some(2 + numeral_length(rest, |byte| byte.is_ascii_hexdigit(), b'p')?)
        }
        _ => numeral_length(text, |byte| byte.is_ascii_digit(), b'e'),
    }
}

fn numeral_length(text: &[u8], is_digit: impl Fn(u8) -> bool, marker: u8) -> Option<usize> {
    let mut at = run(text, &is_digit);
    let has_point = text.get(at) == Some(&b'.');
    if has_point {
        at += 1 + run(&text[at + 1..], &is_digit);
    }
    if at == usize::from(has_point) {
        return None;
    }
    if text.get(at).is_some_and(|byte| byte.to_ascii_lowercase() == marker) {
        at += 1 + usize::from(matches!(text.get(at + 1), Some(b'+' | b'-')));
        at += Some(run(&text[at..], |byte| byte.is_ascii_digit())).filter(|&count| count > 0)?;
    }
    text.get(at).is_none_or(|&byte| !is_in_word(byte) && byte != b'.').then_some(at)
}

fn short_string_length(text: &[u8]) -> Option<usize> {
    let (quote, mut at) = (text[0], 1);
    loop {
        at += run(&text[at..], |byte| byte != quote && !matches!(byte, b'\\' | b'\n' | b'\r'));
        match text.get(at)? {
            b'\\' => at += 1 + escape(&text[at + 1..])?,
            b'\n' | b'\r' => return None,
            _ => return Some(at + 1),
        }
    }
}

/// The number of `=` between two of `bracket`, if the text begins so.
fn level(text: &[u8], bracket: u8) -> Option<usize> {
    let rest = text.strip_prefix(&[bracket])?;
    let level = run(rest, |byte| byte == b'=');
    (rest.get(level) == Some(&bracket)).then_some(level)
}

fn long_bracket_length(text: &[u8]) -> Option<usize> {
    let opened = level(text, b'[')?;
    let close = memchr_iter(b']', text).find(|&at| level(&text[at..], b']') == Some(opened))?;
    Some(close + opened + 2)
}

/// The text begins after the `--`.
fn comment_length(text: &[u8]) -> Option<usize> {
    match level(text, b'[') {
        Some(_) => long_bracket_length(text),
        None => Some(memchr2(b'\n', b'\r', text).unwrap_or(text.len())),
    }
}
