//! `cargo lr`, run as a user runs it.

mod browser;
mod check;
mod colour;
mod diffs;
mod expand;
mod expect;
mod features;
mod files;
mod fix;
mod flags;
mod grmtools;
mod import;
mod known_mistakes;
mod lalrpop;
mod lexers;
mod lines;
mod macros;
mod messages;
mod modules;
mod net;
mod packages;
mod sample;
mod settings;
mod settled;
mod textbook;
mod tree;
mod yacc;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use tree::Tree;

const EXPRESSIONS: &str = "%token id\n%%\nE: E '+' T | T;\nT: T '*' F | F;\nF: '(' E ')' | id;\n";
const DANGLING: &str = "%token IF ELSE X\n%%\ns: IF s | IF s ELSE s | X;\n";

/// A Rust file with one sound grammar.
fn block(name: &str) -> String {
    format!("grammar! {{ impl {name} {{ tokens u8 {{ X = 0 }} pub rule s {{ X }} }} }}")
}

/// A command that does not inherit a wish for colours.
fn program(path: &str) -> Command {
    let mut command = Command::new(path);
    for variable in ["CARGO_TERM_COLOR", "NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE", "CI"] {
        command.env_remove(variable);
    }
    command
}

/// A file of this test's own.
fn file(name: &str, content: impl AsRef<[u8]>) -> PathBuf {
    let test = std::thread::current().name().unwrap().replace("::", "-");
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(test);
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join(name), content).unwrap();
    folder.join(name)
}

/// `words` is the command and its flags; the file goes between them.
fn command(words: &str, file: &Path) -> Command {
    let mut command = program(env!("CARGO_BIN_EXE_cargo-lr"));
    let mut words = words.split(' ');
    command.arg("lr").args(words.next()).arg(file).args(words);
    command
}

/// The status, standard output and standard error.
fn run(words: &str, file: &Path) -> (i32, String, String) {
    finish(command(words, file))
}

fn finish(mut command: Command) -> (i32, String, String) {
    let Output { status, stdout, stderr } = command.output().unwrap();
    (status.code().unwrap(), String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap())
}

fn output(words: &str, file: &Path) -> String {
    let (status, output, errors) = run(words, file);
    assert_eq!(status, 0, "{words} {file:?}: {errors}");
    output
}

/// States, shift/reduce and reduce/reduce conflicts, by `check --json`.
fn figures(flags: &str, file: &Path) -> [usize; 3] {
    let (_, output, errors) = run(format!("check --json {flags}").trim(), file);
    let json: serde_json::Value =
        serde_json::from_str(&output).unwrap_or_else(|_| panic!("{errors}"));
    ["states", "shift_reduce", "reduce_reduce"]
        .map(|key| json[key].as_u64().unwrap_or_else(|| panic!("{json}")) as usize)
}
