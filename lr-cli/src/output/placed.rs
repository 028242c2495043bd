//! A diagnostic with its places in a file. Every range is in the file's `Source::text`.

use lr_core::diagnostic::{Diagnostic, Severity, Site};
use std::ops::Range;

pub struct Placed {
    pub diagnostic: Diagnostic,
    pub place: Range<usize>,
    /// One for each of the diagnostic's related messages.
    related: Vec<Range<usize>>,
    pub suggestion: Option<Suggestion>,
}

/// A change that a tool can make.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suggestion {
    pub message: String,
    /// The edits must be applied together. They do not overlap.
    pub edits: Vec<Edit>,
    /// Whether the author may have meant something else, so that a tool should ask first.
    pub is_guess: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub range: Range<usize>,
    /// With `\n` at the end of each line.
    pub text: String,
}

impl Edit {
    pub fn new(range: Range<usize>, text: impl Into<String>) -> Self {
        Self { range, text: text.into() }
    }
}

impl Suggestion {
    /// Edits that touch become one, in the order given.
    pub fn new(message: String, mut edits: Vec<Edit>) -> Self {
        edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
        edits.dedup_by(|next, last| {
            let touches = next.range.start <= last.range.end;
            if touches {
                last.range.end = last.range.end.max(next.range.end);
                last.text += &next.text;
            }
            touches
        });
        Self { message, edits, is_guess: false }
    }

    pub fn applied(&self, text: &str) -> String {
        let mut text = text.to_owned();
        self.edits.iter().rev().for_each(|edit| text.replace_range(edit.range.clone(), &edit.text));
        text
    }
}

impl Placed {
    pub fn new(diagnostic: Diagnostic, place: impl Fn(Site) -> Range<usize>) -> Self {
        let related = diagnostic.related.iter().map(|related| place(related.0)).collect();
        Self { place: place(diagnostic.site), diagnostic, related, suggestion: None }
    }

    pub fn is_error(&self) -> bool {
        self.diagnostic.severity == Severity::Error
    }

    /// `error` or `warning`.
    pub fn level(&self) -> &'static str {
        if self.is_error() { "error" } else { "warning" }
    }

    /// The other places involved, each with its message.
    pub fn related(&self) -> impl Iterator<Item = (Range<usize>, &str)> {
        let messages = self.diagnostic.related.iter().map(|related| related.1.as_str());
        self.related.iter().cloned().zip(messages)
    }

    /// The details as one text, if there are any.
    pub fn note(&self) -> Option<String> {
        let details = &self.diagnostic.details;
        (!details.is_empty()).then(|| details.join("\n"))
    }
}
