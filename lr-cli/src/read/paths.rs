//! The forms of a path: one to compare by, one that Cargo knows it by, and one to show.

use std::path::{Component, Path, PathBuf};

/// With every link followed, so that each file has only one real path.
pub fn real(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// An absolute path with no `..`. A link to a file is not followed, since the package knows the
/// file by the link's name.
pub fn absolute(file: &Path) -> PathBuf {
    let file = std::path::absolute(file).unwrap_or_else(|_| file.to_owned());
    let mut plain = PathBuf::new();
    for part in file.components() {
        if part != Component::ParentDir {
            plain.push(part);
        } else if plain.is_symlink() {
            plain = plain.join(part).canonicalize().unwrap_or(plain);
        } else {
            plain.pop();
        }
    }
    plain
}

/// The way to `path` from the current folder.
pub fn relative(path: &Path) -> PathBuf {
    let path = absolute(path);
    let here = std::env::current_dir().unwrap_or_default();
    let shared = here.ancestors().enumerate().find_map(|(up, above)| {
        let down = path.strip_prefix(above).ok()?;
        Some(PathBuf::from_iter(std::iter::repeat_n("..", up)).join(down))
    });
    let way = shared.unwrap_or(path);
    if way.as_os_str().is_empty() { ".".into() } else { way }
}
