//! What the drivers ask of every copy. What is `#[inline]` stays out of the crate's own build.

use crate::codemap::CodeMap;
use crate::lexer::{Lexer, Token};
use crate::syntax::ast::AstStmt;
use crate::syntax::{grammar::StarlarkParser, state::ParserState, AstModule, Dialect};

pub const UNIT: &str = "token";
const DIALECT: &Dialect = &Dialect::AllOptionsInternal;

#[inline]
pub fn outcome(_: &str, text: &str) -> (Option<String>, Vec<(String, String)>) {
    match AstModule::parse("file", text.to_owned(), DIALECT) {
        Ok(module) => (Some(format!("{:?}", module.statement)), Vec::new()),
        Err(error) => {
            let (span, message) = (error.span().map(|it| it.span), error.without_diagnostic());
            let whole = format!("{span:?}: {message}");
            let (what, expected) = whole.split_once(" here, expected ").unwrap_or((&whole, ""));
            (None, vec![(what.to_owned(), expected.to_owned())])
        }
    }
}

#[inline]
pub fn prepare(_: &str, text: &'static str) -> (usize, impl FnOnce() -> Option<AstStmt>) {
    let codemap = CodeMap::new("file".to_owned(), text.to_owned());
    let tokens = Lexer::new(text, DIALECT, codemap.clone()).map_while(Result::ok);
    let tokens = Vec::from_iter(tokens.filter(|it| !matches!(it.1, Token::Comment(_))));
    (tokens.len(), move || parse(&codemap, tokens))
}

#[inline(never)]
fn parse(codemap: &CodeMap, tokens: Vec<(usize, Token, usize)>) -> Option<AstStmt> {
    let mut errors = Vec::new();
    let state = &mut ParserState { codemap, dialect: DIALECT, errors: &mut errors };
    let tree = StarlarkParser::new().parse(state, tokens.into_iter().map(Ok));
    tree.ok().filter(|_| errors.is_empty())
}
