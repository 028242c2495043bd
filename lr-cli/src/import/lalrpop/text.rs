//! Rust text that knows where in the `.lalrpop` file its parts come from.

use crate::read::fault::Place;
use std::ops::Range;

#[derive(Clone, Debug, Default)]
pub struct Text {
    pub rust: String,
    /// Ranges of `rust`, each with its place in the file. Two ranges either nest or are disjoint.
    origins: Vec<(Range<usize>, Place)>,
}

impl Text {
    pub fn push(&mut self, more: impl Into<Text>) {
        let Text { rust, origins } = more.into();
        let shift = self.rust.len();
        for (range, place) in origins {
            self.origins.push((range.start + shift..range.end + shift, place));
        }
        self.rust += &rust;
    }

    pub fn then(mut self, more: impl Into<Text>) -> Self {
        self.push(more);
        self
    }

    /// Says that the whole comes from `place`.
    pub fn at(text: impl Into<Text>, place: &Place) -> Self {
        let mut text = text.into();
        text.origins.push((0..text.rust.len(), place.clone()));
        text
    }

    pub fn joined(all: impl IntoIterator<Item = Text>, between: &str) -> Self {
        all.into_iter().reduce(|text, next| text.then(between).then(next)).unwrap_or_default()
    }

    /// The place of the smallest part that holds all of `range`.
    pub fn origin(&self, range: Range<usize>) -> Place {
        let holding = self
            .origins
            .iter()
            .filter(|(part, _)| part.start <= range.start && range.end <= part.end);
        holding.min_by_key(|(part, _)| part.len()).map_or(0..0, |(_, place)| place.clone())
    }
}

impl From<String> for Text {
    fn from(rust: String) -> Self {
        Self { rust, origins: Vec::new() }
    }
}

impl From<&str> for Text {
    fn from(rust: &str) -> Self {
        rust.to_owned().into()
    }
}
