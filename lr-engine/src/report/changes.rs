//! Repairs as changes to the text.

use super::diagnostic::TextEdit;
use super::quoting;
use crate::characters::{is_line_end, line_end};
use crate::error::Repair;
use crate::tables::{Tables, TerminalId};
use alloc::{format, string::String, vec::Vec};
use core::ops::Range;

/// A token that a repair makes up.
pub struct Insertion {
    pub terminal: TerminalId,
    /// If it is known.
    pub text: Option<&'static str>,
}

/// Repairs with no token between them.
pub struct Change {
    /// What is deleted; or else the empty span after the token before.
    pub span: Range<usize>,
    pub inserted: Vec<Insertion>,
    /// For a closer that is to have a line of its own, the blanks before it.
    pub indentation: Option<String>,
}

impl Change {
    fn new(span: Range<usize>, insertion: Option<Insertion>) -> Self {
        Self { span, inserted: Vec::from_iter(insertion), indentation: None }
    }

    pub fn inserting(tables: &Tables, terminal: TerminalId, span: Range<usize>) -> Self {
        Self::new(span, Some(Insertion { terminal, text: quoting::text(tables, terminal) }))
    }

    pub fn edit(&self, source: &[u8]) -> Option<TextEdit> {
        let (before, after) = (source.get(..self.span.start)?, source.get(self.span.end..)?);
        let (mut text, mut last) = (String::new(), before.last().copied());
        if let Some(blanks) = &self.indentation {
            // A line end that is a token has been passed already.
            if last.is_some_and(is_line_end) {
                let text = format!("{blanks}{}{}", self.inserted[0].text?, line_end(source));
                return Some(TextEdit { span: self.span.clone(), text });
            }
            (text, last) = (format!("{}{blanks}", line_end(source)), None);
        }
        for insertion in &self.inserted {
            let piece = insertion.text?;
            let is_tight = piece.starts_with([',', ';', ':', '.', '(', ')', '[', ']', '}', '\n']);
            let is_spaced = !is_tight
                && after.first().is_none_or(u8::is_ascii_whitespace)
                && self.span.is_empty()
                && last.is_some_and(|byte| !byte.is_ascii_whitespace());
            text.extend((is_spaced || would_join(last, piece.bytes().next())).then_some(' '));
            text.push_str(piece);
            last = text.bytes().last();
        }
        text.extend(would_join(last, after.first().copied()).then_some(' '));
        Some(TextEdit { span: self.span.clone(), text })
    }
}

/// Whether two tokens could be read as one, if these bytes of theirs met.
fn would_join(last: Option<u8>, first: Option<u8>) -> bool {
    let is_word = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii();
    let is_sign = |byte: u8| byte.is_ascii_punctuation() && !b"()[]{},;\"'_".contains(&byte);
    let Some((last, first)) = last.zip(first) else { return false };
    is_word(last) && (is_word(first) || last.is_ascii_digit() && first == b'.')
        || is_sign(last) && is_sign(first)
        || last == b'.' && first.is_ascii_digit()
        || last == b'[' && b"[=".contains(&first)
}

/// There are none if tokens were skipped.
pub fn changes(tables: &Tables, repairs: &[Repair], source: &[u8]) -> Vec<Change> {
    // What is inserted may be what keeps a line end from being a token, so it must stay before that.
    let is_parted = |gap| {
        tables.is_contextual
            && source.get(gap).is_some_and(|it: &[u8]| it.iter().copied().any(is_line_end))
    };
    let mut changes = Vec::<Change>::new();
    for repair in repairs {
        match (repair, changes.last_mut()) {
            (Repair::Skip { .. }, _) => return Vec::new(),
            (&Repair::Insert { terminal, at, text }, last) => {
                let terminal = terminal.id();
                let insertion =
                    Insertion { terminal, text: text.or_else(|| quoting::text(tables, terminal)) };
                match last.filter(|last| last.span.end == at) {
                    Some(last) => last.inserted.push(insertion),
                    None => changes.push(Change::new(at..at, Some(insertion))),
                }
            }
            (Repair::Delete { span, after, .. }, Some(last))
                if last.span.end == *after && !is_parted(*after..span.start) =>
            {
                last.span =
                    if last.span.is_empty() { span.start } else { last.span.start }..span.end;
            }
            (Repair::Delete { span, .. }, _) => changes.push(Change::new(span.clone(), None)),
        }
    }
    changes
}

pub fn edits(changes: &[Change], source: &[u8]) -> Vec<TextEdit> {
    changes.iter().map(|change| change.edit(source)).collect::<Option<_>>().unwrap_or_default()
}
