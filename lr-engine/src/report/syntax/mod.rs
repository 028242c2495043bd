//! The report of a syntax error: what was expected, what is still open, and what would mend it.

mod amending;
mod labels;
mod layout;

use super::diagnostic::Diagnostic;
use super::quoting::{mention, quoted};
use super::things::{self, Named};
use crate::error::{Context, Expectation, Open, Repair, SyntaxError, TextEdit};
use crate::recovery::repair::changes::{self, Change, Spacing};
use crate::tables::{Role, TerminalId, Thing, Trait};
use alloc::{format, string::String, vec::Vec};
use core::ops::Range;

/// Of a first line, less its `error: `.
const MAX_MESSAGE: usize = 93;

/// One error, and all that is known of it so far.
struct Case<'c> {
    context: &'c Context,
    source: &'c [u8],
    found: TerminalId,
    span: Range<usize>,
    things: Vec<Named>,
    open: Vec<Open>,
    changes: Vec<Change>,
}

/// `edits` are those that recovery has written, if it has seen the text.
pub fn diagnose<T>(
    error: &SyntaxError<usize, T>,
    context: &Context,
    repairs: &[Repair],
    edits: Option<&[TextEdit]>,
    source: &[u8],
) -> Diagnostic {
    let span = error.span();
    let found = error.found().map_or(context.tables.unmatched(), |found| found.id());
    let things = things::things(context);
    let open = context.open.clone();
    let changes = changes::changes(context.tables, repairs, source);
    let mut case = Case { context, source, found, span, things, open, changes };
    let has_skipped = repairs.iter().any(|repair| matches!(repair, Repair::Skip { .. }));
    if !has_skipped && (edits.is_none() || repairs.is_empty()) {
        case.guess(repairs.is_empty());
    }
    changes::give_closer_its_line(context.tables, &mut case.changes, &case.open, source);
    let is_chained = case.is_chained();
    if is_chained {
        case.changes.clear();
        case.things
            .iter_mut()
            .filter(|thing| thing.text == things::OPERATOR)
            .for_each(|thing| thing.text = "another operator");
    }
    let mut diagnostic =
        Diagnostic::new(error.message().map_or_else(|| case.message(), String::from), error.span());
    if is_chained {
        diagnostic.labels[0].text = "this operator cannot be chained without parentheses".into();
        return diagnostic;
    }
    diagnostic.labels[0].text = case.remark().unwrap_or_default().into();
    diagnostic.labels.extend(case.openers());
    match edits.filter(|_| layout::is_repaired(context.tables, repairs, source)) {
        Some(edits) => diagnostic
            .labels
            .extend(edits.iter().take(labels::MAX_HELPS).map(|edit| layout::help(edit, source))),
        None => diagnostic.labels.extend(case.helps()),
    }
    diagnostic.edits = match edits {
        Some(edits) if !has_skipped => edits.into(),
        _ => changes::edits(&case.changes, source, Spacing::Usual).unwrap_or_default(),
    };
    diagnostic
}

impl Case<'_> {
    fn has(&self, terminal: TerminalId, wanted: Trait) -> bool {
        self.context.tables.hints.has(terminal, wanted)
    }

    /// Whether the wrong token is an operator that a state waits for, and `nonassoc` refuses.
    fn is_chained(&self) -> bool {
        let awaited = |expected: &Expectation| self.context.tables.hints.awaited(expected.state);
        self.context
            .expected
            .iter()
            .flat_map(awaited)
            .any(|awaited| awaited == (Thing::Terminal(self.found), Role::Infix))
    }

    fn message(&self) -> String {
        let named = mention(self.context.tables, self.found);
        let is_blank = self
            .source
            .get(self.span.clone())
            .is_some_and(|text| text.iter().all(u8::is_ascii_whitespace));
        let found = quoted(self.source, self.span.clone())
            .filter(|_| !is_blank)
            .unwrap_or_else(|| named.into());
        if self.things.is_empty() {
            return format!("nothing can come here, but found {found}");
        }
        let room = MAX_MESSAGE.saturating_sub("expected , found ".len() + found.chars().count());
        format!("expected {}, found {found}", things::listed(&self.things, room))
    }

    fn inserted(&self) -> impl Iterator<Item = TerminalId> {
        self.changes.iter().flat_map(|change| &change.inserted).map(|insertion| insertion.terminal)
    }
}
