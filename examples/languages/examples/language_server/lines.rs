//! Between byte offsets and the protocol's positions, whose columns are in UTF-16 units.

use lsp_types::{Position, Range};

type Span = std::ops::Range<usize>;

pub struct Lines<'t> {
    text: &'t str,
    starts: Vec<usize>,
    /// The end of each character that is not ASCII, and how many more bytes than units the text has up to there.
    /// So a very long line costs no more than a short one.
    surplus: Vec<(usize, usize)>,
}

impl<'t> Lines<'t> {
    pub fn new(text: &'t str) -> Self {
        let ends =
            text.match_indices(['\r', '\n']).filter(|&(at, _)| !text[at..].starts_with("\r\n"));
        let mut sum = 0;
        let surplus = text.char_indices().filter(|(_, own)| !own.is_ascii()).map(|(at, own)| {
            sum += own.len_utf8() - own.len_utf16();
            (at + own.len_utf8(), sum)
        });
        Self {
            text,
            starts: [0].into_iter().chain(ends.map(|(at, _)| at + 1)).collect(),
            surplus: surplus.collect(),
        }
    }

    fn units_before(&self, offset: usize) -> usize {
        let passed = self.surplus.partition_point(|&(end, _)| end <= offset);
        offset - self.surplus[..passed].last().map_or(0, |&(_, sum)| sum)
    }

    pub fn range(&self, span: &Span) -> Range {
        let [start, end] = [span.start, span.end].map(|offset| {
            let line = self.starts.partition_point(|&start| start <= offset) - 1;
            Position::new(
                line as u32,
                (self.units_before(offset) - self.units_before(self.starts[line])) as u32,
            )
        });
        Range { start, end }
    }

    /// The part of `span` on each line that it has a part of.
    pub fn parts(&self, span: &Span) -> impl Iterator<Item = Range> {
        let mut start = span.start;
        self.text[span.clone()].split(['\r', '\n']).filter_map(move |part| {
            let own = start..start + part.len();
            start = own.end + 1;
            (!own.is_empty()).then(|| self.range(&own))
        })
    }

    /// A position past the end of its line, or of the text, is that end.
    pub fn offset(&self, Position { line, character }: Position) -> usize {
        let Some(&start) = self.starts.get(line as usize) else { return self.text.len() };
        let mut units = 0;
        let is_past = |own: char| {
            units += own.len_utf16();
            units > character as usize || matches!(own, '\r' | '\n')
        };
        self.text[start..].find(is_past).map_or(self.text.len(), |at| start + at)
    }
}
