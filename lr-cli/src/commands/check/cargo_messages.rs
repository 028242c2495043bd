//! The lines of `cargo check --message-format json`.

use super::rustc_json;
use crate::formats::source::Source;
use crate::placed::Placed;
use crate::snippets::Look;
use crate::workspace::{self, MANIFEST, Workspace};
use serde_json::{Value, json};
use std::collections::HashMap;
use std::path::{Path, PathBuf};

/// Where Cargo would say that a file's messages come from.
struct Origin {
    package_id: String,
    manifest: PathBuf,
    target: Value,
    file_name: String,
}

#[derive(Default)]
pub struct Messages {
    /// By manifest, since asking Cargo takes a while.
    workspaces: HashMap<PathBuf, Option<Workspace>>,
}

impl Messages {
    pub fn compiler_message(&mut self, source: &Source, placed: &Placed, look: Look) -> Value {
        let file = absolute(&source.path);
        let origin = self.in_package(&file).unwrap_or_else(|| on_its_own(&file, &source.name));
        json!({
            "reason": "compiler-message",
            "package_id": origin.package_id,
            "manifest_path": origin.manifest.to_string_lossy(),
            "target": origin.target,
            "message": rustc_json::diagnostic(source, &origin.file_name, placed, look),
        })
    }

    fn in_package(&mut self, file: &Path) -> Option<Origin> {
        let manifest = workspace::manifest_of(file.parent()?)?;
        let known = self.workspaces.entry(manifest.clone());
        let workspace = known.or_insert_with(|| Workspace::of(&manifest).ok()).as_ref()?;
        let package = workspace.package(&manifest)?;
        // A reader starts from the root of the workspace that it runs the command in.
        let is_current =
            std::env::current_dir().is_ok_and(|here| here.starts_with(&workspace.root));
        let name = file.strip_prefix(&workspace.root).ok().filter(|_| is_current).unwrap_or(file);
        Some(Origin {
            package_id: package.id.clone(),
            target: serde_json::to_value(package.target_of(file)?).ok()?,
            file_name: name.display().to_string(),
            manifest,
        })
    }
}

pub fn finished(success: bool) -> Value {
    json!({ "reason": "build-finished", "success": success })
}

/// Readers insist on a package and a target, so the file stands for both.
fn on_its_own(file: &Path, file_name: &str) -> Origin {
    let (name, folder) =
        (file.file_stem().unwrap_or_default().display(), file.parent().unwrap_or(file));
    Origin {
        package_id: format!("path+file://{}#{name}@0.0.0", folder.display()),
        manifest: folder.join(MANIFEST),
        target: json!({
            "kind": ["lib"],
            "crate_types": ["lib"],
            "name": name.to_string(),
            "src_path": file.to_string_lossy(),
            "edition": "2024",
            "doc": false,
            "doctest": false,
            "test": false,
        }),
        file_name: file_name.to_owned(),
    }
}

/// With no `..`. A link to a file keeps its own name, by which the package knows it.
fn absolute(file: &Path) -> PathBuf {
    let file = std::path::absolute(file).unwrap_or_else(|_| file.to_owned());
    let mut plain = PathBuf::new();
    for part in file.components() {
        if part != std::path::Component::ParentDir {
            plain.push(part);
        } else if plain.is_symlink() {
            plain = plain.join(part).canonicalize().unwrap_or(plain);
        } else {
            plain.pop();
        }
    }
    plain
}
