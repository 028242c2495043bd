//! Saving a changed text over the file that it came from, so that nothing else changes.

use crate::failure::{Failure, Outcome};
use crate::formats::source::Source;
use similar::{Algorithm, DiffOp, capture_diff_slices};
use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Puts `text`, a changed `source.text`, in the place of the file. If that fails, the file is as it was.
pub fn save(source: &Source, text: &str) -> Outcome {
    let saved = encode(source, text).and_then(|bytes| replace(source, &bytes));
    saved.map_err(|reason| Failure::cannot("write", &source.name, reason))
}

fn encode(source: &Source, text: &str) -> io::Result<Vec<u8>> {
    let encoding = source.encoding.name();
    let bytes = |text| source.encoding.encode(&as_saved(source, text));
    if bytes(&source.text).as_ref() != Ok(&source.bytes) {
        return Err(io::Error::other(format!("it is not all {encoding}; convert it to UTF-8")));
    }
    let bytes = bytes(text).map_err(|lacking| {
        io::Error::other(format!("{encoding} has no `{lacking}`; convert the file to UTF-8"))
    })?;
    // Latin-1 can happen to be valid UTF-8, and a `\r` can meet a `\n`.
    let again = Source::new(&source.path, bytes);
    if again.text != text {
        return Err(io::Error::other(
            "with its encoding and line ends, the new text would be read back as another",
        ));
    }
    Ok(again.bytes)
}

/// `text` with the file's marks and line ends.
fn as_saved(source: &Source, text: &str) -> String {
    let [old, new] = [&source.text, text].map(|text| Vec::from_iter(text.split('\n')));
    let usual = source.usual_line_end();
    let mut ends = vec![usual; new.len()];
    for step in capture_diff_slices(Algorithm::Myers, &old, &new) {
        if let DiffOp::Equal { old_index, new_index, len } = step {
            let own = source.line_ends.iter().skip(old_index);
            ends[new_index..][..len].iter_mut().zip(own).for_each(|(end, own)| *end = own);
        }
    }
    ends[new.len() - 1] = "";
    let lines: String = new.into_iter().zip(ends).flat_map(|(line, end)| [line, end]).collect();
    let [head, tail] = &source.marks;
    format!("{head}{lines}{tail}")
}

fn replace(source: &Source, bytes: &[u8]) -> io::Result<()> {
    // A link stays a link.
    let path = source.path.canonicalize()?;
    let metadata = fs::metadata(&path)?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    } else if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    // A rename asks only the folder for permission.
    File::options().write(true).open(&path)?;
    let (temporary, file) = create_beside(&path)?;
    let replaced = fill(file, bytes, &metadata).and_then(|()| {
        // As late as can be, since an editor may save at any time.
        if fs::read(&path)? != source.bytes {
            return Err(io::Error::other("it has changed since it was read"));
        }
        fs::rename(&temporary, &path)
    });
    replaced.inspect_err(|_| _ = fs::remove_file(&temporary))
}

fn create_beside(path: &Path) -> io::Result<(PathBuf, File)> {
    let temporary = path.with_file_name(format!(".cargo-lr-{:016x}.tmp", fastrand::u64(..)));
    File::create_new(&temporary).map(|file| (temporary, file))
}

fn fill(mut file: File, bytes: &[u8], like: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root can give a file away, so this may fail.
        _ = fchown(&file, Some(like.uid()), Some(like.gid()));
    }
    file.set_permissions(like.permissions())?;
    file.write_all(bytes)?;
    file.sync_all()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::encoding::Encoding;
    use tempfile::TempDir;

    fn file(bytes: &[u8]) -> (TempDir, Source) {
        let folder = TempDir::new().unwrap();
        let path = folder.path().join("g.y");
        fs::write(&path, bytes).unwrap();
        (folder, Source::read(&path).unwrap())
    }

    fn saved(bytes: &[u8], text: &str) -> Vec<u8> {
        let (folder, source) = file(bytes);
        save(&source, text).unwrap();
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
        fs::read(&source.path).unwrap()
    }

    /// Also checks that nothing is changed or left behind.
    fn refusal(source: &Source, text: &str) -> String {
        let before = fs::read(&source.path).unwrap();
        let Err(Failure::Unusable(reason)) = save(source, text) else { panic!("it was saved") };
        assert_eq!(fs::read(&source.path).unwrap(), before);
        assert_eq!(fs::read_dir(source.path.parent().unwrap()).unwrap().count(), 1);
        reason
    }

    #[test]
    fn the_encoding_and_the_marks_are_kept() {
        for encoding in [Encoding::Utf8, Encoding::Utf16Le, Encoding::Utf16Be] {
            for mark in ["", "\u{feff}"] {
                let bytes = |text| encoding.encode(&format!("{mark}{text}")).unwrap();
                assert_eq!(saved(&bytes("aé\r\n"), "aé\n𝄞\n"), bytes("aé\r\n𝄞\r\n"));
            }
        }
        assert_eq!(saved(b"\xe9\n\x1a", "é\nü\n"), b"\xe9\n\xfc\n\x1a");
    }

    #[test]
    fn old_lines_keep_their_ends_and_new_ones_get_the_usual() {
        let old = b"a\r\nb\nc\r\nd\re";
        assert_eq!(saved(old, "new\na\nb\nd\ne\nf"), b"new\r\na\r\nb\nd\re\r\nf");
        assert_eq!(saved(old, "a\nb"), b"a\r\nb");
        assert_eq!(saved(b"", "a\n"), b"a\n");
    }

    #[test]
    fn nothing_is_lost() {
        let cases: [(&[u8], &str, &str); 6] = [
            (b"\xe9\n", "é→\n", "Latin-1 has no `→`"),
            (b"\xe9 \xc3\xa9\n", "x", "not all Latin-1"),
            (b"a\0\x00\xd8", "x", "not all UTF-16"),
            (b"a\0b", "x", "not all UTF-16"),
            (b"\xe9\n", "Ã©\n", "read back"),
            (b"a\rb\nc\n", "a\n\nb\nc\n", "read back"),
        ];
        for (bytes, text, wanted) in cases {
            let (_folder, source) = file(bytes);
            let reason = refusal(&source, text);
            assert!(reason.contains(wanted), "{reason}");
        }
    }

    #[test]
    fn a_file_that_has_changed_or_is_read_only_is_left_alone() {
        let (_folder, source) = file(b"a\n");
        fs::write(&source.path, "b\n").unwrap();
        assert!(refusal(&source, "c\n").ends_with("it has changed since it was read"));
        let mut permissions = fs::metadata(&source.path).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&source.path, permissions).unwrap();
        assert!(refusal(&Source::read(&source.path).unwrap(), "c\n").ends_with("read-only"));
    }

    #[test]
    #[cfg(unix)]
    fn a_link_is_followed_and_permissions_are_kept() {
        use std::os::unix::fs::{PermissionsExt, symlink};
        let (folder, real) = file(b"a\n");
        let link = folder.path().join("link.y");
        symlink("g.y", &link).unwrap();
        fs::set_permissions(&real.path, fs::Permissions::from_mode(0o750)).unwrap();
        save(&Source::read(&link).unwrap(), "b\n").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(&real.path).unwrap(), b"b\n");
        assert_eq!(fs::metadata(&real.path).unwrap().permissions().mode() & 0o777, 0o750);
    }
}
