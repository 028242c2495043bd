//! LALRPOP's files.

mod agreement;
mod commands;
mod drop_in;
mod faults;
mod import;

use std::path::{Path, PathBuf};

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/lalrpop")
}

/// One for each feature.
fn grammars() -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder().join("grammars")).unwrap();
    entries.map(|entry| entry.unwrap().path()).collect()
}
