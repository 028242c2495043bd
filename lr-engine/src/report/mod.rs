//! Errors as a compiler would show them: first as plain data, and then rendered.

mod blocks;
mod brackets;
mod diagnostic;
mod guesses;
mod lexical;
mod position;
mod quoting;
#[cfg(any(feature = "report", feature = "miette"))]
mod render;
mod syntax;
mod things;
mod unfinished;

pub use diagnostic::{Diagnostic, Label, LabelKind};
pub use position::Position;
#[cfg(feature = "miette")]
pub use render::MietteReport;
#[cfg(feature = "report")]
pub use render::Report;

use crate::error::{Context, Details, Error, ErrorKind, Open, by_debug};
use crate::input::text::{Contents, Reader};
use crate::recovery::first_error;
use crate::span::Span;
use alloc::{format, string::String};
use core::fmt;

/// How a lexer's error is worded. It is given the text at fault, if that can be quoted.
type Lexical<L> = fn(&L, Option<String>) -> String;

fn by_display<L: fmt::Display>(error: &L, _: Option<String>) -> String {
    format!("{error:#}")
}

/// A method of `Error` whose bounds do not hold gives way to that of what it dereferences to.
macro_rules! reports {
    ($owner:ident, $bound:path, $lexical:ident) => {
        impl<L: $bound, A, T> $owner<L, A, usize, T> {
            /// The error's message, labels and edits as plain data, for a language server or a
            /// renderer of your own.
            ///
            /// `source` is the text that was parsed. A lexer's error is worded by its `Display`, or
            /// by its `Debug` if it has none.
            #[must_use]
            pub fn diagnostic(&self, source: &(impl AsRef<[u8]> + ?Sized)) -> Diagnostic {
                diagnose(self, source.as_ref(), $lexical)
            }

            /// Shows the error under its lines of `source`, the text that was parsed. `name` is the
            /// file's name. It needs the feature `report`; [`Report`] has an example.
            #[cfg(feature = "report")]
            #[must_use]
            pub fn report(
                &self,
                name: impl fmt::Display,
                source: &(impl AsRef<[u8]> + ?Sized),
            ) -> Report {
                self.diagnostic(source).report(name, source)
            }

            /// Converts the error for `miette`, with its lines of `source`, the text that was
            /// parsed. `name` is the file's name. It needs the feature `miette`; [`MietteReport`]
            /// has an example.
            #[cfg(feature = "miette")]
            #[must_use]
            pub fn to_miette(
                &self,
                name: impl fmt::Display,
                source: &(impl AsRef<[u8]> + ?Sized),
            ) -> MietteReport {
                self.diagnostic(source).to_miette(name, source)
            }
        }
    };
}

reports!(Error, fmt::Display, by_display);
reports!(Details, fmt::Debug, by_debug);

/// With the feature `miette`, `?` converts an error to a `miette::Report`. That has the labels but
/// no source, which `with_source_code` adds.
///
/// Prefer [`Error::to_miette`]. It says more, since it can read the text, and it keeps any control
/// characters in the text away from the terminal.
///
/// ```
/// # struct Sum;
/// # lr_rt::grammar! { impl Sum { tokens char { N = '0'..='9', "+" = '+' } pub rule sum { N "+" N } } }
/// fn check(text: &str) -> miette::Result<()> {
///     Ok(Sum.parse_sum(text.chars())?)
/// }
/// let report = check("1++").unwrap_err().with_source_code("1++");
/// assert_eq!(report.labels().unwrap().next().unwrap().offset(), 2);
/// ```
#[cfg(feature = "miette")]
impl<L: fmt::Debug, A: fmt::Debug, T: fmt::Debug> miette::Diagnostic for Error<L, A, usize, T> {
    fn labels(&self) -> Option<alloc::boxed::Box<dyn Iterator<Item = miette::LabeledSpan> + '_>> {
        Some(render::bare_labels(&diagnose(self, &[], by_debug)))
    }
}

fn diagnose<L, A, T>(
    details: &Details<L, A, usize, T>,
    source: &[u8],
    lexical: Lexical<L>,
) -> Diagnostic {
    let span = Span::from(details.span.clone());
    let unfinished = |context| unfinished::diagnose(context, source, span);
    if let Some(diagnostic) = details.context.as_ref().and_then(unfinished) {
        return diagnostic;
    }
    // `parse_` has sought no repair, so the text is read again as `recover_` would read it.
    let again = details.context.as_ref().and_then(|context| first_error(context, source));
    let again = again.filter(|again| again.0.span == details.span);
    let (context, repairs, edits) = match &again {
        Some(again) => (&again.0.context, again.repairs(), again.0.edits.as_deref()),
        None => (&details.context, &*details.repairs, details.edits.as_deref()),
    };
    // The caller may have given another text than was parsed.
    let edits = edits.filter(|edits| edits.iter().all(|edit| edit.span.end <= source.len()));
    if let (ErrorKind::Syntax(error), Some(context)) = (&details.kind, context) {
        let mut context = context.clone();
        context.open.iter_mut().for_each(Open::forget_if_made_up);
        return syntax::diagnose(error, &context, repairs, edits, source);
    }
    let quoted = || quoting::quoted(source, details.span.clone());
    let cause = details.cause(&|error| lexical(error, quoted()));
    let mut diagnostic = Diagnostic::new(cause, details.span.clone());
    if let Some(context) = context {
        lexical::add_to(&mut diagnostic, context, repairs, edits, source);
        let end = details.run_end.or_else(|| run_end(context, source, span));
        diagnostic.labels[0].span.end = end.unwrap_or(span.end);
    }
    diagnostic
}

/// Where the stray characters end that follow the lexer's error at `span` without a gap.
fn run_end(context: &Context, source: &[u8], span: Span) -> Option<usize> {
    let contents =
        Contents::new(source, context.functions?).filter(|text| text.is_boundary(span.start))?;
    let look = Reader::new(context.tables, contents)
        .past_faults(span.start, &mut |own| context.is_expected(own));
    look.fault.filter(|&(_, end)| look.piece.span.start == span.start && end == span.end)?;
    Some(look.piece.span.end)
}
