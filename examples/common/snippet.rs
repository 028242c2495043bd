//! An error under its source line.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use std::fmt::{Debug, Display};
use std::ops::Range;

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

    /// The message, its place, and the span's first line with the span underlined.
    pub fn show(&self, Problem { span, message }: &Problem) -> String {
        let number = self.starts.partition_point(|&start| start <= span.start);
        let (start, end) =
            (self.starts[number - 1], *self.starts.get(number).unwrap_or(&self.bytes.len()));
        let [before, marked, after] =
            [start..span.start, span.start..span.end.min(end), span.end.min(end)..end]
                .map(|part| printable(&self.bytes[part]));
        let marked_at = before.len()..before.len() + marked.len();
        let snippet = Snippet::source(before + &marked + &after).path(self.name).line_start(number);
        let snippet = snippet.annotation(AnnotationKind::Primary.span(marked_at));
        Renderer::plain().render(&[Level::ERROR.primary_title(message).element(snippet)])
    }
}

/// The file need not be UTF-8, and its control characters must not reach the terminal.
fn printable(bytes: &[u8]) -> String {
    let text = String::from_utf8_lossy(bytes).replace(['\r', '\n', '\u{feff}'], "");
    text.replace(|c: char| c.is_control() && c != '\t', "\u{fffd}")
}

#[test]
fn the_span_is_underlined_whatever_the_line_ends() {
    let shown =
        Source::new("f", b"a\r\nb\rc\n\t\xff\x1b bad x\r\nmore").show(&Problem::new(11..14, "no"));
    assert_eq!(shown, "error: no\n --> f:4:5\n  |\n4 |     \u{fffd}\u{fffd} bad x\n  |        ^^^");
}
