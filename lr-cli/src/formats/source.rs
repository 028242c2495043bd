//! A file's text, however it was saved.

use crate::failure::{Failure, Outcome};
use std::path::Path;

pub struct Source {
    pub name: String,
    /// With `\n` at the end of each line.
    pub text: String,
}

impl Source {
    pub fn read(path: &Path) -> Outcome<Self> {
        let name = path.display().to_string();
        let bytes = std::fs::read(path)
            .map_err(|error| Failure::Unusable(format!("cannot read {name}: {error}")))?;
        let text = decode(&bytes);
        if text.contains('\0') {
            return Err(Failure::Unusable(format!("{name} is not a text file")));
        }
        let text = text
            .trim_start_matches('\u{feff}')
            .trim_end_matches('\x1a')
            .replace("\r\n", "\n")
            .replace('\r', "\n");
        Ok(Self { name, text })
    }

    /// The line and the column of `offset`, both from 1.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let before = &self.text[..offset];
        (
            1 + before.matches('\n').count(),
            1 + before.chars().rev().take_while(|&c| c != '\n').count(),
        )
    }

    /// For a file that cannot be read as a grammar at all.
    pub fn unusable(&self, offset: usize, reason: &str) -> Failure {
        let (line, column) = self.position(offset);
        Failure::Unusable(format!("{}:{line}:{column}: {reason}", self.name))
    }
}

/// UTF-16 is known by its mark, or by the zero in an ASCII character. What is not UTF-8 is Latin-1.
fn decode(bytes: &[u8]) -> String {
    let unit = match bytes {
        [0xFF, 0xFE, ..] | [1..0x80, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, 1..0x80, ..] => u16::from_be_bytes,
        _ => {
            let chunks = bytes.utf8_chunks();
            return chunks
                .flat_map(|chunk| {
                    chunk
                        .valid()
                        .chars()
                        .chain(chunk.invalid().iter().map(|&byte| char::from(byte)))
                })
                .collect();
        }
    };
    String::from_utf16_lossy(
        &bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect::<Vec<_>>(),
    )
}
