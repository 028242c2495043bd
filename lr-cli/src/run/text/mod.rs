//! What only a grammar with a `lexer` has: its text, and the patterns that cut that into tokens.

pub mod patterns;
pub mod reader;
pub mod tape;
