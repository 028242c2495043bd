//! The line and column of an offset.

use crate::characters;
use core::fmt;

/// The line and column of a byte offset, with the column in three units.
///
/// **The fields count from 0**, as a language server does. `Display` counts from 1, as people do,
/// and gives `line:column` with the column in characters.
///
/// A line ends with LF, CRLF or CR. A byte-order mark is not part of the first line. A tab is one
/// character, and so is each invalid sequence that `String::from_utf8_lossy` would replace.
///
/// ```
/// let position = lr_rt::Position::new("one\r\n😀 two", 10);
/// assert_eq!(position.line, 1);
/// assert_eq!((position.byte_column, position.char_column, position.utf16_column), (5, 2, 3));
/// assert_eq!(position.to_string(), "2:3");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// The number of lines before it.
    pub line: usize,
    /// The number of bytes before it on its line.
    pub byte_column: usize,
    /// The number of `char`s before it on its line.
    pub char_column: usize,
    /// The number of UTF-16 code units before it on its line. The Language Server Protocol uses
    /// these by default.
    pub utf16_column: usize,
}

impl Position {
    /// Finds the position of the byte `offset` in `source`, which need not be UTF-8. It reads all
    /// the text before the offset.
    ///
    /// An offset inside a character or a CRLF counts as the start of that, and one beyond the
    /// source as its end.
    #[must_use]
    pub fn new(source: &(impl AsRef<[u8]> + ?Sized), offset: usize) -> Self {
        let source = source.as_ref();
        let before = characters::origin(source)..characters::floor(source, offset);
        Self::default().after(&source[before])
    }

    /// Moves over `text`, which is whole characters.
    pub(super) fn after(mut self, mut text: &[u8]) -> Self {
        let lines = characters::count_line_ends(text);
        if lines > 0 {
            self = Self { line: self.line + lines, ..Self::default() };
            text = &text[characters::line_start(text, text.len())..];
        }
        self.byte_column += text.len();
        for chunk in text.utf8_chunks() {
            let count = chunk.valid().chars().count() + usize::from(!chunk.invalid().is_empty());
            // Just the characters of four bytes are pairs of surrogates.
            let pairs = chunk.valid().bytes().filter(|&byte| byte >= 0xf0).count();
            self.char_column += count;
            self.utf16_column += count + pairs;
        }
        self
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line + 1, self.char_column + 1)
    }
}
