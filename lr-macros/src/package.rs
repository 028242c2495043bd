//! Finding the macros that the user's package defines or imports.
//!
//! A procedural macro cannot ask what a name means, and a `macro_rules!` reaches it from any file of
//! the crate. So all the Rust files under the manifest are read.

use lr_codegen::OwnMacros;
use std::fs;
use std::path::{Path, PathBuf};

/// The most files and folders that are looked at, and the most bytes that are read.
const MAX_ENTRIES: usize = 10_000;
const MAX_BYTES: u64 = 10_000_000;

/// There is no answer without Cargo, or past a limit.
pub fn own_macros() -> Option<OwnMacros> {
    let mut folders = vec![PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR")?)];
    let mut own = OwnMacros::default();
    let mut entries_left = MAX_ENTRIES;
    let mut bytes_left = MAX_BYTES;
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            entries_left = entries_left.checked_sub(1)?;
            let path = entry.path();
            if path.is_dir() && may_hold_modules(&path) {
                folders.push(path);
            } else if path.is_file() && path.extension().is_some_and(|ending| ending == "rs") {
                bytes_left = bytes_left.checked_sub(fs::metadata(&path).ok()?.len())?;
                own.read(&String::from_utf8_lossy(&fs::read(path).ok()?));
            }
        }
    }
    Some(own)
}

/// Whether `folder` is neither hidden, nor another package, nor Cargo's `target`.
fn may_hold_modules(folder: &Path) -> bool {
    let is_hidden =
        folder.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    !is_hidden && ["Cargo.toml", "CACHEDIR.TAG"].iter().all(|mark| !folder.join(mark).exists())
}
