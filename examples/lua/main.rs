//! Lua 5.4 into a typed AST: `cargo run --release --example lua -- FILE…`.

mod ast;
mod context;
mod grammar;
mod lexer;
#[cfg(test)]
mod tests;
mod token;

use lr_examples::Problem;

fn check(source: &[u8]) -> Vec<Problem> {
    let mut ast = ast::Ast::default();
    match ast.parse_block(lexer::tokens(source)) {
        Ok(_) => context::problems(&ast),
        Err(error) => vec![error.into()],
    }
}

fn main() -> std::process::ExitCode {
    lr_examples::check_files(check)
}
