//! A user's crate, made for one test under `target/`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

pub struct Scratch {
    pub root: PathBuf,
}

impl Scratch {
    /// An empty package that depends on `lr-rt`.
    pub fn new(name: &str) -> Self {
        Self::with(name, "2024", "lr-rt")
    }

    /// The same, on another edition or with another name for the dependency.
    pub fn with(name: &str, edition: &str, dependency: &str) -> Self {
        let scratch = Self { root: workspace().join("target/scratch").join(name) };
        _ = std::fs::remove_dir_all(&scratch.root);
        let runtime = workspace().join("lr-rt");
        let manifest = format!(
            "[workspace]\n[package]\nname = {name:?}\nedition = {edition:?}\n\
             [dependencies]\n{dependency} = {{ package = \"lr-rt\", path = {runtime:?} }}\n"
        );
        scratch.write("Cargo.toml", &manifest);
        std::fs::copy(workspace().join("Cargo.lock"), scratch.root.join("Cargo.lock")).unwrap();
        scratch
    }

    pub fn write(&self, path: &str, text: &str) {
        let path = self.root.join(path);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }

    /// All scratch crates share their builds of lr.
    pub fn target() -> PathBuf {
        workspace().join("target/scratch/target")
    }

    pub fn command(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.root).env("CARGO_TARGET_DIR", Self::target());
        command
    }

    pub fn cargo(&self, arguments: &str) -> Command {
        let mut command = self.command(env!("CARGO"));
        command.args(arguments.split(' '));
        command
    }

    /// Cargo with the folder and the settings that trybuild has in `ui-tests`, so that both use one build
    /// of the macro.
    pub fn shared_cargo(&self, arguments: &str) -> Command {
        let mut command = self.cargo(arguments);
        command.env("CARGO_TARGET_DIR", Self::shared_target()).env("CARGO_INCREMENTAL", "0");
        command.args(["--config", "profile.dev.debug=false"]);
        command
    }

    pub fn shared_target() -> PathBuf {
        workspace().join("target/tests/trybuild")
    }
}

/// The standard output of `command`, which must succeed.
pub fn run(command: &mut Command, input: &str) -> String {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input.as_bytes()));
        child.wait_with_output().unwrap()
    });
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
