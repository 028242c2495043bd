//! Repairs as changes to a text, with the blanks that a person would put around them.

use super::indentation::indentation;
use crate::characters::{has_line_end, is_blank, is_in_word, is_line_end, line_end, line_start};
use crate::error::{Open, Repair, TextEdit};
use crate::tables::{Tables, TerminalId, Trait};
use alloc::borrow::Cow;
use alloc::{format, string::String, vec::Vec};
use core::ops::Range;

/// A token that a repair makes up.
#[derive(Clone)]
pub struct Insertion {
    pub terminal: TerminalId,
    /// If it is known.
    pub text: Option<Cow<'static, str>>,
}

/// Repairs with no token between them.
#[derive(Clone)]
pub struct Change {
    /// What is deleted; or else the empty span after the token before.
    pub span: Range<usize>,
    pub inserted: Vec<Insertion>,
    /// For a closer that is to have a line of its own, the blanks before it.
    pub indentation: Option<String>,
}

/// What is put between a change and its neighbours, and between the tokens that it inserts.
#[derive(Clone, Copy)]
pub enum Spacing<'s> {
    /// A blank where most languages would want one.
    Usual,
    /// One only where two tokens would join. In a template, any other may be text.
    Least,
    Always(&'s str),
}

impl Change {
    fn new(span: Range<usize>, insertion: Option<Insertion>) -> Self {
        Self { span, inserted: Vec::from_iter(insertion), indentation: None }
    }

    pub fn inserting(tables: &Tables, terminal: TerminalId, span: Range<usize>) -> Self {
        Self::new(span, Some(Insertion { terminal, text: tables.text(terminal).map(Cow::from) }))
    }

    /// There is none if the text of a token is not known, or if the edit would change nothing.
    fn edit(&self, source: &[u8], spacing: Spacing<'_>) -> Option<TextEdit> {
        let text = match spacing {
            Spacing::Usual | Spacing::Least => self.spaced_text(source, spacing)?,
            Spacing::Always(separator) => {
                let mut pieces = self.inserted.iter().map(|insertion| insertion.text.as_deref());
                pieces.try_fold(String::from(separator), |text, piece| {
                    Some(text + piece? + separator)
                })?
            }
        };
        (source.get(self.span.clone())? != text.as_bytes())
            .then(|| TextEdit { span: self.span.clone(), text })
    }

    fn spaced_text(&self, source: &[u8], spacing: Spacing<'_>) -> Option<String> {
        let after = source.get(self.span.end..)?;
        let mut last = source.get(..self.span.start)?.last().copied();
        let mut text = String::new();
        if let Some(blanks) = &self.indentation {
            // A line end that is a token has been passed already.
            if last.is_some_and(is_line_end) {
                return Some(format!(
                    "{blanks}{}{}",
                    self.inserted[0].text.as_deref()?,
                    line_end(source, self.span.start)
                ));
            }
            text = format!("{}{blanks}", line_end(source, self.span.start));
            last = None;
        }
        for insertion in &self.inserted {
            let piece = insertion.text.as_deref()?;
            let is_tight = piece
                .starts_with([',', ';', ':', '.', '(', ')', '[', ']', '}', '\n', '\r', ' ', '\t']);
            let is_spaced = matches!(spacing, Spacing::Usual)
                && !is_tight
                && after.first().is_none_or(u8::is_ascii_whitespace)
                && self.span.is_empty()
                && last.is_some_and(|byte| !byte.is_ascii_whitespace());
            text.extend((is_spaced || would_join(last, piece.bytes().next())).then_some(' '));
            text.push_str(piece);
            last = text.bytes().last();
        }
        text.extend(would_join(last, after.first().copied()).then_some(' '));
        Some(text)
    }
}

/// Whether two tokens of a usual language could be read as one, if these bytes of theirs met.
fn would_join(last: Option<u8>, first: Option<u8>) -> bool {
    let is_sign = |byte: u8| byte.is_ascii_punctuation() && !b"()[]{},;\"'_".contains(&byte);
    let Some((last, first)) = last.zip(first) else { return false };
    is_in_word(last) && (is_in_word(first) || last.is_ascii_digit() && first == b'.')
        || is_sign(last) && is_sign(first)
        || last == b'.' && first.is_ascii_digit()
        || last == b'[' && b"[=".contains(&first)
}

