//! Finding the files of a package.

use std::path::{Path, PathBuf};

pub struct File {
    pub path: PathBuf,
    pub text: String,
}

/// The path in an environment `variable`.
pub fn installed(variable: &str) -> PathBuf {
    std::env::var_os(variable)
        .unwrap_or_else(|| panic!("set {variable}, as .ci/install does"))
        .into()
}

/// The files under `folder` that are `wanted`, in the order of their paths. One that is not UTF-8 is no `&str`.
pub fn under(folder: &Path, is_wanted: &dyn Fn(&Path) -> bool) -> Vec<File> {
    let mut paths =
        Vec::from_iter(std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()));
    paths.sort();
    let mut files = Vec::new();
    for path in paths {
        if path.is_dir() && !path.is_symlink() {
            files.extend(under(&path, is_wanted));
        } else if is_wanted(&path)
            && let Ok(text) = std::fs::read_to_string(&path)
        {
            files.push(File { path, text });
        }
    }
    files
}

/// What an oracle reads: each text after a line with its length in bytes.
pub fn framed<'t>(texts: impl IntoIterator<Item = &'t str>) -> String {
    texts.into_iter().map(|text| format!("{}\n{text}", text.len())).collect()
}
