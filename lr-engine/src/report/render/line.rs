//! One line of source as it is shown. Of a long one, only what is near the ends of marks is read.

use super::marks::Mark;
use super::visible;
use crate::characters;
use crate::report::position::Position;
use alloc::{string::String, vec::Vec};
use core::iter::successors;

/// A line of up to this many characters is shown whole.
const MAX_WHOLE: usize = 120;
/// What is kept of a longer one: before the first mark and after the last, and on the inner sides.
const OUTER_CONTEXT: usize = 36;
const INNER_CONTEXT: usize = 16;
const CUT: &str = "...";

#[derive(Clone, Debug)]
pub struct Line {
    /// From 0.
    pub number: usize,
    /// Where it begins in the source.
    pub start: usize,
    /// It ends with LF, or with CRLF where the source does.
    pub text: String,
    /// With spans in `text`, and the column in the source at which each begins.
    pub marks: Vec<(Mark, usize)>,
}

/// An offset at which a mark begins or ends.
pub type Anchor = (usize, Position);

impl Line {
    /// The line that begins at `start`, with its `anchors` in order, and its parts of `marks`.
    pub fn new(
        source: &[u8],
        number: usize,
        start: usize,
        anchors: &[Anchor],
        marks: &[Mark],
    ) -> Self {
        let mut line = Self { number, start, text: String::new(), marks: Vec::new() };
        let is_long = onwards(source, start).nth(MAX_WHOLE + 1).is_some();
        let mut at = start;
        let mut places = Vec::new();
        for &(anchor, _) in anchors {
            let (after, before) = match places.is_empty() {
                true => (0, OUTER_CONTEXT),
                false => (INNER_CONTEXT, INNER_CONTEXT),
            };
            let stop = ahead(source, at, after);
            let resume = back(source, anchor, before, at);
            if is_long && ahead(source, stop, CUT.len()) < resume {
                line.copy(source, at, stop);
                line.text.push_str(CUT);
                at = resume;
            }
            line.copy(source, at, anchor);
            places.push(line.text.len());
            at = anchor;
        }
        let end = ahead(source, at, if is_long { OUTER_CONTEXT } else { MAX_WHOLE });
        line.copy(source, at, end);
        if source.get(end).is_some_and(|&byte| !characters::is_line_end(byte)) {
            line.text.push_str(CUT);
        }
        line.mark(anchors, &places, marks);
        line.text.push_str(if source[end..].starts_with(b"\r\n") { "\r\n" } else { "\n" });
        line
    }

    fn copy(&mut self, source: &[u8], start: usize, end: usize) {
        self.text.extend(String::from_utf8_lossy(&source[start..end]).chars().map(visible::letter));
    }

    /// A mark of several lines is under each that is shown, and has its text at the first.
    fn mark(&mut self, anchors: &[Anchor], places: &[usize], marks: &[Mark]) {
        let find = |offset| anchors.binary_search_by_key(&offset, |anchor| anchor.0).ok();
        let blanks = self.text.bytes().take_while(|byte| b" \t".contains(byte)).count();
        for mark in marks {
            let end = find(mark.span.end).map_or(self.text.len(), |index| places[index]);
            if let Some(index) = find(mark.span.start) {
                let part = Mark { span: places[index]..end, ..mark.clone() };
                self.marks.push((part, anchors[index].1.char_column));
            } else if mark.span.contains(&self.start) && blanks < end {
                self.marks.push((Mark { span: blanks..end, text: None, ..*mark }, blanks));
            }
        }
    }
}

/// `offset`, and the end of each character from there to the end of the line.
fn onwards(source: &[u8], offset: usize) -> impl Iterator<Item = usize> {
    successors(Some(offset), |&at| {
        characters::at(source, at)
            .filter(|character| character.0 != '\n')
            .map(|character| character.1)
    })
}

/// The offset `count` characters after `offset`, or else the end of the line.
fn ahead(source: &[u8], offset: usize, count: usize) -> usize {
    onwards(source, offset).take(count + 1).last().unwrap_or(offset)
}

/// The offset `count` characters before `offset`, or else `limit`.
fn back(source: &[u8], offset: usize, count: usize, limit: usize) -> usize {
    let step = |at: usize, _| if at > limit { characters::floor(source, at - 1) } else { at };
    (0..count).fold(offset, step)
}
