//! Real Lua, from tokens that are already in a vector, into the example's AST, with spans.

use crate::lua::ast::{self, Ast, Block};
use crate::lua::{Tokens, token};
use crate::race::Race;
use std::convert::identity;

lalrpop_util::lalrpop_mod!(
    #[allow(warnings, clippy::all)]
    by_lalrpop,
    "/lua.rs"
);

fn each(
    files: &[Tokens],
    parse: impl Fn(&mut Ast<'static>, &Tokens) -> Block,
) -> Vec<(Block, Ast<'static>)> {
    let parse = |tokens| {
        let mut ast = Ast::default();
        (parse(&mut ast, tokens), ast)
    };
    files.iter().map(parse).collect()
}

pub fn run() {
    let default = by_lalrpop::BlockParser::new();
    let mut files = crate::lua::files();
    files.retain(|tokens| default.parse(&mut Ast::default(), tokens.iter().copied()).is_ok());
    let mut race = Race::new();
    race.enter(
        "lr",
        || each(&files, |ast, tokens| ast.parse_chunk(tokens.iter().copied()).unwrap()),
        identity,
    );
    race.enter(
        "lr, direct",
        || each(&files, |ast, tokens| ast.parse_direct_chunk(tokens.iter().copied()).unwrap()),
        identity,
    );
    race.enter(
        "lr, tables",
        || each(&files, |ast, tokens| ast.parse_tables_chunk(tokens.iter().copied()).unwrap()),
        identity,
    );
    race.enter(
        "lr, recover_",
        || each(&files, |ast, tokens| ast.recover_chunk(tokens.iter().copied()).value.unwrap()),
        identity,
    );
    race.enter(
        "LALRPOP",
        || each(&files, |ast, tokens| default.parse(ast, tokens.iter().copied()).unwrap()),
        identity,
    );
    race.run(&format!("{} Lua files", files.len()), files.iter().map(Vec::len).sum(), "token");
}
