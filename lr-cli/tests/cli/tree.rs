//! A folder to run commands in. It lies outside this repository, whose package would be found.

use std::path::PathBuf;
use std::process::Command;
use tempfile::TempDir;

pub struct Tree(TempDir);

impl Tree {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.0.path().join(path)
    }

    pub fn write(&self, path: &str, content: impl AsRef<[u8]>) -> &Self {
        let path = self.path(path);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
        self
    }

    /// Adds an empty library.
    pub fn package(&self, folder: &str, name: &str) -> &Self {
        let manifest = format!("[package]\nname = {name:?}\nedition = '2024'\n");
        self.write(&format!("./{folder}/Cargo.toml"), manifest)
            .write(&format!("./{folder}/src/lib.rs"), "")
    }

    /// Adds an empty library, with `more` at the end of its manifest.
    pub fn package_with(&self, folder: &str, name: &str, more: &str) -> &Self {
        let manifest = format!("[package]\nname = {name:?}\nedition = '2024'\n{more}");
        self.package(folder, name).write(&format!("./{folder}/Cargo.toml"), manifest)
    }

    pub fn program(&self, program: &str, folder: &str) -> Command {
        let mut command = crate::program(program);
        command.current_dir(self.path(folder));
        command
    }

    pub fn command(&self, folder: &str, words: &str) -> Command {
        let mut command = self.program(env!("CARGO_BIN_EXE_cargo-lr"), folder);
        command.arg("lr").args(words.split_whitespace());
        command
    }

    pub fn run(&self, folder: &str, words: &str) -> (i32, String, String) {
        crate::finish(self.command(folder, words))
    }

    /// The names of the grammars that `check` takes, with a blank between them, and its notes.
    #[track_caller]
    pub fn grammars(&self, folder: &str, words: &str) -> (String, String) {
        let (status, lines, notes) = self.run(folder, &format!("check --json {words}"));
        assert_eq!(status, 0, "{lines}{notes}");
        let name = |line| {
            let json: serde_json::Value = serde_json::from_str(line).unwrap();
            json["grammar"].as_str().unwrap().to_owned()
        };
        (Vec::from_iter(lines.lines().map(name)).join(" "), notes)
    }
}
