//! The two kinds of text.

use crate::span::Span;
use crate::tables::{Finish, Functions, PatternId};

/// `str` or `[u8]`.
pub trait Slice: alloc::borrow::ToOwned + 'static {
    const EMPTY: &'static Self;

    fn bytes(&self) -> &[u8];

    /// There is none outside the text, or inside a character.
    fn part(&self, span: Span) -> Option<&Self>;

    fn of(bytes: &[u8]) -> Option<&Self>;

    fn contents(&self, finish: Finish<Self>) -> Contents<'_>;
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

    #[inline]
    fn contents(&self, finish: Finish<Self>) -> Contents<'_> {
        Contents::Str(self, finish)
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

    #[inline]
    fn contents(&self, finish: Finish<Self>) -> Contents<'_> {
        Contents::Bytes(self, finish)
    }
}

/// A text of either kind, with what calls the functions after `then` on it.
#[derive(Clone, Copy)]
pub enum Contents<'s> {
    Str(&'s str, Finish<str>),
    Bytes(&'s [u8], Finish<[u8]>),
}

impl<'s> Contents<'s> {
    /// There are none if the functions need UTF-8, and `bytes` are not.
    pub fn new(bytes: &'s [u8], functions: Functions) -> Option<Self> {
        Some(match functions {
            Functions::OfStr(finish) => Self::Str(str::of(bytes)?, finish),
            Functions::OfBytes(finish) => Self::Bytes(bytes, finish),
        })
    }

    /// Another text for the same functions.
    pub fn with(self, bytes: &[u8]) -> Option<Contents<'_>> {
        Contents::new(bytes, self.functions())
    }

    #[inline]
    pub fn bytes(self) -> &'s [u8] {
        match self {
            Self::Str(text, _) => text.as_bytes(),
            Self::Bytes(text, _) => text,
        }
    }

    #[inline]
    pub fn functions(self) -> Functions {
        match self {
            Self::Str(_, finish) => Functions::OfStr(finish),
            Self::Bytes(_, finish) => Functions::OfBytes(finish),
        }
    }

    /// How much of the text after `opener` the function of `pattern` adds to it.
    pub fn finish(self, pattern: PatternId, opener: Span) -> Option<usize> {
        match self {
            Self::Str(text, finish) => finish(pattern, text.part(opener)?, text.get(opener.end..)?),
            Self::Bytes(text, finish) => finish(pattern, text.part(opener)?, &text[opener.end..]),
        }
    }

    /// Whether a token can end at `offset`.
    pub fn is_boundary(self, offset: usize) -> bool {
        match self {
            Self::Str(text, _) => text.is_char_boundary(offset),
            Self::Bytes(text, _) => offset <= text.len(),
        }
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
