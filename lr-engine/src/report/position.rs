//! The line and column of an offset.

use crate::characters;
use core::fmt;

/// A line, and a column in three units. **The fields count from 0**, as a language server does;
/// `Display` counts from 1, as people do, and gives `line:column` in characters.
///
/// A line ends with LF, CRLF or CR. A byte-order mark is no part of the first line. A tab is one
/// character, and so is what `String::from_utf8_lossy` would replace by one U+FFFD.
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
    /// The same in `char`s.
    pub char_column: usize,
    /// The same in UTF-16 code units, which the Language Server Protocol uses by default.
    pub utf16_column: usize,
}

impl Position {
    /// Where the byte `offset` is in `source`, which need not be UTF-8. It reads all that is before.
    ///
    /// An offset inside a character or a CRLF is taken for its start, and one beyond the source
    /// for the end.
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
