//! What a report adds to a lexer's error.

use super::diagnostic::{Diagnostic, Label, LabelKind};
use super::quoting::mention;
use super::{changes, guesses, things};
use crate::characters::at;
use crate::error::{Context, LexError, Repair, is_letter};
use crate::span::Span;
use crate::tables::Trait;
use alloc::format;

/// The characters that the list of what was expected may take.
const MAX_LISTED: usize = 60;

/// The report of something that was begun at `span` and not finished, unless that is only like a stray
/// character or word. It points at a character that cannot stand in it, and otherwise at all of it.
pub fn unfinished(error: LexError, span: Span, source: &[u8]) -> Option<Diagnostic> {
    let LexError::Unfinished { noun, length, found, is_escape, .. } = error else { return None };
    let fault = span.start + length;
    if is_stray(&source[span.range()]) && !is_escape {
        return None;
    }
    let message = format!("{error:#}");
    let Some((_, end)) = at(source, fault).filter(|_| !matches!(found, Some('\n' | '\r'))) else {
        return Some(Diagnostic::new(message, span.range()));
    };
    let start = fault - usize::from(is_escape);
    let diagnostic = Diagnostic::new(message, start..end);
    let (_, opener_end) = at(source, span.start)?;
    Some(match span.start < start {
        true => diagnostic.with_label(
            LabelKind::Opener,
            span.start..opener_end,
            format!("{noun} begins here"),
        ),
        false => diagnostic,
    })
}

/// Whether `text` is one word, or one character that opens no string.
fn is_stray(text: &[u8]) -> bool {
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
