//! A lexer and a parser of tokens into the `lua` example's tree, and the real files to run them on.

#[path = "../../../examples/lua/ast.rs"]
pub mod ast;
#[path = "../../../examples/lua/grammar.rs"]
pub mod example;
mod grammar;
pub mod lexer;
pub mod token;

pub type Tokens = Vec<(usize, token::Token<'static>, usize)>;

/// The tokens of each file under `LR_LUA_FILES`.
pub fn files() -> Vec<Tokens> {
    let lex = |path| {
        let tokens = lexer::tokens(std::fs::read(path).unwrap().leak());
        tokens.map(|(token, span)| (span.start, token.unwrap(), span.end)).collect()
    };
    lr_test_support::corpus::lua_files().into_iter().map(lex).collect()
}
