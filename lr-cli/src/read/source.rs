//! A file's text, however it was saved.

use super::fault::{Fault, Place};
use crate::failure::{Failure, Outcome};
use crate::shown;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use std::cell::OnceCell;
use std::ops::Range;
use std::path::{Path, PathBuf};

/// Both count from 1, and the column in characters.
#[derive(Clone, Copy)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

pub struct Source {
    pub path: PathBuf,
    /// The path for messages. It cannot steer a terminal.
    pub name: String,
    /// With `\n` at the end of each line, and U+FFFD for bytes that are no character.
    pub text: String,
    /// The file as it was read.
    pub bytes: Vec<u8>,
    pub encoding: &'static Encoding,
    /// The file's own end of each line that has one.
    pub line_ends: Vec<&'static str>,
    /// The byte-order marks before the text.
    pub head: String,
    /// DOS's marks for the end of a file, after the text.
    pub tail: String,
    line_starts: Vec<usize>,
    /// The offset in `bytes` of each offset in `text`. Most files never need it.
    saved_offsets: OnceCell<Vec<usize>>,
}

impl Source {
    pub fn read(path: &Path) -> Outcome<Self> {
        let bytes =
            std::fs::read(path).map_err(|error| Failure::cannot("read", path.display(), error))?;
        Ok(Self::new(path, bytes))
    }

    pub fn new(path: &Path, bytes: Vec<u8>) -> Self {
        let encoding = Encoding::for_bom(&bytes).map_or(UTF_8, |(encoding, _)| encoding);
        let (decoded, _) = encoding.decode_without_bom_handling(&bytes);
        let body = decoded.trim_start_matches('\u{feff}');
        let mut rest = body.trim_end_matches('\x1a');
        let head = decoded[..decoded.len() - body.len()].to_owned();
        let tail = body[rest.len()..].to_owned();
        let mut text = String::new();
        let mut line_ends = Vec::new();
        let mut line_starts = vec![0];
        while let Some(length) = rest.find(['\r', '\n']) {
            let end = ["\r\n", "\r"].into_iter().find(|end| rest[length..].starts_with(end));
            let end = end.unwrap_or("\n");
            text.extend([&rest[..length], "\n"]);
            line_ends.push(end);
            line_starts.push(text.len());
            rest = &rest[length + end.len()..];
        }
        Self {
            path: path.to_owned(),
            name: shown::printable(&path.to_string_lossy()),
            text: text + rest,
            bytes,
            encoding,
            line_ends,
            head,
            tail,
            line_starts,
            saved_offsets: OnceCell::new(),
        }
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        Position { line, column: 1 + self.text[self.line_starts[line - 1]..offset].chars().count() }
    }

    /// The line with this `number` from 1, without its end.
    pub fn line(&self, number: usize) -> Range<usize> {
        let end = self.line_starts.get(number).map_or(self.text.len(), |next| next - 1);
        self.line_starts[number - 1]..end
    }

