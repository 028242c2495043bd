//! Saving a changed text over the file that it came from, so that nothing else changes.

use crate::failure::{Failure, Outcome};
use crate::read::source::Source;
use similar::{Algorithm, DiffOp, capture_diff_slices};
use std::fs::{self, File};
use std::io::{self, Write};

/// Puts `text`, a changed `source.text`, in the place of the file. If that fails, the file is as it
/// was.
pub fn save(source: &Source, text: &str) -> Outcome {
    source.require_text()?;
    let saved = encode(source, text).and_then(|bytes| replace(source, &bytes));
    saved.map_err(|reason| Failure::cannot("write", &source.name, reason))
}

fn encode(source: &Source, text: &str) -> io::Result<Vec<u8>> {
    let bytes = source.encode(&as_saved(source, text));
    // A line that ends in `\r` and an empty one that ends in `\n` would be read back as one line.
    let again = Source::new(&source.path, bytes);
    if again.text != text {
        let reason = "with its line ends, the new text would be read back as another";
        return Err(io::Error::other(reason));
    }
    Ok(again.bytes)
}

/// `text` with the file's marks and line ends.
pub fn as_saved(source: &Source, text: &str) -> String {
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
    format!("{}{lines}{}", source.head, source.tail)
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
    let mut temporary = tempfile::NamedTempFile::new_in(path.with_file_name(""))?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root can give a file away, so this may fail.
        _ = fchown(&temporary, Some(metadata.uid()), Some(metadata.gid()));
    }
    temporary.as_file().set_permissions(metadata.permissions())?;
    temporary.write_all(bytes)?;
    temporary.as_file().sync_all()?;
    // As late as can be, since an editor may save at any time.
    if fs::read(&path)? != source.bytes {
        return Err(io::Error::other("it has changed since it was read"));
    }
    temporary.persist(&path)?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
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
        let Err(Failure::Unusable(reason) | Failure::Malformed { reason, .. }) = save(source, text)
        else {
            panic!("it was saved")
        };
        assert_eq!(fs::read(&source.path).unwrap(), before);
        assert_eq!(fs::read_dir(source.path.parent().unwrap()).unwrap().count(), 1);
        reason
    }

    #[test]
    fn the_encoding_and_the_marks_are_kept() {
        assert_eq!(saved("\u{feff}aé\r\n".as_bytes(), "aé\n𝄞\n"), "\u{feff}aé\r\n𝄞\r\n".as_bytes());
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes =
                |text| Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(order));
            assert_eq!(saved(&bytes("aé\r\n"), "aé\n𝄞\n"), bytes("aé\r\n𝄞\r\n"));
        }
        assert_eq!(saved(b"a\n\x1a", "a\nb\n"), b"a\nb\n\x1a");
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
        let cases: [(&[u8], &str, &str); 4] = [
            (b"\xe9 \xc3\xa9\n", "x", "0xe9 is not UTF-8"),
            (b"\xff\xfea\0\x00\xd8", "x", "half a character"),
            (b"\xff\xfea\0b", "x", "half a character"),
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
