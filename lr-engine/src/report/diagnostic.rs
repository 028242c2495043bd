//! An error as plain data.

use crate::error::TextEdit;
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
    /// An error of your own at `span`, to be shown as the parser's are.
    ///
    /// ```
    /// use lr_rt::{Diagnostic, LabelKind};
    ///
    /// let diagnostic = Diagnostic::new("`x` is declared twice", 11..12)
    ///     .with_label(LabelKind::Note, 4..5, "it is first declared here");
    /// assert_eq!(diagnostic.labels[0].kind, LabelKind::Primary);
    /// ```
    #[must_use]
    pub fn new(message: impl Into<String>, span: Range<usize>) -> Self {
        let primary = Label { kind: LabelKind::Primary, span, text: String::new() };
        Self { message: message.into(), labels: [primary].into(), edits: Vec::new() }
    }

    /// The same with one more label.
    #[must_use]
    pub fn with_label(
        mut self,
        kind: LabelKind,
        span: Range<usize>,
        text: impl Into<String>,
    ) -> Self {
        self.labels.push(Label { kind, span, text: text.into() });
        self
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
    /// Any other place that bears on an error of your own.
    Note,
}
