//! Where tokens come from: the user's iterator, or the grammar's own lexer on a text.

#[warn(missing_docs)]
mod into_token;
pub mod layout;
mod piece;
pub mod text;
mod tokens;

mod source;

pub use into_token::{AsToken, IntoToken};
pub use piece::Piece;
pub use source::{Fault, Grammar, Lexeme, Likely, Provenance, Source, taken_token};
pub use tokens::{SkippedTokens, Tokens};
