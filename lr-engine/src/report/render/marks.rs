//! Labels as they are drawn.

use super::visible;
use crate::report::diagnostic::{Diagnostic, LabelKind};
use alloc::{format, string::String, vec::Vec};
use core::ops::Range;

#[derive(Clone, Debug)]
pub struct Mark {
    pub span: Range<usize>,
    pub text: Option<String>,
    pub is_primary: bool,
}

/// The marks of `diagnostic`, the primary one first. `mend` is given no span that is reversed.
pub fn marks(diagnostic: &Diagnostic, mend: impl Fn(Range<usize>) -> Range<usize>) -> Vec<Mark> {
    let mut labels = Vec::from_iter(&diagnostic.labels);
    labels.sort_by_key(|label| label.kind != LabelKind::Primary);
    let mut marks = Vec::<Mark>::new();
    for label in labels {
        let span = mend(label.span.start..label.span.end.max(label.span.start));
        let prefix = if label.kind == LabelKind::Help { "help: " } else { "" };
        let text =
            (!label.text.is_empty()).then(|| format!("{prefix}{}", visible::phrase(&label.text)));
        match marks.first_mut() {
            Some(first) if first.span == span && first.text.is_none() => first.text = text,
            _ => marks.push(Mark { span, text, is_primary: label.kind == LabelKind::Primary }),
        }
    }
    marks
}
