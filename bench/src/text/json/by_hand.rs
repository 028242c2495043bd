//! Recursive descent that goes from a byte to its action, with no tokens.

use super::value::{Value, number, string};
use std::borrow::Cow;

pub fn parse(text: &str) -> Option<Value<'_>> {
    let mut parser = Parser { text, at: 0 };
    let value = parser.value()?;
    parser.peek_past_space().is_none().then_some(value)
}

struct Parser<'s> {
    text: &'s str,
    at: usize,
}

impl<'s> Parser<'s> {
    fn rest(&self) -> &'s [u8] {
        &self.text.as_bytes()[self.at..]
    }

    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    fn eat(&mut self, wanted: impl Fn(u8) -> bool) -> bool {
        let is_there = self.peek().is_some_and(wanted);
        if is_there {
            self.at += 1;
        }
        is_there
    }

    fn peek_past_space(&mut self) -> Option<u8> {
        while self.eat(|byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n')) {}
        self.peek()
    }

    fn sign(&mut self) -> Option<u8> {
        self.peek_past_space().inspect(|_| self.at += 1)
    }

    // Inlined, so that only arrays and objects cost a call.
    #[inline(always)]
    fn value(&mut self) -> Option<Value<'s>> {
        match self.peek_past_space()? {
            b'"' => self.string().map(Value::String),
            b'-' | b'0'..=b'9' => self.number().map(Value::Number),
            b'[' => self.list(b']', Self::value).map(Value::Array),
            b'{' => self.list(b'}', Self::member).map(Value::Object),
            b'n' => self.word(b"null").map(|()| Value::Null),
            b't' => self.word(b"true").map(|()| Value::Bool(true)),
            b'f' => self.word(b"false").map(|()| Value::Bool(false)),
            _ => None,
        }
    }

    #[inline(always)]
    fn member(&mut self) -> Option<(Cow<'s, str>, Value<'s>)> {
        let b'"' = self.peek_past_space()? else { return None };
        let key = self.string()?;
        let b':' = self.sign()? else { return None };
        Some((key, self.value()?))
    }

    fn list<T>(&mut self, close: u8, item: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        self.at += 1;
        let mut items = Vec::new();
        if self.peek_past_space()? == close {
            self.at += 1;
            return Some(items);
        }
        loop {
            items.push(item(self)?);
            match self.sign()? {
                b',' => {}
                other => return (other == close).then_some(items),
            }
        }
    }

    fn word<const N: usize>(&mut self, word: &[u8; N]) -> Option<()> {
        self.rest().starts_with(word).then(|| self.at += N)
    }

    fn digits(&mut self) -> Option<()> {
        let count = self.rest().iter().take_while(|byte| byte.is_ascii_digit()).count();
        (count > 0).then(|| self.at += count)
    }

    fn number(&mut self) -> Option<f64> {
        let start = self.at;
        self.eat(|byte| byte == b'-');
        if !self.eat(|byte| byte == b'0') {
            self.digits()?;
        }
        if self.eat(|byte| byte == b'.') {
            self.digits()?;
        }
        if self.eat(|byte| matches!(byte, b'e' | b'E')) {
            self.eat(|byte| matches!(byte, b'+' | b'-'));
            self.digits()?;
        }
        Some(number(&self.text[start..self.at]))
    }

    #[inline(always)]
    fn string(&mut self) -> Option<Cow<'s, str>> {
        let start = self.at;
        self.at += 1;
        loop {
            self.at += plain_length(self.rest());
            self.at += match self.rest() {
                [b'"', ..] => break,
                [b'\\', b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't', ..] => 2,
                [b'\\', b'u', rest @ ..] if rest.get(..4)?.iter().all(u8::is_ascii_hexdigit) => 6,
                _ => return None,
            };
        }
        self.at += 1;
        Some(string(&self.text[start..self.at]))
    }
}

/// The bytes before a quote, a backslash or a control character, taken eight at a time.
#[inline]
fn plain_length(text: &[u8]) -> usize {
    const ONES: u64 = u64::MAX / 255;
    // A borrow can mark a wrong byte, but only after a right one.
    let below = |word: u64, bound: u64| word.wrapping_sub(ONES * bound) & !word & (ONES << 7);
    let equal = |word: u64, byte: u8| below(word ^ (ONES * u64::from(byte)), 1);
    let (chunks, tail) = text.as_chunks();
    for (index, &chunk) in chunks.iter().enumerate() {
        let word = u64::from_le_bytes(chunk);
        let marks = below(word, 0x20) | equal(word, b'"') | equal(word, b'\\');
        if marks != 0 {
            return 8 * index + marks.trailing_zeros() as usize / 8;
        }
    }
    let plain = tail.iter().take_while(|byte| !matches!(byte, b'"' | b'\\' | ..0x20));
    8 * chunks.len() + plain.count()
}
