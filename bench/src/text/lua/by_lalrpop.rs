//! LALRPOP with its own lexer.

use super::ast::{self, Ast, Block};
use std::sync::LazyLock;

lalrpop_util::lalrpop_mod!(
    #[allow(warnings, clippy::all)]
    generated,
    "/lua_text.rs"
);

/// Making one compiles the regular expressions, which the samples get done before any timing.
static PARSER: LazyLock<generated::BlockParser> = LazyLock::new(generated::BlockParser::new);

pub fn parse(text: &str) -> Option<(Block, Ast<'_>)> {
    let mut ast = Ast::default();
    Some((PARSER.parse(&mut ast, text).ok()?, ast))
}
