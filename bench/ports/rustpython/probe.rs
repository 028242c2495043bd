//! What the drivers ask of every copy. What is `#[inline]` stays out of the crate's own build.

use crate::{ast::Mod, lexer::lex, Mode, ParseErrorType};

pub const UNIT: &str = "token";

#[inline]
pub fn outcome(_: &str, text: &str) -> (Option<String>, Vec<(String, String)>) {
    match crate::parse(text, Mode::Module, "file") {
        Ok(module) => (Some(format!("{module:?}")), Vec::new()),
        Err(error) => {
            let (what, expected) = match error.error {
                ParseErrorType::UnrecognizedToken(token, only) => (format!("{token:?}"), only),
                other => (format!("{other:?}"), None),
            };
            (None, vec![(format!("{:?}: {what}", error.offset), expected.unwrap_or_default())])
        }
    }
}

/// `parse_tokens` is generic, so the driver compiles a copy of the parser, as any caller would.
#[inline]
pub fn prepare(_: &str, text: &'static str) -> (usize, impl FnOnce() -> Option<Mod>) {
    let tokens = Vec::from_iter(lex(text, Mode::Module).map_while(Result::ok));
    (tokens.len(), || crate::parse_tokens(tokens.into_iter().map(Ok), Mode::Module, "file").ok())
}
