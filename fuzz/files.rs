//! What the targets for `cargo lr`'s readers share.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

fn saved(extension: &str, bytes: &[u8]) -> PathBuf {
    let path = std::env::temp_dir().join(format!("lr-fuzz-{}.{extension}", std::process::id()));
    std::fs::write(&path, bytes).unwrap();
    path
}

/// The output, if the command succeeds.
fn run(command: &str, file: &Path) -> Option<Vec<u8>> {
    let mut out = Vec::new();
    let status = lr_cli::run(vec!["cargo-lr".into(), command.into(), file.into()], &mut out);
    (status == ExitCode::SUCCESS).then_some(out)
}

/// No command panics on `bytes` as such a file, and what `import` writes passes `check`.
pub fn read_as(extension: &str, bytes: &[u8]) {
    proc_macro2::extra::invalidate_current_thread_spans();
    let file = saved(extension, bytes);
    run("check", &file);
    if let Some(rust) = run("import", &file) {
        assert!(run("table", &file).is_some());
        assert!(run("check", &saved("rs", &rust)).is_some());
    }
}
