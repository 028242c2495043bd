//! Between byte offsets and the protocol's positions, whose columns are in UTF-16 units.

use serde_json::{Value, json};
use std::ops::Range;

pub struct Lines<'t> {
    text: &'t str,
    starts: Vec<usize>,
}

impl<'t> Lines<'t> {
    pub fn new(text: &'t str) -> Self {
        let ends = text.match_indices(['\r', '\n']).filter(|it| !text[it.0..].starts_with("\r\n"));
        Self { text, starts: [0].into_iter().chain(ends.map(|it| it.0 + 1)).collect() }
    }

    pub fn range(&self, span: Range<usize>) -> Value {
        let [start, end] = [span.start, span.end].map(|offset| {
            let line = self.starts.partition_point(|&start| start <= offset) - 1;
            let character = self.text[self.starts[line]..offset].encode_utf16().count();
            json!({ "line": line, "character": character })
        });
        json!({ "start": start, "end": end })
    }

    /// A position past the end of its line, or of the text, is that end.
    pub fn offset(&self, position: &Value) -> Option<usize> {
        let (line, character) = (position["line"].as_u64()?, position["character"].as_u64()?);
        let Some(&start) = self.starts.get(line as usize) else { return Some(self.text.len()) };
        let mut units = 0;
        let is_past = |c: char| {
            units += c.len_utf16() as u64;
            units > character || matches!(c, '\r' | '\n')
        };
        Some(self.text[start..].find(is_past).map_or(self.text.len(), |at| start + at))
    }
}
