//! All that a report shows: the words, and the lines on which a label begins or ends.

use super::line::{Anchor, Line};
use super::marks::{self, Mark};
use super::visible;
use crate::characters;
use crate::report::diagnostic::Diagnostic;
use crate::report::position::Position;
use alloc::{format, string::String, vec::Vec};
use core::{fmt, ops::Range};

#[derive(Clone, Debug)]
pub struct Excerpt {
    pub message: String,
    pub name: String,
    /// Of the primary label.
    #[cfg_attr(not(feature = "report"), expect(dead_code))]
    pub position: Option<Position>,
    /// In order.
    pub lines: Vec<Line>,
}

impl Excerpt {
    pub fn new(diagnostic: &Diagnostic, name: &dyn fmt::Display, source: &[u8]) -> Self {
        let marks = marks::marks(diagnostic, |span| mended(source, span));
        let anchors = anchors(source, &marks);
        let position_of = |mark: &Mark| anchors.iter().find(|anchor| anchor.0 == mark.span.start);
        let mut lines = Vec::<Line>::new();
        for own in anchors.chunk_by(|a, b| a.1.line == b.1.line) {
            let number = own[0].1.line;
            let start = own[0].0 - own[0].1.byte_column;
            // To fold one line would save nothing.
            if lines.last().is_some_and(|last| last.number + 2 == number) {
                let between = characters::line_start(source, characters::floor(source, start - 1));
                lines.push(Line::new(source, number - 1, between, &[], &marks));
            }
            lines.push(Line::new(source, number, start, own, &marks));
        }
        Self {
            message: visible::phrase(&diagnostic.message),
            name: visible::phrase(&format!("{name}")),
            position: marks.first().and_then(position_of).map(|anchor| anchor.1),
            lines,
        }
    }

    /// The runs of lines with none left out.
    pub fn passages(&self) -> impl Iterator<Item = &[Line]> {
        self.lines.chunk_by(|a, b| a.number + 1 == b.number)
    }
}

/// `span` within the source, as whole characters, and less a line end that it finishes with.
fn mended(source: &[u8], span: Range<usize>) -> Range<usize> {
    let start = characters::floor(source, span.start);
    if span.is_empty() || span.end <= start || start == source.len() {
        return start..start;
    }
    let last = characters::floor(source, span.end.min(source.len()) - 1);
    start
        ..characters::at(source, last)
            .filter(|character| character.0 != '\n')
            .map_or(last, |character| character.1)
}

/// In order, so that the source is read once.
fn anchors(source: &[u8], marks: &[Mark]) -> Vec<Anchor> {
    let mut offsets =
        Vec::from_iter(marks.iter().flat_map(|mark| [mark.span.start, mark.span.end]));
    offsets.sort_unstable();
    offsets.dedup();
    let advance = |last: &mut Anchor, offset| {
        *last = (offset, last.1.after(&source[last.0..offset]));
        Some(*last)
    };
    offsets.into_iter().scan((characters::origin(source), Position::default()), advance).collect()
}
