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
}

/// A text, and where each of its lines begins. A line may end in any way.
pub struct Source<'s> {
    name: &'s str,
    bytes: &'s [u8],
    starts: Vec<usize>,
}

impl<'s> Source<'s> {
    pub fn new(name: &'s str, bytes: &'s [u8]) -> Self {
        let ends_line = |&at: &usize| {
            bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')
        };
        let starts =
            [0].into_iter().chain((0..bytes.len()).filter(ends_line).map(|at| at + 1)).collect();
        Self { name, bytes, starts }
    }

    /// The message, its place, and the line with the span underlined. The column counts bytes.
    pub fn show(&self, Problem { span, message }: &Problem) -> String {
        let line = self.starts.partition_point(|&start| start <= span.start);
        let (before, after) =
            self.bytes[self.starts[line - 1]..].split_at(span.start - self.starts[line - 1]);
        let before = before.strip_prefix("\u{feff}".as_bytes()).unwrap_or(before);
        let column = 1 + before.len();
        let before = printable(&before[before.len().saturating_sub(CONTEXT)..]);
        let after = after[..after.len().min(CONTEXT)]
            .split(|byte| b"\n\r".contains(byte))
            .next()
            .unwrap_or_default();
        let width = printable(&after[..after.len().min(span.len())]).chars().count();
        let (margin, indent) =
            (" ".repeat(line.to_string().len()), " ".repeat(before.chars().count()));
        format!(
            "error: {message}\n{margin}--> {}:{line}:{column}\n{line} | {before}{}\n{margin} | {indent}{}",
            self.name,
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
    let shown =
        Source::new("f", b"a\r\nb\rc\n\t\xff\x1b bad x\r\nmore").show(&Problem::new(11..14, "no"));
    assert_eq!(shown, "error: no\n --> f:4:5\n4 |     \u{fffd}\u{fffd} bad x\n  |        ^^^");
}
