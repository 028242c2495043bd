//! The source lines that the page shows. Each is stored once, however often it is marked.

use crate::formats::source::Source;
use serde_json::{Map, Value, json};
use std::ops::Range;

/// Of a longer place, the middle is left out.
const MAX_LINES: usize = 6;

pub struct Excerpts<'e> {
    source: &'e Source,
    /// By their numbers.
    pub lines: Map<String, Value>,
}

impl<'e> Excerpts<'e> {
    pub fn new(source: &'e Source) -> Self {
        Self { source, lines: Map::new() }
    }

    /// `[line, from, to, label]` for each line of each place. A place's label is on its last line.
    pub fn marks<'l>(
        &mut self,
        places: impl IntoIterator<Item = (Range<usize>, &'l str)>,
    ) -> Value {
        let (source, mut marks) = (self.source, Vec::new());
        for (place, label) in places {
            let [first, last] = [place.start, place.end].map(|offset| source.position(offset).0);
            for number in (first..last).take(MAX_LINES - 1).chain([last]) {
                let line = source.line(number);
                let text = &source.text[line.clone()];
                self.lines.entry(number.to_string()).or_insert_with(|| json!(text));
                let start =
                    if number == first { place.start } else { line.end - text.trim_start().len() };
                // JavaScript counts in UTF-16.
                let column = |offset: usize| {
                    source.text[line.start..offset.min(line.end)].encode_utf16().count()
                };
                marks.push(json!([
                    number,
                    column(start),
                    column(place.end),
                    if number == last { label } else { "" }
                ]));
            }
        }
        marks.into()
    }
}
