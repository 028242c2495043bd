//! The real files that a driver is given.

use std::path::Path;

pub struct File {
    #[allow(dead_code, reason = "only one of the drivers reads it")]
    pub path: &'static str,
    /// It tells the language, where a crate has two.
    pub extension: &'static str,
    pub text: &'static str,
}

pub fn read(paths: impl Iterator<Item = String>) -> Vec<File> {
    let file = |path: String| {
        let path: &str = path.leak();
        let extension = Path::new(path).extension().unwrap().to_str().unwrap();
        File { path, extension, text: std::fs::read_to_string(path).unwrap().leak() }
    };
    paths.map(file).collect()
}
