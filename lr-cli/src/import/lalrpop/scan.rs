//! Text as tokens. LALRPOP's are so near to Rust's that one scanner serves the grammar and its
//! code.

use crate::read::fault::{Fault, Place};
use crate::read::rust::block_comment_length;

/// The signs of several characters. One that begins another stands after it.
const LONG_SIGNS: [&str; 12] =
    ["::", "..", "=>?", "=>", "==", "!=", "!~", "~~", "->", "@L", "@R", "||"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// An identifier, a keyword or a number.
    Word,
    Lifetime,
    Character,
    String,
    RawString,
    /// A name between backticks.
    Escaped,
    Sign,
    /// A `<` with no blank between it and a name, which opens a macro's arguments. Only the tokens
    /// that the parser gets have this class.
    ArgumentsOpener,
    Comment,
}

#[derive(Clone, Debug)]
pub struct Token<'t> {
    pub class: Class,
    pub text: &'t str,
    pub place: Place,
}

impl Token<'_> {
    pub fn is_string(&self) -> bool {
        matches!(self.class, Class::String | Class::RawString)
    }

    /// 1 for an opening bracket, and -1 for a closing one.
    pub fn nesting(&self) -> isize {
        match self.text {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        }
    }
}

pub fn tokens(text: &str) -> Result<Vec<Token<'_>>, Fault> {
    let mut all = Vec::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let start = text.len() - rest.len();
        let unclosed = |what| Fault::new(&(start..start), format!("this {what} is never closed"));
        let (class, length) = next(rest).map_err(unclosed)?;
        all.push(Token { class, text: &rest[..length], place: start..start + length });
        rest = rest[length..].trim_start();
    }
    Ok(all)
}

/// The tokens of some Rust from the file, without comments. The whole file has been scanned before,
/// so this cannot fail.
pub fn code(text: &str) -> Vec<Token<'_>> {
    let mut all = tokens(text).unwrap_or_default();
    all.retain(|token| token.class != Class::Comment);
    all
}

/// The words of `text` that begin a path, and so are looked up where they stand.
pub fn free_words(text: &str) -> impl Iterator<Item = &str> {
    let all = code(text);
    (0..all.len()).filter_map(move |at| is_free(&all, at).then_some(all[at].text))
}

pub fn is_free(tokens: &[Token<'_>], at: usize) -> bool {
    tokens[at].class == Class::Word && !matches!(text_before(tokens, at), "." | "::")
}

/// The text of the token with this `index`, which is empty past the end.
pub fn text_at<'t>(tokens: &[Token<'t>], index: usize) -> &'t str {
    tokens.get(index).map_or("", |token| token.text)
}

pub fn text_before<'t>(tokens: &[Token<'t>], index: usize) -> &'t str {
    text_at(tokens, index.wrapping_sub(1))
}

/// The token that has the byte at `offset`.
pub fn token_at<'a, 't>(tokens: &'a [Token<'t>], offset: usize) -> Option<&'a Token<'t>> {
    let next = tokens.get(tokens.partition_point(|token| token.place.end <= offset));
    next.filter(|token| token.place.contains(&offset))
}

/// `text` with the `changes`, which are in order.
pub fn replaced(text: &str, changes: impl IntoIterator<Item = (Place, String)>) -> String {
    let mut new = String::new();
    let mut done = 0;
    for (place, replacement) in changes {
        new.extend([&text[done..place.start], &replacement]);
        done = place.end;
    }
    new + &text[done..]
}

/// Rust itself checks the characters outside ASCII.
pub fn is_in_word(character: char) -> bool {
    character.is_ascii_alphanumeric()
        || character == '_'
        || !character.is_ascii() && !character.is_whitespace()
}

fn word_length(text: &str) -> usize {
    text.find(|character| !is_in_word(character)).unwrap_or(text.len())
}

/// The token that `rest` begins with, or the name of what is left open.
fn next(rest: &str) -> Result<(Class, usize), &'static str> {
    let word = word_length(rest);
    let hashes = rest[word..].len() - rest[word..].trim_start_matches('#').len();
    let after = &rest[word + hashes..];
    Ok(match rest.as_bytes() {
        _ if matches!(&rest[..word], "r" | "br" | "cr") && after.starts_with('"') => {
            let closer = format!("\"{}", "#".repeat(hashes));
            let inside = after[1..].find(&closer).ok_or("string")?;
            (Class::RawString, word + hashes + 1 + inside + closer.len())
        }
        [b'r', b'#', ..] if hashes == 1 && word_length(after) > 0 => {
            (Class::Word, 2 + word_length(after))
        }
        _ if word > 0 => (Class::Word, word),
        [b'/', b'/', ..] => (Class::Comment, rest.find('\n').unwrap_or(rest.len())),
        [b'/', b'*', ..] => (Class::Comment, block_comment_length(rest).ok_or("comment")?),
        [b'"', ..] => (Class::String, quoted_length(rest).ok_or("string")?),
        [b'`', ..] => (Class::Escaped, 2 + rest[1..].find('`').ok_or("name")?),
        [b'\'', ..] => match word_length(&rest[1..]) {
            name if name > 0 && !rest[1 + name..].starts_with('\'') => (Class::Lifetime, 1 + name),
            _ => (Class::Character, quoted_length(rest).ok_or("character")?),
        },
        _ => (
            Class::Sign,
            LONG_SIGNS.into_iter().find(|sign| rest.starts_with(sign)).map_or(1, str::len),
        ),
    })
}

fn quoted_length(rest: &str) -> Option<usize> {
    let bytes = rest.as_bytes();
    let mut at = 1;
    while *bytes.get(at)? != bytes[0] {
        at += 1 + usize::from(bytes[at] == b'\\');
    }
    Some(at + 1)
}
