//! Text that the grammar's own lexer cannot cut into tokens.

use super::terminal::Terminal;
use core::fmt;

/// Why a grammar's `lexer` could not cut the text into tokens. `Display` and `Debug` both give one
/// sentence.
#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum LexError {
    /// No token begins with this character.
    Stray(char),
    /// No token begins with this byte, which does not start a valid UTF-8 character.
    StrayByte(u8),
    /// A token was begun and not finished, such as a string without its closing quote.
    #[non_exhaustive]
    Unfinished {
        /// The token's terminal, or `None` for a `skip`.
        terminal: Option<Terminal>,
        /// The terminal's `#[label]`, or else its name.
        what: &'static str,
        /// What a report calls it, such as "a string" for `STRING`. Formatting the error with
        /// `{:#}` uses this in place of `what`.
        noun: &'static str,
        /// How many bytes of the token were read.
        length: usize,
        /// The character that cannot continue the token, or `None` at the end of the text.
        found: Option<char>,
        /// Whether a backslash comes just before `found`.
        is_escape: bool,
    },
    /// A token is followed by a character that its `#[not_before]` refuses, and nothing shorter matches.
    #[non_exhaustive]
    Touching {
        /// The token's terminal, or `None` for a `skip`.
        terminal: Option<Terminal>,
        /// What a report calls it.
        noun: &'static str,
        /// The character after the token.
        found: char,
    },
    /// The function after `then` gave a length that ends after the text, or inside a character.
    #[non_exhaustive]
    WrongLength {
        /// The label or the name of the token that the function was to finish.
        what: &'static str,
        /// The length that the function returned.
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
