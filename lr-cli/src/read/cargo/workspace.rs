//! The packages of a workspace, from `cargo metadata`.

use crate::failure::{Failure, Outcome};
use cargo_metadata::{Dependency, MetadataCommand, Package, Target};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

pub const MANIFEST: &str = "Cargo.toml";

pub struct Workspace {
    pub root: PathBuf,
    pub target_directory: PathBuf,
    packages: Vec<Rc<Package>>,
}

/// A package with its workspace.
#[derive(Clone)]
pub struct Member {
    pub workspace: Rc<Workspace>,
    pub package: Rc<Package>,
}

/// What Cargo has said of each manifest, since each answer takes a while.
#[derive(Default)]
pub struct Workspaces(HashMap<PathBuf, Result<Rc<Workspace>, String>>);

/// The nearest manifest in `folder` or above it.
pub fn manifest_of(folder: &Path) -> Option<PathBuf> {
    folder.ancestors().map(|folder| folder.join(MANIFEST)).find(|manifest| manifest.is_file())
}

/// False for a virtual workspace's manifest. True for a broken one, so that Cargo gets to report
/// it.
pub fn has_package(manifest: &Path) -> bool {
    let text = manifest.is_file().then(|| std::fs::read_to_string(manifest).unwrap_or_default());
    text.is_some_and(|text| {
        text.parse::<toml::Table>().map_or(true, |table| table.contains_key("package"))
    })
}

impl Workspaces {
    /// The workspace that `manifest` belongs to.
    pub fn of(&mut self, manifest: &Path) -> Outcome<Rc<Workspace>> {
        let answer = self.0.entry(manifest.to_owned()).or_insert_with(|| Workspace::read(manifest));
        let workspace = answer.clone().map_err(|reason| {
            Failure::Unusable(format!("`cargo metadata` fails on {}: {reason}", manifest.display()))
        })?;
        for member in workspace.members() {
            self.0.insert(member.manifest().to_owned(), Ok(member.workspace));
        }
        Ok(workspace)
    }

    /// The package whose folder has `file`, which is an absolute path.
    pub fn owner(&mut self, file: &Path) -> Outcome<Option<Member>> {
        let manifest = file.parent().and_then(manifest_of);
        let manifest = manifest.filter(|path| self.0.contains_key(path) || has_package(path));
        manifest.map_or(Ok(None), |manifest| Ok(self.of(&manifest)?.member(&manifest)))
    }
}

impl Workspace {
    fn read(manifest: &Path) -> Result<Rc<Self>, String> {
        // Without `no_deps`, Cargo would resolve the dependencies and write a lock file.
        let mut command = MetadataCommand::new();
        command.manifest_path(manifest).no_deps();
        command.other_options(["--offline", "--color=never"].map(str::to_owned));
        let metadata = command.exec().map_err(|error| match error {
            cargo_metadata::Error::CargoMetadata { stderr } => first_error(&stderr),
            other => other.to_string(),
        })?;
        Ok(Rc::new(Self {
            root: metadata.workspace_root.into(),
            target_directory: metadata.target_directory.into(),
            packages: metadata.packages.into_iter().map(Rc::new).collect(),
        }))
    }

    pub fn members(self: &Rc<Self>) -> impl Iterator<Item = Member> {
        let member = |package| Member { workspace: Rc::clone(self), package };
        self.packages.iter().cloned().map(member)
    }

    /// None for a virtual manifest.
    pub fn member(self: &Rc<Self>, manifest: &Path) -> Option<Member> {
        self.members().find(|member| member.manifest() == manifest)
    }
}

impl Member {
    pub fn manifest(&self) -> &Path {
        self.package.manifest_path.as_std_path()
    }

    pub fn folder(&self) -> &Path {
        self.manifest().parent().unwrap_or(self.manifest())
    }

    pub fn library(&self) -> Option<&Target> {
        self.package.targets.iter().find(|target| {
            target.is_lib() || target.is_rlib() || target.is_dylib() || target.is_proc_macro()
        })
    }

    /// The member of the same workspace that `dependency` is, if it is one.
    pub fn sibling(&self, dependency: &Dependency) -> Option<Self> {
        self.workspace.member(&dependency.path.as_ref()?.as_std_path().join(MANIFEST))
    }

    /// The target whose root is nearest to `file`.
    pub fn nearest_target(&self, file: &Path) -> Option<&Target> {
        let nearness = |target: &&Target| {
            let folder = target.src_path.parent().filter(|folder| file.starts_with(folder));
            let folder = folder.filter(|_| !target.is_custom_build());
            (target.src_path == file, folder.map(|folder| folder.components().count()))
        };
        // Cargo lists the library first, and it should win a tie.
        self.package.targets.iter().rev().max_by_key(nearness)
    }
}

/// What Cargo or rustc has said on standard error, from its first error on, as one line.
pub(super) fn first_error(said: &str) -> String {
    let error = said.split_once("error: ").map_or(said, |(_, error)| error);
    Vec::from_iter(error.split_whitespace()).join(" ")
}
