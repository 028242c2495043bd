//! What the drivers ask of every copy. What is `#[inline]` stays out of the crate's own build.
#![allow(missing_docs)]

use crate::lexer::{Lexer, Spanned};
use crate::{pt::SourceUnit, solidity::SourceUnitParser};

pub const UNIT: &str = "token";

#[inline]
pub fn outcome(_: &str, text: &str) -> (Option<String>, Vec<(String, String)>) {
    // `crate::parse` drops a tree that has been recovered.
    let (mut comments, mut errors) = (Vec::new(), Vec::new());
    let lexer = &mut Lexer::new(text, 0, &mut comments, &mut errors);
    let tree = SourceUnitParser::new().parse(text, 0, &mut Vec::new(), lexer);
    let diagnostics = crate::parse(text, 0).err().into_iter().flatten().map(|diagnostic| {
        let whole = format!("{:?}: {}", diagnostic.loc, diagnostic.message);
        let (what, expected) = whole.split_once(", expect").unwrap_or((&whole, ""));
        (what.to_owned(), expected.to_owned())
    });
    (tree.ok().map(|tree| format!("{tree:?}")), diagnostics.collect())
}

#[inline]
pub fn prepare(_: &str, text: &'static str) -> (usize, impl FnOnce() -> Option<SourceUnit>) {
    // The tokens borrow these as well as the text.
    let (comments, errors) = (Box::leak(Box::default()), Box::leak(Box::default()));
    let tokens = Vec::from_iter(Lexer::new(text, 0, comments, errors));
    (tokens.len(), move || parse(text, tokens))
}

#[inline(never)]
fn parse<'t>(text: &'t str, tokens: Vec<Spanned<'t>>) -> Option<SourceUnit> {
    let mut errors = Vec::new();
    let tree = SourceUnitParser::new().parse(text, 0, &mut errors, tokens);
    tree.ok().filter(|_| errors.is_empty())
}
