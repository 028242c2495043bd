//! A file's text, however it was saved.

use super::encoding::{self, Decoded};
use super::fault::Fault;
use crate::failure::{Failure, Outcome};
use encoding_rs::{Encoding, UTF_8};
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
    pub name: String,
    /// With `\n` at the end of each line.
    pub text: String,
    /// The file as it was read.
    pub bytes: Vec<u8>,
    pub encoding: &'static Encoding,
    /// The runs of `bytes` that are no character. `text` has U+FFFD for each.
    undecodable: Vec<Range<usize>>,
    /// The file's own end of each line that has one.
    pub line_ends: Vec<&'static str>,
    /// What stands around the text: byte-order marks, and DOS's marks for the end of a file.
    pub marks: [String; 2],
    line_starts: Vec<usize>,
    /// For each offset in `text`, that in `bytes`.
    saved_offsets: OnceCell<Vec<usize>>,
}

impl Source {
    pub fn read(path: &Path) -> Outcome<Self> {
        let bytes =
            std::fs::read(path).map_err(|error| Failure::cannot("read", path.display(), error))?;
        Ok(Self::new(path, bytes))
    }

    pub fn new(path: &Path, bytes: Vec<u8>) -> Self {
        let Decoded { text: decoded, encoding, undecodable } = encoding::decode(&bytes);
        let (head, body) =
            decoded.split_at(decoded.len() - decoded.trim_start_matches('\u{feff}').len());
        let (mut rest, tail) = body.split_at(body.trim_end_matches('\x1a').len());
        let (mut text, mut line_ends, mut line_starts) = (String::new(), Vec::new(), vec![0]);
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
            name: path.display().to_string(),
            text: text + rest,
            bytes,
            encoding,
            undecodable,
            line_ends,
            marks: [head, tail].map(str::to_owned),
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

    /// Where `offset` is in the file as it was saved.
    pub fn saved_offset(&self, offset: usize) -> usize {
        self.saved_offsets()[offset]
    }

    fn saved_offsets(&self) -> &[usize] {
        self.saved_offsets.get_or_init(|| {
            let width = |character| encoding::width(character, self.encoding);
            let mut undecodable = self.undecodable.iter().peekable();
            let mut line_ends = self.line_ends.iter();
            let mut saved = self.marks[0].chars().map(width).sum();
            let mut all = Vec::new();
            for character in self.text.chars() {
                all.extend(std::iter::repeat_n(saved, character.len_utf8()));
                saved += match undecodable.next_if(|run| run.start == saved) {
                    Some(run) => run.len(),
                    None if character == '\n' => {
                        line_ends.next().map_or(0, |end| end.chars().map(width).sum())
                    }
                    None => width(character),
                };
            }
            all.push(saved);
            all
        })
    }

    /// A fault for each run of bytes that is no character, in order.
    pub fn undecodable(&self) -> impl Iterator<Item = Fault> {
        self.undecodable.iter().map(|run| {
            let start = self.saved_offsets().partition_point(|&saved| saved < run.start);
            let place = start..start + char::REPLACEMENT_CHARACTER.len_utf8();
            let byte = self.bytes[run.start];
            let message = match self.encoding == UTF_8 {
                true => format!("the byte {byte:#04x} is not UTF-8; convert the file to UTF-8"),
                false => "this is half a character of UTF-16".to_owned(),
            };
            Fault::new(&place, message)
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
        let first = self.undecodable().next();
        first.map_or(Ok(()), |fault| Err(self.malformed(fault.place.start, &fault.message)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_are_those_of_the_saved_file() {
        let utf16 = encoding::encode("\u{feff}𝄞\r\nx", encoding_rs::UTF_16BE);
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
