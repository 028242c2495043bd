//! Lua 5.4 into a typed AST: `cargo run --release --example lua -- FILE…`.

mod ast;
mod context;
mod grammar;
#[cfg(test)]
mod tests;

use lr_rt::Diagnostic;

fn check(source: &[u8]) -> Vec<Diagnostic> {
    let source = grammar::without_first_line(source);
    let mut ast = ast::Ast::default();
    let errors = ast.recover_block(&source).errors;
    // A repair is a guess, and what follows from it need not be the author's mistake.
    if errors.is_empty() {
        context::problems(&ast)
    } else {
        errors.iter().map(|error| error.diagnostic(&source)).collect()
    }
}

fn main() -> std::process::ExitCode {
    lr_examples::check_files(check)
}
