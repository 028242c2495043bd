//! An error as plain data.

use crate::error::TextEdit;
use alloc::{string::String, vec::Vec};
use core::ops::Range;

/// One error as plain data: its message, the places that it points at, and its repair.
///
/// [`Error::diagnostic`](crate::Error::diagnostic) makes one from a parser's error, and
/// [`Diagnostic::new`] one of your own. The spans are in the units of the tokens' spans, which with
/// `lexer` are byte offsets.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// One sentence, without the position.
    pub message: String,
    /// The places that the error points at. The primary label comes first.
    pub labels: Vec<Label>,
    /// The repair as edits of the text, from left to right and with no overlap. It is empty if the
    /// text of an inserted token is not known, or if tokens were only skipped.
    pub edits: Vec<TextEdit>,
}

impl Diagnostic {
    /// Makes an error of your own at `span`, to be shown as the parser's are.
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

    /// Adds a label that says `text` about `span`.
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
    /// What the label is for.
    pub kind: LabelKind,
    /// The place in the source. It is empty for a place between two tokens.
    pub span: Range<usize>,
    /// What to say there. It is usually empty in the primary label, since the message says it.
    pub text: String,
}

/// What a [`Label`] is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LabelKind {
    /// Where the error was noticed.
    Primary,
    /// An opening bracket, quote or keyword that has not been closed.
    Opener,
    /// A change that fixes the error, such as ``insert `,` ``.
    Help,
    /// Any other related place, in an error of your own.
    Note,
}
