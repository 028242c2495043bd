//! What Cargo knows about the packages around a folder.

use crate::failure::{Failure, Outcome};
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};
use std::process::Command;

pub const MANIFEST: &str = "Cargo.toml";

#[derive(Deserialize)]
pub struct Workspace {
    #[serde(rename = "workspace_root")]
    pub root: PathBuf,
    pub target_directory: PathBuf,
    pub packages: Vec<Package>,
}

#[derive(Deserialize)]
pub struct Package {
    pub id: String,
    pub manifest_path: PathBuf,
    pub targets: Vec<Target>,
}

#[derive(Clone, Deserialize, Serialize)]
pub struct Target {
    pub src_path: PathBuf,
    pub kind: Vec<String>,
    /// The rest is only passed on.
    #[serde(flatten)]
    pub rest: serde_json::Map<String, serde_json::Value>,
}

/// The nearest in `folder` or above it.
pub fn manifest_of(folder: &Path) -> Option<PathBuf> {
    folder.ancestors().map(|folder| folder.join(MANIFEST)).find(|manifest| manifest.is_file())
}

impl Workspace {
    /// The one that `manifest` belongs to.
    pub fn of(manifest: &Path) -> Outcome<Self> {
        let unusable = |reason: String| {
            Failure::Unusable(format!("`cargo metadata` fails on {}: {reason}", manifest.display()))
        };
        let output = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
            .args("metadata --no-deps --offline --format-version 1 --color never".split(' '))
            .arg("--manifest-path")
            .arg(manifest)
            .output()
            .map_err(|error| unusable(error.to_string()))?;
        if !output.status.success() {
            let said = String::from_utf8_lossy(&output.stderr);
            let said = said.split_once("error: ").map_or(&*said, |parts| parts.1);
            return Err(unusable(Vec::from_iter(said.split_whitespace()).join(" ")));
        }
        serde_json::from_slice(&output.stdout).map_err(|error| unusable(error.to_string()))
    }

    /// None for a virtual manifest.
    pub fn package(&self, manifest: &Path) -> Option<&Package> {
        self.packages.iter().find(|package| package.manifest_path == manifest)
    }
}

impl Package {
    pub fn folder(&self) -> &Path {
        self.manifest_path.parent().unwrap_or(&self.manifest_path)
    }

    /// The target that `file` most likely is part of; only compiling would tell for sure.
    pub fn target_of(&self, file: &Path) -> Option<&Target> {
        let nearness = |target: &&Target| {
            let folder = target.src_path.parent().filter(|folder| file.starts_with(folder));
            let is_build_script = target.kind == ["custom-build"];
            let depth = folder.filter(|_| !is_build_script).map(|it| it.components().count());
            (target.src_path == file, depth)
        };
        // Cargo lists the library first, and it should win a tie.
        self.targets.iter().rev().max_by_key(nearness)
    }
}