/// A [`Repair`], with the text that it inserts.
pub enum Step {
    Insert {
        insertion: Insertion,
        at: usize,
    },
    /// `after` is the end of what comes before. A lexer's error is not `plain`.
    Delete {
        span: Range<usize>,
        after: usize,
        is_plain: bool,
    },
}

/// There are none if tokens were skipped.
pub fn changes(tables: &Tables, repairs: &[Repair], source: &[u8]) -> Vec<Change> {
    let step = |repair: &Repair| match *repair {
        Repair::Skip { .. } => None,
        Repair::Insert { terminal, at, text } => {
            let terminal = terminal.id();
            let text = text.or_else(|| tables.text(terminal)).map(Cow::from);
            Some(Step::Insert { insertion: Insertion { terminal, text }, at })
        }
        Repair::Delete { ref span, after, terminal } => {
            Some(Step::Delete { span: span.clone(), after, is_plain: terminal.is_some() })
        }
    };
    merge(&repairs.iter().map(step).collect::<Option<Vec<_>>>().unwrap_or_default(), source, true)
}

/// Joins the `steps` that touch. With `replaces`, what is inserted just before a deletion takes the
/// deleted token's place, and does not stay at the end of the token before.
pub fn merge(steps: &[Step], source: &[u8], replaces: bool) -> Vec<Change> {
    let mut changes = Vec::<Change>::new();
    for step in steps {
        match (step, changes.last_mut()) {
            (Step::Insert { insertion, at }, Some(last)) if last.span.end == *at => {
                last.inserted.push(insertion.clone())
            }
            (Step::Insert { insertion, at }, _) => {
                changes.push(Change::new(*at..*at, Some(insertion.clone())))
            }
            (Step::Delete { span, after, is_plain }, last) => {
                let span =
                    if span.is_empty() { surplus_margin(source, span.start) } else { span.clone() };
                // A comment between two deleted tokens stays, and a lexer's error has edits of its own.
                let is_blank =
                    source.get(*after..span.start).is_none_or(|gap| gap.trim_ascii().is_empty());
                match last.filter(|last| last.span.end == *after && replaces) {
                    Some(last) if last.span.is_empty() => last.span = span,
                    Some(last) if is_blank && *is_plain => last.span.end = span.end,
                    _ => changes.push(Change::new(span, None)),
                }
            }
        }
    }
    changes
}

/// An empty token at `at` may be an indent. This is what its line has more of a margin than the one before.
fn surplus_margin(source: &[u8], at: usize) -> Range<usize> {
    let Some(before) = source.get(..at) else { return at..at };
    let start = line_start(source, at).min(at);
    let previous = indentation(source, before.trim_ascii_end().len());
    match before[start..].strip_prefix(previous) {
        Some(surplus) if surplus.iter().all(is_blank) => at - surplus.len()..at,
        _ => at..at,
    }
}

/// There are none unless each of the `changes` has one.
pub fn edits(changes: &[Change], source: &[u8], spacing: Spacing<'_>) -> Option<Vec<TextEdit>> {
    changes.iter().map(|change| change.edit(source, spacing)).collect()
}

/// A closer that ends a body of several lines goes under its opener, which is the first that is `open`.
pub fn give_closer_its_line(tables: &Tables, changes: &mut [Change], open: &[Open], source: &[u8]) {
    let (Some(&Open { closer, span: Some(opener), .. }), [change]) = (open.first(), changes) else {
        return;
    };
    let Some(body) = source.get(opener.end..change.span.start) else { return };
    let Some(rest) = source.get(change.span.end..) else { return };
    let ends_line = |text: &[u8]| {
        text.iter().find(|byte| !is_blank(byte)).is_none_or(|&byte| is_line_end(byte))
    };
    let is_block = ends_line(body) || tables.hints.has(closer, Trait::Keyword);
    let is_closer = match &*change.inserted {
        [first] => first.terminal == closer,
        [first, second] => first.terminal == closer && second.text.as_deref() == Some("\n"),
        _ => false,
    };
    let begins_line = body.last().is_some_and(|&byte| is_line_end(byte));
    if change.span.is_empty()
        && is_closer
        && is_block
        && has_line_end(body)
        && (ends_line(rest) || begins_line)
    {
        change.indentation =
            Some(String::from_utf8_lossy(indentation(source, opener.start)).into());
    }
}