    /// The end that most lines have.
    pub fn usual_line_end(&self) -> &'static str {
        let count = |end: &&str| self.line_ends.iter().filter(|own| *own == end).count();
        // The last wins a tie.
        ["\r", "\r\n", "\n"].into_iter().max_by_key(count).unwrap_or("\n")
    }

    /// `text` in the file's encoding. `encoding_rs` writes no UTF-16, so the standard library does.
    pub fn encode(&self, text: &str) -> Vec<u8> {
        if self.encoding == UTF_16LE {
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        } else if self.encoding == UTF_16BE {
            text.encode_utf16().flat_map(u16::to_be_bytes).collect()
        } else {
            text.into()
        }
    }

    /// Where `offset` is in the file as it was saved.
    pub fn saved_offset(&self, offset: usize) -> usize {
        self.saved_offsets.get_or_init(|| {
            let mut line_ends = self.line_ends.iter();
            let mut saved = self.encode(&self.head).len();
            let mut all = Vec::new();
            for character in self.text.chars() {
                all.extend(std::iter::repeat_n(saved, character.len_utf8()));
                saved += match character {
                    '\n' => line_ends.next().map_or(0, |end| self.encode(end).len()),
                    _ if self.encoding != UTF_8 => 2 * character.len_utf16(),
                    char::REPLACEMENT_CHARACTER => {
                        let stray =
                            str::from_utf8(&self.bytes[saved..self.bytes.len().min(saved + 3)]);
                        stray.err().and_then(|error| error.error_len()).unwrap_or(3)
                    }
                    _ => character.len_utf8(),
                };
                // The last character may be cut off.
                saved = saved.min(self.bytes.len());
            }
            all.push(saved);
            all
        })[offset]
    }

    /// A fault for each U+FFFD within `place` that stands for bytes that are no character.
    pub fn undecodable(&self, place: Place) -> impl Iterator<Item = Fault> {
        let found = self.text[place.clone()].match_indices(char::REPLACEMENT_CHARACTER);
        found.filter_map(move |(offset, replacement)| {
            let start = place.start + offset;
            let saved = &self.bytes[self.saved_offset(start)..];
            let message = match self.encoding == UTF_8 {
                _ if saved.starts_with(&self.encode(replacement)) => return None,
                true => {
                    format!("the byte {:#04x} is not UTF-8; convert the file to UTF-8", saved[0])
                }
                false => "this is half a character of UTF-16".to_owned(),
            };
            Some(Fault::new(&(start..start + replacement.len()), message))
        })
    }

    /// The name of the file's grammar, if it has no type to go by.
    pub fn type_name(&self) -> TokenStream {
        let stem = self.path.file_stem().unwrap_or_default().to_string_lossy();
        let stem = stem.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        let prefix = if stem.starts_with(|c: char| c.is_ascii_alphabetic()) { "" } else { "g" };
        TokenTree::Ident(Ident::new(&format!("{prefix}{stem}"), Span::call_site())).into()
    }

    /// For a file that cannot be read as a grammar at all.
    pub fn malformed(&self, offset: usize, reason: &str) -> Failure {
        let Position { line, column } = self.position(offset);
        let place = format!("{}:{line}:{column}", self.name);
        Failure::Malformed { place, offset, reason: reason.to_owned() }
    }

    /// Fails for a file with a zero byte, which no format has.
    pub fn refuse_binary(&self) -> Outcome {
        let reason = "this is a zero byte, so the file is not text, or is UTF-16 with no \
            byte-order mark; save it as UTF-8";
        self.text.find('\0').map_or(Ok(()), |offset| Err(self.malformed(offset, reason)))
    }

    /// Fails unless all of the file is text.
    pub fn require_text(&self) -> Outcome {
        self.refuse_binary()?;
        let first = self.undecodable(0..self.text.len()).next();
        first.map_or(Ok(()), |fault| Err(self.malformed(fault.place.start, &fault.message)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_are_those_of_the_saved_file() {
        let utf16 = Vec::from_iter("\u{feff}𝄞\r\nx".encode_utf16().flat_map(u16::to_be_bytes));
        let cases: [(&[u8], [usize; 3]); 6] = [
            ("é\nx".as_bytes(), [2, 3, 4]),
            ("\u{feff}é\r\nx".as_bytes(), [5, 7, 8]),
            (b"\xe9\rx\x1a", [1, 2, 3]),
            (b"\xe9\xc3\xa9\r\nx", [3, 5, 6]),
            (b"\xff\xfe\x00\xd8\n\0x\0", [4, 6, 8]),
            (&utf16, [6, 10, 12]),
        ];
        for (bytes, wanted) in cases {
            let source = Source::new(Path::new("g.y"), bytes.to_vec());
            let x = source.text.find('x').unwrap();
            assert_eq!([x - 1, x, x + 1].map(|at| source.saved_offset(at)), wanted, "{bytes:?}");
            let Position { line, column } = source.position(x);
            assert_eq!((line, column, source.line(2)), (2, 1, x..x + 1));
        }
    }
}
