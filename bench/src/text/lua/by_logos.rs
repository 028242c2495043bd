//! lr over the tokens of a logos lexer.

use super::ast::{Ast, Block};
use super::lexer;

pub fn parse(text: &str) -> Option<(Block, Ast<'_>)> {
    let mut ast = Ast::default();
    Some((ast.parse_chunk(lexer::tokens(text.as_bytes())).ok()?, ast))
}
