//! The two kinds of text.

use crate::span::Span;
use crate::tables::{Finish, Functions};

/// `str` or `[u8]`.
pub trait Slice: alloc::borrow::ToOwned + 'static {
    const EMPTY: &'static Self;

    fn bytes(&self) -> &[u8];

    /// There is none outside the text, or inside a character.
    fn part(&self, span: Span) -> Option<&Self>;

    fn of(bytes: &[u8]) -> Option<&Self>;

    fn functions(finish: Finish<Self>) -> Functions;
}

impl Slice for str {
    const EMPTY: &'static Self = "";

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn part(&self, span: Span) -> Option<&Self> {
        self.get(span.start..span.end)
    }

    fn of(bytes: &[u8]) -> Option<&Self> {
        str::from_utf8(bytes).ok()
    }

    fn functions(finish: Finish<Self>) -> Functions {
        Functions::OfStr(finish)
    }
}

impl Slice for [u8] {
    const EMPTY: &'static Self = &[];

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn part(&self, span: Span) -> Option<&Self> {
        self.get(span.start..span.end)
    }

    fn of(bytes: &[u8]) -> Option<&Self> {
        Some(bytes)
    }

    fn functions(finish: Finish<Self>) -> Functions {
        Functions::OfBytes(finish)
    }
}

/// The character that `bytes` begin with, if they are UTF-8 so far.
pub fn first_character(bytes: &[u8]) -> Option<char> {
    bytes[..bytes.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}

/// The length of the first character of `bytes`, or else of one byte.
pub fn width(bytes: &[u8]) -> usize {
    first_character(bytes).map_or(1, char::len_utf8)
}
