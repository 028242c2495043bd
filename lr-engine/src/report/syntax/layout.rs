//! Help for a repair of line ends and margins. It speaks of the blanks, and not of the empty tokens.

use crate::characters::{has_line_end, line_start};
use crate::error::{Repair, TextEdit};
use crate::report::quoting::quoted;
use crate::report::{Label, LabelKind};
use crate::tables::Tables;
use alloc::{format, string::String};

/// Whether some of the `repairs` change the layout.
pub fn is_repaired(tables: &Tables, repairs: &[Repair], source: &[u8]) -> bool {
    let changes_layout = |repair: &Repair| match repair {
        Repair::Insert { terminal, .. } => tables.layout.role(terminal.id()).is_some(),
        Repair::Delete { span, .. } => {
            source.get(span.clone()).is_some_and(|text| text.trim_ascii().is_empty())
        }
        Repair::Skip { .. } => false,
    };
    tables.layout.is_used() && repairs.iter().any(changes_layout)
}

pub fn help(TextEdit { span, text }: &TextEdit, source: &[u8]) -> Label {
    let old = source.get(span.clone()).unwrap_or_default();
    let words = text.trim_ascii().as_bytes();
    let is_margin =
        source[line_start(source, span.start).min(span.start)..span.start].trim_ascii().is_empty();
    let help: String = match (
        quoted(words, 0..words.len()),
        quoted(old.trim_ascii(), 0..old.trim_ascii().len()),
    ) {
        (Some(new), None) => format!("insert {new}"),
        (Some(new), Some(_)) => format!("replace this with {new}"),
        (None, Some(old)) => format!("remove {old}"),
        _ if has_line_end(old) => "join these lines".into(),
        _ if has_line_end(text.as_bytes()) => "begin a new line here".into(),
        _ if text.is_empty() => "remove these blanks".into(),
        _ if old.is_empty() && is_margin => "indent this line".into(),
        _ if text.contains('\t') => "indent this with tabs".into(),
        _ => "indent this with spaces".into(),
    };
    Label { kind: LabelKind::Help, span: span.clone(), text: help }
}
