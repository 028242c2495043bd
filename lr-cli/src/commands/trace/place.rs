//! An error in the traced text, under its line.

use super::given::Given;
use crate::output::placed::Placed;
use crate::output::snippets;
use crate::read::source::Source;
use crate::run::text::shown::{escaped, is_hidden};
use lr_core::diagnostic::Diagnostic;
use std::ops::Range;

/// `span` is in the bytes as they were given.
pub fn show(given: &Given, span: Range<usize>, diagnostic: Diagnostic) {
    let mut text = String::new();
    let mut place = 0..0;
    let mut at = 0;
    let characters = given.bytes.utf8_chunks().flat_map(|chunk| {
        let stray = chunk.invalid().iter().map(|_| (char::REPLACEMENT_CHARACTER, 1));
        chunk.valid().chars().map(|character| (character, character.len_utf8())).chain(stray)
    });
    // One character for each keeps the columns right.
    for (character, width) in characters {
        match character {
            '\u{feff}' if at == 0 => {}
            '\r' if given.bytes.get(at + 1) == Some(&b'\n') => {}
            '\r' | '\n' => text.push('\n'),
            _ if character != '\t' && is_hidden(character) => {
                text.push(char::REPLACEMENT_CHARACTER)
            }
            _ => text.push(character),
        }
        place.end = if at < span.end { text.len() } else { place.end };
        at += width;
        place.start = if at <= span.start { text.len() } else { place.start };
    }
    let source = Source::new(escaped(given.name.as_bytes()).as_ref(), text.into_bytes());
    snippets::show(&source, &[Placed::new(diagnostic, |_| place.clone())]);
}
