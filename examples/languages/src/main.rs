//! Prints the syntax errors of Python, JavaScript and Go files, or with `--tree` their syntax trees:
//! `cargo run -p lr-languages -- FILE…`.

use lr_languages::{go, javascript, python};
use lr_rt::syntax::View;
use lr_rt::{Error, LexError, Syntax};
use std::io::{self, Write};
use std::{path::Path, process::ExitCode};

/// It gives the number of errors.
fn show<V: View<'static, Text = str>, A>(
    path: &Path,
    syntax: Syntax<'_, V, Error<LexError, A>>,
    wants_tree: bool,
) -> io::Result<usize> {
    let mut out = io::stdout().lock();
    if wants_tree {
        write!(out, "{:?}", syntax.node())?;
    }
    for error in syntax.errors() {
        writeln!(out, "{}\n", error.report(path.display(), syntax.text()))?;
    }
    Ok(syntax.errors().len())
}

fn check(path: &Path, wants_tree: bool) -> io::Result<usize> {
    let text = std::fs::read_to_string(path)?;
    match path.extension().and_then(|extension| extension.to_str()) {
        Some("py" | "pyi") => show(path, python::syntax(&text), wants_tree),
        Some("js" | "cjs") => show(path, javascript::script_syntax(&text), wants_tree),
        Some("mjs") => show(path, javascript::module_syntax(&text), wants_tree),
        Some("go") => show(path, go::syntax(&text), wants_tree),
        _ => Err(io::Error::other("its name must end in .py, .js, .cjs, .mjs or .go")),
    }
}

fn main() -> ExitCode {
    let (options, paths): (Vec<_>, Vec<_>) =
        std::env::args_os().skip(1).partition(|word| word == "--tree");
    if paths.is_empty() {
        eprintln!("usage: lr-languages [--tree] FILE…");
        return ExitCode::from(2);
    }
    let mut status = 0;
    for path in paths.iter().map(Path::new) {
        match check(path, !options.is_empty()) {
            Ok(errors) => status = status.max(u8::from(errors > 0)),
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => break,
            Err(error) => {
                eprintln!("cannot check {path:?}: {error}");
                status = 2;
            }
        }
    }
    ExitCode::from(status)
}
