//! Reports for `miette`, which reads the source through `SourceCode` and so can be given an excerpt.

use super::excerpt::Excerpt;
use super::marks::{self, Mark};
use crate::report::diagnostic::Diagnostic;
use alloc::{boxed::Box, string::String, vec::Vec};
use core::{fmt, ops::Range};
use miette::{LabeledSpan, MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};

/// An error with its source lines, as a `miette::Diagnostic`. It needs the feature `miette`.
///
/// It is `Send + Sync + 'static`, and displays as the message alone. It has its own copy of the few
/// lines that it shows, with long ones cut and with control characters replaced. Where that has
/// happened, the labels' offsets are no longer the source's, but their lines and columns still are.
///
/// ```
/// struct List;
///
/// lr_rt::grammar! {
///     impl<'s> List {
///         lexer &'s str { skip " +", #[label("a name")] NAME = "[a-z]+" }
///         pub rule list { "(" sep<NAME, ","> ")" }
///     }
/// }
///
/// fn check(source: &str) -> miette::Result<()> {
///     Ok(List.parse_list(source).map_err(|error| error.to_miette("input.txt", source))?)
/// }
///
/// assert_eq!(check("(a, 1)").unwrap_err().to_string(), "unexpected character `1`");
/// ```
#[derive(Clone, Debug)]
pub struct MietteReport(Box<Contents>);

#[derive(Clone, Debug)]
struct Contents {
    message: String,
    name: String,
    passages: Vec<Passage>,
    /// Each with its column in the source.
    labels: Vec<(LabeledSpan, usize)>,
}

/// Lines with none left out.
#[derive(Clone, Debug)]
struct Passage {
    first_line: usize,
    text: String,
    /// The offset of each line, and then of the end.
    bounds: Vec<usize>,
}

impl Diagnostic {
    /// Converts the error for `miette`, with its lines of `source`. `name` is the file's name. It
    /// needs the feature `miette`.
    ///
    /// ```
    /// let report = lr_rt::Diagnostic::new("`y` has no value", 4..5).to_miette("input", "1 + y");
    /// assert_eq!(miette::Report::new(report).to_string(), "`y` has no value");
    /// ```
    #[must_use]
    pub fn to_miette(
        &self,
        name: impl fmt::Display,
        source: &(impl AsRef<[u8]> + ?Sized),
    ) -> MietteReport {
        let excerpt = Excerpt::new(self, &name, source.as_ref());
        let mut passages = Vec::new();
        let mut labels = Vec::new();
        let mut offset = 0;
        for lines in excerpt.passages() {
            // Replacements may have made the passage before longer than it was.
            offset = lines[0].start.max(offset);
            let mut text = String::new();
            let mut bounds = Vec::from([offset]);
            for line in lines {
                let marks = line.marks.iter();
                labels.extend(marks.map(|(mark, column)| (labelled(mark, offset), *column)));
                text.push_str(&line.text);
                offset += line.text.len();
                bounds.push(offset);
            }
            passages.push(Passage { first_line: lines[0].number, text, bounds });
        }
        let Excerpt { message, name, .. } = excerpt;
        MietteReport(Box::new(Contents { message, name, passages, labels }))
    }
}

/// The labels of `diagnostic`, for a source that someone else supplies.
pub fn bare_labels(diagnostic: &Diagnostic) -> Box<dyn Iterator<Item = LabeledSpan>> {
    Box::new(marks::marks(diagnostic, |span| span).into_iter().map(|mark| labelled(&mark, 0)))
}

fn labelled(Mark { span, text, is_primary }: &Mark, offset: usize) -> LabeledSpan {
    let span = offset + span.start..offset + span.end;
    match is_primary {
        true => LabeledSpan::new_primary_with_span(text.clone(), span),
        false => LabeledSpan::new_with_span(text.clone(), span),
    }
}

impl fmt::Display for MietteReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl core::error::Error for MietteReport {}

impl miette::Diagnostic for MietteReport {
    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&*self.0)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(self.0.labels.iter().map(|label| label.0.clone())))
    }
}

impl Passage {
    /// The indices of the lines that `span` touches, if it lies in this.
    fn lines(&self, span: &SourceSpan) -> Option<Range<usize>> {
        let passed = |offset| self.bounds.partition_point(|&bound| bound <= offset);
        let end = passed(span.offset().saturating_add(span.len().saturating_sub(1)));
        (end < self.bounds.len()).then_some(passed(span.offset()).checked_sub(1)?..end)
    }
}

impl SourceCode for Contents {
    /// A span across a fold is refused, and `miette` then draws the passages apart.
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        before: usize,
        after: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let found = self.passages.iter().find_map(|passage| Some((passage, passage.lines(span)?)));
        let (Passage { first_line, text, bounds }, lines) =
            found.ok_or(MietteError::OutOfBounds)?;
        let lines = lines.start.saturating_sub(before)
            ..lines.end.saturating_add(after).min(bounds.len() - 1);
        let start = bounds[lines.start];
        let end = bounds[lines.end];
        // It asks with no context for the column in its heading.
        let label =
            self.labels.iter().find(|label| before == 0 && label.0.offset() == span.offset());
        Ok(Box::new(MietteSpanContents::new_named(
            self.name.clone(),
            &text.as_bytes()[start - bounds[0]..end - bounds[0]],
            (start..end).into(),
            first_line + lines.start,
            label.map_or(0, |label| label.1),
            lines.len(),
        )))
    }
}
