//! The `lua` example: lr with its own lexer.

use super::ast::{Ast, Block};
use crate::lua::example::without_first_line;
use std::borrow::Cow;

pub fn parse(text: &str) -> Option<(Block, Ast<'_>)> {
    // The tree borrows the text, so a copy must outlive this call.
    let text = match without_first_line(text.as_bytes()) {
        Cow::Borrowed(text) => text,
        Cow::Owned(copy) => copy.leak(),
    };
    let mut ast = Ast::default();
    Some((ast.parse_block(text).ok()?, ast))
}
