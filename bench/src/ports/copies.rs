//! A workspace under `target/ports/`, with a crate as published and its ports side by side.

use super::edits::{self, Edit, Files};
use super::subjects::Subject;
use lr_test_support::scratch::{self, Scratch, workspace};
use std::path::{Path, PathBuf};
use std::process::Command;

#[derive(Clone, Copy, PartialEq)]
pub enum Variant {
    Original,
    /// The import as it is, with the default back end.
    Port,

    Tables,
    /// The port, with `recover_` in place of any `parse_`.
    Recover,
}

impl Variant {
    pub const PORTS: [Self; 3] = [Self::Port, Self::Tables, Self::Recover];

    /// Of its package and its folder. The library keeps the name that its tests know.
    pub fn name(self) -> &'static str {
        match self {
            Self::Original => "original",
            Self::Port => "port",

            Self::Tables => "tables",
            Self::Recover => "recover",
        }
    }
}

/// Selects an empty package with the dependencies of every copy. In each command, it keeps their
/// features the same, so that they are built once, and can be built before a copy is timed.
pub const SHARED: &str = "-p dependencies";

pub struct Copies {
    pub subject: &'static Subject,
    pub scratch: Scratch,
    /// What the port's edits come to, in words.
    pub by_hand: String,
}

fn data() -> PathBuf {
    workspace().join("bench/ports")
}

impl Copies {
    pub fn write(subject: &'static Subject) -> Self {
        let scratch = Scratch { root: workspace().join("target/ports").join(subject.name) };
        let own = |name| std::fs::read_to_string(data().join(subject.name).join(name)).unwrap();
        let published = subject.package.fetch();
        let mut original = Files::from_iter(published.paths().into_iter().map(|path| {
            let name = path.strip_prefix(&published.0).unwrap().to_str().unwrap().to_owned();
            (name, std::fs::read(path).unwrap())
        }));
        original.insert("src/probe.rs".to_owned(), own("probe.rs").into_bytes());
        edits::read(&own("probe.edits")).iter().for_each(|edit| edit.apply(&mut original));

        let mut port = original.clone();
        let modules = subject.grammars.iter().map(|path| path.replace(".lalrpop", ".rs"));
        let modules = Vec::from_iter(modules);
        for (&grammar, module) in subject.grammars.iter().zip(&modules) {
            port.remove(grammar);
            port.insert(module.clone(), import(&published.0.join(grammar)).into_bytes());
        }
        let text = own("port.edits");
        let edits = edits::read(&text);
        edits.iter().for_each(|edit| edit.apply(&mut port));

        let copies = Self { subject, scratch, by_hand: tally(&edits, &modules) };
        let mut with_tables = port.clone();
        for module in &modules {
            replace(&mut with_tables, module, "#[lr(", "#[lr(backend = tables, ");
        }
        copies.write_package(Variant::Tables.name(), with_tables);
        let mut recovering = port.clone();
        edits::read(&own("recover.edits")).iter().for_each(|edit| edit.apply(&mut recovering));
        copies.write_package(Variant::Recover.name(), recovering);
        copies.write_package("dependencies", dependencies(&original));
        copies.write_package(Variant::Original.name(), original);
        copies.write_package(Variant::Port.name(), port);
        copies.write_manifests();
        copies
    }

    /// A package that is as it should be is left alone, so that cargo does not build it again.
    fn write_package(&self, name: &str, mut files: Files) {
        let published = format!("name = {:?}", self.subject.package.name);
        replace(&mut files, "Cargo.toml", &published, &format!("name = {name:?}"));
        let folder = self.scratch.root.join(name);
        let is_there = |path, bytes| std::fs::read(folder.join(path)).is_ok_and(|it| it == bytes);
        if files.iter().all(|(path, bytes)| is_there(path, bytes.as_slice())) {
            return;
        }
        _ = std::fs::remove_dir_all(&folder);
        for (path, bytes) in files {
            let path = folder.join(path);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, bytes).unwrap();
        }
    }

    fn write_manifests(&self) {
        let filled = |name, blank, path: PathBuf| {
            let text = std::fs::read_to_string(data().join(name)).unwrap();
            text.replace(blank, path.to_str().unwrap())
        };
        let root = filled("workspace.toml", "$LR_RT", workspace().join("lr-rt"));
        self.scratch.write("Cargo.toml", &root);
        let driver = filled("driver.toml", "$DRIVER", data().join("driver"));
        self.scratch.write("driver/Cargo.toml", &driver);
    }
}

/// What `cargo lr import --drop-in` prints.
fn import(grammar: &Path) -> String {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(workspace()).args(["run", "-q", "-p", "lr-cli", "--", "lr", "import"]);
    scratch::run(cargo.arg("--drop-in").arg(grammar), "")
}

/// Replaces the first `old` in a file.
fn replace(files: &mut Files, path: &str, old: &str, new: &str) {
    let text = str::from_utf8(&files[path]).unwrap();
    assert!(text.contains(old), "{path} has no `{old}`");
    files.insert(path.to_owned(), text.replacen(old, new, 1).into_bytes());
}

/// The package that [`SHARED`] selects.
fn dependencies(original: &Files) -> Files {
    let manifest = [&original["Cargo.toml"][..], b"\n[dependencies.lr-rt]\nworkspace = true\n"];
    Files::from([
        ("Cargo.toml".to_owned(), manifest.concat()),
        ("build.rs".to_owned(), b"fn main() {}".to_vec()),
        ("src/lib.rs".to_owned(), Vec::new()),
    ])
}

fn tally(edits: &[Edit], modules: &[String]) -> String {
    let places = ["in the grammar", "in the other sources", "in the manifest and build script"];
    let mut lines = [(0, 0); 3];
    for edit in edits {
        let is_grammar = modules.iter().any(|module| module == edit.path);
        let place = if is_grammar {
            0
        } else if edit.path.starts_with("src/") {
            1
        } else {
            2
        };
        lines[place].0 += edit.added.len();
        lines[place].1 += edit.removed;
    }
    let words = |((added, removed), place)| format!("+{added} -{removed} {place}");
    Vec::from_iter(lines.into_iter().zip(places).map(words)).join(", ")
}
