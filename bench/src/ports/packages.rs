//! Published packages, got through their registries' own clients.

use lr_test_support::scratch::{self, workspace};
use std::path::{Path, PathBuf};
use std::process::Command;

pub enum Registry {
    Crates,
    Npm,
}

pub struct Package {
    pub registry: Registry,
    pub name: &'static str,
    pub version: &'static str,
}

/// Where a package lies unpacked.
pub struct Folder(pub PathBuf);

impl Package {
    pub fn fetch(&self) -> Folder {
        let Self { name, version, .. } = self;
        let (request, folder) = (format!("{name}@{version}"), format!("{name}-{version}"));
        Folder(match self.registry {
            Registry::Crates => by_cargo(&request, &folder),
            Registry::Npm => by_npm(&request, &folder),
        })
    }
}

/// `cargo info` unpacks a crate, and none of its dependencies.
fn by_cargo(request: &str, folder: &str) -> PathBuf {
    let home = std::env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home.unwrap_or_else(|| std::env::home_dir().unwrap().join(".cargo"));
    let find = || {
        let registries = home.join("registry/src").read_dir().ok()?;
        registries.map(|it| it.unwrap().path().join(folder)).find(|path| path.is_dir())
    };
    find().unwrap_or_else(|| {
        scratch::run(Command::new(env!("CARGO")).args(["info", request]), "");
        find().unwrap_or_else(|| panic!("cargo has not unpacked {request} under {home:?}"))
    })
}

fn by_npm(request: &str, folder: &str) -> PathBuf {
    let folder = workspace().join("target/ports/packages").join(folder);
    let unpacked = folder.join("package");
    if !unpacked.is_dir() {
        std::fs::create_dir_all(&folder).unwrap();
        let run = |program, arguments: [&str; 2]| {
            scratch::run(Command::new(program).args(arguments).current_dir(&folder), "")
        };
        run("tar", ["xzf", run("npm", ["pack", request]).trim()]);
    }
    unpacked
}

impl Folder {
    /// All its files, in a fixed order.
    pub fn paths(&self) -> Vec<PathBuf> {
        fn under(path: &Path) -> Vec<PathBuf> {
            if !path.is_dir() {
                return vec![path.to_owned()];
            }
            path.read_dir().unwrap().flat_map(|entry| under(&entry.unwrap().path())).collect()
        }
        let mut paths = under(&self.0);
        paths.sort();
        paths
    }
}
