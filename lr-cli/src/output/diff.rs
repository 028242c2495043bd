//! A change to a file, as a unified diff that `patch` and `git apply` take.

use similar::TextDiff;
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

const CONTEXT_LINES: usize = 3;

/// `old` and `new` are the file as it is saved, with its byte-order mark and line ends.
pub fn write(path: &Path, old: &str, new: &str, out: &mut dyn Write) -> io::Result<()> {
    if old == new {
        return Ok(());
    }
    let name = header_name(path);
    writeln!(out, "--- {name}\n+++ {name}")?;
    // To `patch` only `\n` ends a line. `similar` would take a lone `\r` for an end too.
    let [old, new] = [old, new].map(|text| Vec::from_iter(text.split_inclusive('\n')));
    let diff = TextDiff::from_slices(&old, &new);
    for hunk in diff.unified_diff().context_radius(CONTEXT_LINES).iter_hunks() {
        writeln!(out, "{}", hunk.header())?;
        for change in hunk.iter_changes() {
            write!(out, "{}{}", change.tag(), change.value())?;
            if !change.value().ends_with('\n') {
                writeln!(out, "\n\\ No newline at end of file")?;
            }
        }
    }
    Ok(())
}

/// The path from the current folder. With `./` before it, it suits `patch -p0` as well as the
/// tools that drop the first part of a path: `git apply` and `patch -p1`.
fn header_name(path: &Path) -> String {
    let here = std::env::current_dir().unwrap_or_default();
    let path = path.strip_prefix(here).unwrap_or(path);
    let plain = PathBuf::from_iter(path.components().filter(|&part| part != Component::CurDir));
    let name = Path::new(".").join(plain).display().to_string();
    let name = name.replace(std::path::MAIN_SEPARATOR, "/");
    if name.contains(char::is_control) {
        // Both tools read C's quotes and octal escapes.
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"./".contains(&byte);
        let spell =
            |byte| if is_plain(byte) { char::from(byte).into() } else { format!("\\{byte:03o}") };
        return format!("\"{}\"", String::from_iter(name.bytes().map(spell)));
    }
    // `patch` ends a name at its first blank, unless a tab follows it.
    if name.contains(' ') { name + "\t" } else { name }
}
