//! Text as tokens. LALRPOP's are so near to Rust's that one scanner serves the grammar and its
//! code.

use crate::read::fault::{Fault, Place};
use crate::read::rust::block_comment;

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

struct Scanner<'t>(&'t str);

lr_rt::grammar! {
    impl<'t> Scanner<'t> {
        lexer &'t str {
            skip r"\s+",
            WORD = r"(r#)?[[:word:][[:^ascii:]&&\S]]+",
            LIFETIME = r"'[[:word:][[:^ascii:]&&\S]]+",
            #[label("a character")] CHARACTER = r"(?s)'([[:word:]]*|[^'\\]|\\.[^']*)'",
            #[label("a string")] STRING = r#"(?s)"([^"\\]|\\.)*""#,
            #[label("a string")] RAW_STRING = r#"[bc]?r#*""# then raw_string,
            #[label("a name")] ESCAPED = "`[^`]*`",
            LINE_COMMENT = r"//[^\n]*",
            #[label("a comment")] BLOCK_COMMENT = r"/\*" then block_comment,
            SIGN = r#"::|\.\.|=>\??|[=!]=|[!~]~|->|@[LR]|\|\||[[:ascii:]--[[:word:]\s'"`]]"#,
        }

        pub(self) rule tokens -> Vec<Token<'t>> { token* }
        rule token -> Token<'t> {
            class:class => Token { class, text: &self.0[span!()], place: span!() }
        }
        rule class -> Class {
            WORD => Class::Word,
            LIFETIME => Class::Lifetime,
            CHARACTER => Class::Character,
            STRING => Class::String,
            RAW_STRING => Class::RawString,
            ESCAPED => Class::Escaped,
            SIGN => Class::Sign,
            (LINE_COMMENT | BLOCK_COMMENT) => Class::Comment,
        }
    }
}

fn raw_string(opener: &str, rest: &str) -> Option<usize> {
    let closer = format!("\"{}", "#".repeat(opener.matches('#').count()));
    Some(rest.find(&closer)? + closer.len())
}

pub fn tokens(text: &str) -> Result<Vec<Token<'_>>, Fault> {
    let tokens = Scanner(text).parse_tokens(text);
    tokens.map_err(|error| Fault::new(&error.span(), error.diagnostic(text).message))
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

/// The characters of a `WORD`. Rust itself checks those outside ASCII.
pub fn is_in_word(character: char) -> bool {
    character.is_ascii_alphanumeric()
        || character == '_'
        || !character.is_ascii() && !character.is_whitespace()
}
