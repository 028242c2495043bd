//! Text that the grammar's own lexer cannot cut into tokens.

use super::terminal::Terminal;
use core::fmt;

/// The error of a grammar's own `lexer`. `Display` and `Debug` both give one sentence.
#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum LexError {
    /// No token begins with this character.
    Stray(char),
    /// No token begins with this byte, and it begins no character of UTF-8.
    StrayByte(u8),
    /// A token was begun and not finished.
    #[non_exhaustive]
    Unfinished {
        /// Its terminal, unless it would have been skipped.
        terminal: Option<Terminal>,
        /// Its label or its name.
        what: &'static str,
        /// What a report calls it, as "a string" for `STRING`. `{:#}` has this in the sentence.
        noun: &'static str,
        /// How many bytes of it have been read.
        length: usize,
        /// The character that cannot go on with it, unless the text ends first.
        found: Option<char>,
        /// Whether a backslash comes before that.
        is_escape: bool,
    },
    /// A token is followed by a character that its `#[not_before]` refuses, and nothing shorter matches.
    #[non_exhaustive]
    Touching {
        /// Its terminal, unless it would have been skipped.
        terminal: Option<Terminal>,
        /// What a report calls it.
        noun: &'static str,
        /// The character.
        found: char,
    },
    /// The function after `then` gave a length that ends after the text, or inside a character.
    #[non_exhaustive]
    WrongLength {
        /// The label or the name of what it was to finish.
        what: &'static str,
        /// The length.
        given: usize,
    },
}

/// A character that cannot steer a terminal or hide.
struct Shown(char);

impl fmt::Display for Shown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            '`' => f.write_str("`` ` ``"),
            plain @ ' '..='~' => write!(f, "`{plain}`"),
            other => write!(f, "`{}`", other.escape_debug()),
        }
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_alternate = f.alternate();
        let called = |what, noun| if is_alternate { noun } else { what };
        match *self {
            Self::Stray(found) => write!(f, "unexpected character {}", Shown(found)),
            Self::StrayByte(found) => write!(f, "unexpected byte {found:#04x}"),
            Self::Unfinished { what, noun, found: None, .. } => {
                write!(f, "{} is not finished at the end of input", called(what, noun))
            }
            Self::Unfinished { what, noun, found: Some('\n' | '\r'), .. } => {
                write!(f, "{} is not finished at the end of the line", called(what, noun))
            }
            Self::Unfinished { noun, length, found: Some(found), is_escape: true, .. }
                if is_alternate && (found.is_ascii_graphic() || found.is_alphanumeric()) =>
            {
                // Where each escape is a token, nothing else has been begun.
                match length {
                    1 => write!(f, "unknown escape `\\{found}`"),
                    _ => write!(f, "{noun} cannot have the escape `\\{found}`"),
                }
            }
            Self::Unfinished { what, noun, found: Some(found), .. } => {
                write!(
                    f,
                    "{} is not finished, and cannot go on with {}",
                    called(what, noun),
                    Shown(found)
                )
            }
            Self::Touching { noun, found, .. } => {
                write!(f, "{noun} cannot be followed by {}", Shown(found))
            }
            Self::WrongLength { what, given } => {
                write!(f, "the function that finishes {what} gave {given}, where no token can end")
            }
        }
    }
}

/// An [`Error`](super::Error) words any lexer's error by this.
impl fmt::Debug for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for LexError {}
