//! An error under its source line.

use std::fmt::{Debug, Display};
use std::ops::Range;

/// The most bytes of a line to show on each side of an error's start.
const CONTEXT: usize = 70;

/// A message about some bytes of a source.
#[derive(Debug, PartialEq, Eq)]
pub struct Problem {
    pub span: Range<usize>,
    pub message: String,
}

impl<L: Debug, A> From<lr_rt::Error<L, A>> for Problem {
    fn from(error: lr_rt::Error<L, A>) -> Self {
        Self::new(error.span(), error)
    }
}

impl Problem {
    pub fn new(span: Range<usize>, message: impl Display) -> Self {
        Self { span, message: message.to_string() }
    }

    /// The message, its place, and the line with the span underlined. A line may end in any way.
    pub fn show(&self, name: &str, source: &[u8]) -> String {
        let is_break = |byte: &u8| matches!(byte, b'\n' | b'\r');
        let (before, after) = source.split_at(self.span.start);
        let pairs = before.windows(2).filter(|pair| pair == b"\r\n").count();
        let number = (1 + before.iter().filter(|byte| is_break(byte)).count() - pairs).to_string();
        let before = before.strip_prefix("\u{feff}".as_bytes()).unwrap_or(before);
        let before = before.rsplit(is_break).next().unwrap_or_default();
        let after = after.split(is_break).next().unwrap_or_default();
        let column = 1 + String::from_utf8_lossy(before).chars().count();

        let before = printable(&before[before.len().saturating_sub(CONTEXT)..]);
        let after = &after[..after.len().min(CONTEXT)];
        let width = printable(&after[..after.len().min(self.span.len())]).chars().count();
        let (margin, indent) = (" ".repeat(number.len()), " ".repeat(before.chars().count()));
        format!(
            "error: {}\n{margin}--> {name}:{number}:{column}\n{number} | {before}{}\n{margin} | {indent}{}",
            self.message,
            printable(after),
            "^".repeat(width.max(1)),
        )
    }
}

/// A file's control characters must not reach the terminal.
fn printable(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).replace('\t', "    ").replace(char::is_control, "\u{fffd}")
}

#[test]
fn the_span_is_underlined_whatever_the_line_ends() {
    let shown = Problem::new(11..14, "no").show("f", b"a\r\nb\rc\n\t\xff\x1b bad x\r\nmore");
    assert_eq!(shown, "error: no\n --> f:4:5\n4 |     \u{fffd}\u{fffd} bad x\n  |        ^^^");
}
