//! The lines of `cargo check --message-format json`.

use super::rustc_json;
use crate::output::placed::Placed;
use crate::output::snippets::Look;
use crate::read::cargo::workspace::{MANIFEST, Workspaces};
use crate::read::paths::absolute;
use crate::read::source::Source;
use cargo_metadata::Target;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

/// Where Cargo would say that a file's messages come from.
struct Origin {
    package_id: String,
    manifest: PathBuf,
    target: Value,
    file_name: String,
}

pub fn compiler_message(
    workspaces: &mut Workspaces,
    source: &Source,
    placed: &Placed,
    look: Look,
) -> Value {
    let file = absolute(&source.path);
    let origin = in_package(workspaces, &file).unwrap_or_else(|| on_its_own(&file, &source.path));
    json!({
        "reason": "compiler-message",
        "package_id": origin.package_id,
        "manifest_path": origin.manifest.to_string_lossy(),
        "target": origin.target,
        "message": rustc_json::diagnostic(source, &origin.file_name, placed, look),
    })
}

fn in_package(workspaces: &mut Workspaces, file: &Path) -> Option<Origin> {
    let member = workspaces.owner(file).ok()??;
    let root = &member.workspace.root;
    // An editor takes a relative name to start at the root of the workspace that it runs the
    // command in.
    let is_current = std::env::current_dir().is_ok_and(|here| here.starts_with(root));
    let name = file.strip_prefix(root).ok().filter(|_| is_current).unwrap_or(file);
    Some(Origin {
        package_id: member.package.id.to_string(),
        target: as_cargo_prints(member.nearest_target(file)?),
        file_name: name.display().to_string(),
        manifest: member.manifest().to_owned(),
    })
}

/// Cargo leaves out an empty list of required features.
fn as_cargo_prints(target: &Target) -> Value {
    let mut json = json!(target);
    if let Some(fields) = json.as_object_mut().filter(|_| target.required_features.is_empty()) {
        fields.remove("required-features");
    }
    json
}

pub fn finished(success: bool) -> Value {
    json!({ "reason": "build-finished", "success": success })
}

/// Programs that read these lines insist on a package and a target, so the file stands for both.
fn on_its_own(file: &Path, as_given: &Path) -> Origin {
    let name = file.file_stem().unwrap_or_default().display();
    let folder = file.parent().unwrap_or(file);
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
        file_name: as_given.display().to_string(),
    }
}
