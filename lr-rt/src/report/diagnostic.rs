//! An error as plain data.

use alloc::{string::String, vec::Vec};
use core::ops::Range;

/// What a report says of one error. Spans are those of the tokens: with `lexer`, byte offsets.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// One sentence, without the position.
    pub message: String,
    /// The primary one first.
    pub labels: Vec<Label>,
    /// The repair, from left to right and with no overlap. There is none if the text of some token
    /// that it inserts is not known, or if tokens were only skipped.
    pub edits: Vec<TextEdit>,
}

impl Diagnostic {
    pub(super) fn new(message: String, span: Range<usize>) -> Self {
        let primary = Label { kind: LabelKind::Primary, span, text: String::new() };
        Self { message, labels: [primary].into(), edits: Vec::new() }
    }
}

/// A place in the source, and what there is to say of it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// What it is for.
    pub kind: LabelKind,
    /// It is empty for a place between two tokens.
    pub span: Range<usize>,
    /// The primary label mostly has none, since the message is about it.
    pub text: String,
}

/// What a [`Label`] is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LabelKind {
    /// Where the error was noticed.
    Primary,
    /// An opener that has not been closed.
    Opener,
    /// A change that mends the error, such as ``insert `,` ``.
    Help,
}

/// A change to the source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TextEdit {
    /// What is replaced; it is empty for an insertion.
    pub span: Range<usize>,
    /// What takes its place.
    pub text: String,
}
