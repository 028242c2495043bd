//! Finding the line ends in a gap, and the margin after them.

use super::reader::Reader;
use super::words::{blanks_before, is_among};
use crate::input::layout::Line;
use crate::mark::Gap;
use crate::span::Span;
use crate::tables::{DfaState, Lexicon, PatternTrait, Start, Tables};

impl Reader<'_> {
    /// What `gap` holds, which lies between two tokens.
    pub fn line(&mut self, gap: Span) -> Line {
        let has_margins = self.tables.layout.has_margins();
        let after = self.after_line_end(gap, has_margins);
        let is_first = gap.start == self.lexicon.origin(self.text);
        let start = after.or(is_first.then_some(gap.start)).filter(|_| has_margins);
        Line {
            gap: kind(gap, after.is_some()),
            margin: start.map(|start| self.margin(start, gap.end)),
        }
    }

    /// The blanks and tabs from `start` on. A form feed begins them again.
    fn margin(&self, start: usize, limit: usize) -> Span {
        let mut margin = Span::at(start);
        while margin.end < limit && matches!(self.text[margin.end], b' ' | b'\t' | b'\x0C') {
            margin.end += 1;
            if self.text[margin.end - 1] == b'\x0C' {
                margin.start = margin.end;
            }
        }
        margin
    }

    /// The gap that is being read, as far as `at`. Each part of it is searched once.
    pub fn gap_to(&mut self, at: usize) -> Gap {
        let Span { start, end } = self.searched.span;
        if at > end && !self.searched.has_line_end {
            self.searched.has_line_end =
                self.after_line_end(Span { start: end, end: at }, false).is_some();
            self.searched.span.end = at;
        }
        kind(Span { start, end: at }, self.searched.has_line_end)
    }

    /// Whether no token stands before `at` on its line. The last one may have ended with the line.
    pub fn is_line_start(&mut self, at: usize) -> bool {
        let end = self.searched.span.start;
        let ends_token = |start| {
            let all = self.lexicon.start(Start::LineEnds);
            all.and_then(|all| self.lexicon.shortest(all, &self.text[start..end]))
                == Some(end - start)
        };
        end == self.lexicon.origin(self.text) && !self.starts_within_line
            || (end.saturating_sub(MAX_LINE_END)..end).any(ends_token)
            || self.gap_to(at) == Gap::LineEnd
    }

    /// Whether `at` is among the blanks after a line end, which belong to no token if margins count.
    pub fn is_in_margin(&mut self, at: usize) -> bool {
        self.tables.layout.has_margins()
            && matches!(self.text[at], b' ' | b'\t')
            && self.gap_to(at) == Gap::LineEnd
    }

    /// Whether the skips from `at` on reach a line end, or the end of the text.
    pub fn skips_to_line_end(&mut self, at: usize) -> bool {
        let mut end = at;
        while let Some((_, next)) = self.skip(Span { start: end, end: self.text.len() }, false) {
            end = next;
        }
        end == self.text.len() || self.after_line_end(Span { start: at, end }, false).is_some()
    }

    /// Whether some byte in `gap` could begin a skip that joins lines.
    #[inline]
    pub fn may_join(&self, gap: Span) -> bool {
        let Some(joins) = self.lexicon.start(Start::Joins) else { return false };
        self.text[gap.range()].iter().any(|&byte| self.lexicon.step(joins, byte).is_some())
    }

    /// Where a line end in `gap` ends, which is the last if that `is_wanted`. One that is joined does not count.
    fn after_line_end(&mut self, gap: Span, is_last_wanted: bool) -> Option<usize> {
        let Self { lexicon, text, .. } = *self;
        let line_ends = lexicon.start(Start::LineEnds)?;
        let found = find(lexicon, line_ends, text, gap, is_last_wanted)?;
        if !self.may_join(gap) {
            return Some(found);
        }
        let mut found = None;
        let mut rest = gap;
        while rest.start < rest.end {
            let skip = self.skip(rest, found.is_some() || gap.start == lexicon.origin(text));
            let piece = Span { end: skip.map_or(rest.end, |(_, end)| end), ..rest };
            if skip.is_none_or(|(pattern, _)| !lexicon.has(pattern, PatternTrait::JoinsLines)) {
                found = find(lexicon, line_ends, text, piece, true).or(found);
            }
            rest.start = piece.end;
        }
        found
    }
}

/// What [`Reader::line`] gives for a `gap` that is just blanks, or has only those after a line end. It must have
/// no skip that joins lines.
#[inline(always)]
pub fn usual_line(tables: &Tables, text: &[u8], gap: Span) -> Option<Line> {
    let line_ends = tables.lexicon?.line_end_bytes;
    let length = gap.end - gap.start;
    // The first token has a margin too.
    if line_ends == 0 || tables.layout.has_margins() && gap.start <= BYTE_ORDER_MARK.len() {
        return None;
    } else if (length == 0) | (length == 1) & (*text.get(gap.start)? == b' ') {
        return Some(Line {
            gap: if length == 0 { Gap::Nothing } else { Gap::Space },
            margin: None,
        });
    }
    let start = blanks_before(text, gap.end)?;
    if start <= gap.start {
        return Some(Line { gap: Gap::Space, margin: None });
    }
    let margin = tables.layout.has_margins().then_some(Span { start, end: gap.end });
    is_among(line_ends, text[start - 1]).then_some(Line { gap: Gap::LineEnd, margin })
}

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// In bytes. `lr-core` refuses a longer one.
const MAX_LINE_END: usize = 8;

fn kind(gap: Span, has_line_end: bool) -> Gap {
    match has_line_end {
        true => Gap::LineEnd,
        false if gap.start < gap.end => Gap::Space,
        false => Gap::Nothing,
    }
}

/// The end of the first or the last match of `start` within `span`.
fn find(
    lexicon: &Lexicon,
    start: DfaState,
    text: &[u8],
    span: Span,
    is_last: bool,
) -> Option<usize> {
    let mut ends =
        span.range().filter_map(|at| Some(at + lexicon.shortest(start, &text[at..span.end])?));
    if is_last { ends.next_back() } else { ends.next() }
}
