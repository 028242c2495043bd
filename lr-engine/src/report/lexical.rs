//! What a report adds to a lexer's error.

use super::diagnostic::{Diagnostic, Label, LabelKind};
use super::quoting::mention;
use super::{guesses, things};
use crate::characters::is_letter;
use crate::error::{Context, Repair, TextEdit, near_miss};
use crate::input::text::is_stray;
use crate::recovery::repair::changes::{self, Change, Spacing};
use crate::tables::Trait;
use alloc::format;

/// The characters that the list of what was expected may take.
const MAX_LISTED: usize = 60;

/// A stray character or word is like a wrong token. An unfinished string is not, and deleting it
/// would be no help.
pub fn add_to(
    diagnostic: &mut Diagnostic,
    context: &Context,
    repairs: &[Repair],
    edits: Option<&[TextEdit]>,
    source: &[u8],
) {
    let span = diagnostic.labels[0].span.clone();
    if !source.get(span.clone()).is_some_and(|text| !text.is_empty() && is_stray(text)) {
        return;
    }
    let things = things::things(context);
    if !things.is_empty() {
        diagnostic.labels[0].text = format!("expected {}", things::listed(&things, MAX_LISTED));
    }
    let tables = context.tables;
    let length = source[span.start..].iter().take_while(|byte| is_letter(byte)).count();
    let guess = guesses::misspelt(context, source, span.start..span.start + length)
        .filter(|_| edits.is_none());
    let changes =
        guess.map_or_else(|| changes::changes(tables, repairs, source), |change| [change].into());
    if let [Change { span, inserted, .. }] = &*changes
        && let [keyword] = &**inserted
        && source
            .get(span.clone())
            .is_some_and(|word| near_miss(word, tables.name(keyword.terminal)).is_some())
    {
        let text = format!("did you mean {}?", mention(tables, keyword.terminal));
        diagnostic.labels.push(Label { kind: LabelKind::Help, span: span.clone(), text });
    }
    // Any operator would do in place of a stray sign, and only one is meant.
    let mut inserted = changes.iter().flat_map(|change| &change.inserted);
    if !changes.is_empty() && inserted.all(|own| !tables.hints.has(own.terminal, Trait::Operator)) {
        let own = || changes::edits(&changes, source, Spacing::Usual).unwrap_or_default();
        diagnostic.edits = edits.map_or_else(own, Into::into);
    }
}
