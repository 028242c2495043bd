//! The files to look for grammars in: those named, those in a folder, or those of the package.

use crate::failure::{Failure, Outcome};
use crate::read::cargo::workspace::{self, MANIFEST, Member, Workspaces};
use crate::read::formats;
use crate::read::paths::{real, relative};
use std::collections::{HashSet, VecDeque};
use std::path::{Path, PathBuf};
use std::{fs, io};

pub struct File {
    pub path: PathBuf,
    pub origin: Origin,
}

/// How a file was found.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// The command line names it, so it must have a grammar.
    Named,
    /// It is in a folder that is named.
    Folder,
    /// It is in a package that is searched. If it is Rust, it counts only if a target compiles it.
    Package,
}

#[derive(Default)]
pub struct Found {
    /// Each once, in the order of the paths; within a folder `src` comes first, and then by name.
    pub files: Vec<File>,
    /// The packages that were searched, if no path was given.
    pub packages: Vec<Member>,
    /// For the folders that could not be searched.
    pub failures: Vec<Failure>,
    /// Where the search was, for a message.
    pub scope: String,
}

/// With no `paths`, searches the current package, or all that its workspace has.
pub fn find(
    paths: &[PathBuf],
    whole_workspace: bool,
    workspaces: &mut Workspaces,
) -> Outcome<Found> {
    let mut search = Search::default();
    if paths.is_empty() {
        search.packages(whole_workspace, workspaces)?;
        return Ok(search.found);
    }
    for path in paths {
        if path.is_dir() {
            search.folder(path, Origin::Folder)
        } else {
            search.file(path, Origin::Named)
        }
    }
    let names = Vec::from_iter(paths.iter().map(|path| path.display().to_string()));
    Ok(Found { scope: names.join(", "), ..search.found })
}

#[derive(Default)]
struct Search {
    found: Found,
    /// The real paths of the files and folders so far, so that no link leads to one again.
    seen: HashSet<PathBuf>,
}

impl Search {
    fn packages(&mut self, whole_workspace: bool, workspaces: &mut Workspaces) -> Outcome {
        let here = std::env::current_dir().map_err(|error| unreadable(Path::new("."), &error))?;
        let manifest = workspace::manifest_of(&here).ok_or_else(|| {
            Failure::Unusable(format!(
                "there is no {MANIFEST} in {} or above it; name a file or a folder",
                here.display()
            ))
        })?;
        let workspace = workspaces.of(&manifest)?;
        self.seen.insert(real(&workspace.target_directory));
        let current = workspace.member(&manifest).filter(|_| !whole_workspace);
        self.found.scope = match &current {
            Some(package) => format!("the package at {}", package.folder().display()),
            None => format!("the workspace at {}", workspace.root.display()),
        };
        let packages = current.map_or_else(|| workspace.members().collect(), |only| vec![only]);
        for package in &packages {
            self.folder(&relative(package.folder()), Origin::Package);
        }
        self.found.packages = packages;
        Ok(())
    }

    fn file(&mut self, path: &Path, origin: Origin) {
        if self.seen.insert(real(path)) {
            let path =
                path.strip_prefix(".").ok().filter(|_| origin != Origin::Named).unwrap_or(path);
            self.found.files.push(File { path: path.to_owned(), origin });
        }
    }

    fn folder(&mut self, root: &Path, origin: Origin) {
        let mut open = VecDeque::from([(root.to_owned(), origin == Origin::Package)]);
        while let Some((path, is_in_package)) = open.pop_front() {
            if path.is_file() && formats::has_known_extension(&path) {
                self.file(&path, origin);
            } else if path.is_dir() && self.seen.insert(real(&path)) {
                let is_in_package = is_in_package || workspace::has_package(&path.join(MANIFEST));
                let entries = entries(&path).unwrap_or_else(|error| {
                    self.found.failures.push(unreadable(&path, &error));
                    Vec::new()
                });
                let wanted = entries.into_iter().filter(|entry| !is_left_out(entry, is_in_package));
                // Links are followed last, so that a file is found under its own name first.
                let (links, own): (Vec<_>, Vec<_>) = wanted.partition(|entry| entry.is_symlink());
                own.into_iter().rev().for_each(|entry| open.push_front((entry, is_in_package)));
                open.extend(links.into_iter().map(|link| (link, is_in_package)));
            }
        }
    }
}

fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut entries = entries.collect::<io::Result<Vec<_>>>()?;
    entries.sort_by_cached_key(|path| (!path.ends_with("src"), path.clone()));
    Ok(entries)
}

fn is_left_out(entry: &Path, is_in_package: bool) -> bool {
    let is_hidden = entry.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    let leads_up = || entry.parent().is_some_and(|parent| real(parent).starts_with(real(entry)));
    let is_nested = || is_in_package && entry.join(MANIFEST).is_file();
    is_hidden || entry.is_dir() && (is_build_output(entry) || is_nested() || leads_up())
}

/// Cargo puts a `CACHEDIR.TAG` in the folders that it makes. A folder called `target` counts too,
/// unless it is under `src`, where it is a module.
fn is_build_output(folder: &Path) -> bool {
    let is_module = || {
        let parent = real(folder.parent().unwrap_or(folder));
        let mut in_package =
            parent.ancestors().take_while(|folder| !folder.join(MANIFEST).is_file());
        in_package.any(|above| above.ends_with("src"))
    };
    folder.join("CACHEDIR.TAG").is_file() || folder.ends_with("target") && !is_module()
}

fn unreadable(folder: &Path, error: &io::Error) -> Failure {
    Failure::cannot("search", folder.display(), error)
}
