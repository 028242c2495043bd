//! The source lines that the page shows. Each is stored once, however often it is marked.

use crate::read::source::Source;
use serde_json::{Map, Value, json};
use std::ops::Range;

/// Of a longer place, the middle is left out.
const MAX_LINES: usize = 6;
/// How much is shown of what a line opens, since `left {` alone says little.
const OPENED_LINES: usize = 3;

pub struct Excerpts<'e> {
    source: &'e Source,
    /// By their numbers.
    pub lines: Map<String, Value>,
}

impl<'e> Excerpts<'e> {
    pub fn new(source: &'e Source) -> Self {
        Self { source, lines: Map::new() }
    }

    /// `[line, from, to, label]` for each line of each place, with its label on the last; and
    /// `[line]` for one that is only shown.
    pub fn marks<'l>(
        &mut self,
        places: impl IntoIterator<Item = (Range<usize>, &'l str)>,
    ) -> Value {
        let source = self.source;
        let mut marks = Vec::new();
        for (place, label) in places {
            let [first, last] = [place.start, place.end].map(|offset| source.position(offset).line);
            for number in (first..last).take(MAX_LINES - 1).chain([last]) {
                let line = source.line(number);
                let text = self.keep(number);
                let start =
                    if number == first { place.start } else { line.end - text.trim_start().len() };
                // JavaScript counts in UTF-16.
                let column = |offset: usize| {
                    source.text[line.start..offset.min(line.end)].encode_utf16().count()
                };
                let label = if number == last { label } else { "" };
                marks.push(json!([number, column(start), column(place.end), label]));
            }
            for number in opened_lines(source, last, place.end) {
                self.keep(number);
                marks.push(json!([number]));
            }
        }
        marks.into()
    }

    fn keep(&mut self, number: usize) -> &'e str {
        let text = &self.source.text[self.source.line(number)];
        self.lines.entry(number.to_string()).or_insert_with(|| json!(text));
        text
    }
}

/// The first lines of the block, if the line `number` has only a `{` from `offset` on.
fn opened_lines(source: &Source, number: usize, offset: usize) -> Range<usize> {
    let mut lines = source.text[offset..].lines().map(str::trim);
    let most = if lines.next() == Some("{") { OPENED_LINES } else { 0 };
    let count = lines.take(most).take_while(|line| !line.starts_with('}')).count();
    number + 1..number + 1 + count
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_level_shows_its_productions_and_a_place_may_span_lines() {
        let source = Source::new("g.rs".as_ref(), "left {\n a\n  𝄞 b,\n}\n".into());
        let mut excerpts = Excerpts::new(&source);
        assert_eq!(excerpts.marks([(0..4, "level")]), json!([[1, 0, 4, "level"], [2], [3]]));
        assert_eq!(excerpts.marks([(8..18, "it")]), json!([[2, 1, 2, ""], [3, 2, 6, "it"]]));
        assert_eq!(Value::from(excerpts.lines), json!({ "1": "left {", "2": " a", "3": "  𝄞 b," }));
    }
}
