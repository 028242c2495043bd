//! What a report adds to a lexer's error.

use super::diagnostic::{Diagnostic, Label, LabelKind};
use super::quoting::mention;
use super::{changes, guesses, things};
use crate::error::{Context, Repair, is_letter};
use crate::tables::Trait;
use alloc::format;

/// The characters that the list of what was expected may take.
const MAX_LISTED: usize = 60;

/// Whether `text` is one word, or one character that opens no string.
pub fn is_stray(text: &[u8]) -> bool {
    let count = str::from_utf8(text).map_or(text.len(), |text| text.chars().count());
    text.iter().all(is_letter) || count == 1 && text != b"\""
}

/// A stray character or word is like a wrong token. An unfinished string is not, and deleting it
/// would be no help.
pub fn add_to(diagnostic: &mut Diagnostic, context: &Context, repairs: &[Repair], source: &[u8]) {
    let span = diagnostic.labels[0].span.clone();
    if !source.get(span.clone()).is_some_and(|text| !text.is_empty() && is_stray(text)) {
        return;
    }
    let things = things::things(context);
    if !things.is_empty() {
        diagnostic.labels[0].text = format!("expected {}", things::listed(&things, MAX_LISTED));
    }
    let word = span.start
        ..span.start + source[span.start..].iter().take_while(|byte| is_letter(byte)).count();
    let changes = match guesses::misspelt(context, source, word) {
        Some(change) => {
            let text =
                format!("did you mean {}?", mention(context.tables, change.inserted[0].terminal));
            diagnostic.labels.push(Label {
                kind: LabelKind::Help,
                span: change.span.clone(),
                text,
            });
            [change].into()
        }
        None => changes::changes(context.tables, repairs, source),
    };
    // Any operator would do in place of a stray sign, and only one is meant.
    let mut inserted = changes.iter().flat_map(|change| &change.inserted);
    if inserted.all(|it| !context.tables.hints.has(it.terminal, Trait::Operator)) {
        diagnostic.edits = changes::edits(&changes, source);
    }
}
