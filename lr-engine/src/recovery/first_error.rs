//! What `recover_` would have found at the error of a `parse_`. A report reads the text again for that.

use super::recoverer::{Fed, Recoverer, SourceText};
use crate::error::{Context, Error, LexError};
use crate::input::Source;
use crate::input::text::{Contents, Text};
use crate::output::Recogniser;
use crate::parser::Parser;
use crate::run::{Pace, Replay, Window};

/// The first error of `text`, with its best repair. There is none unless `context` is that of a `parse_`
/// with a lexer.
///
/// It is `#[inline]` so that only a crate which makes reports compiles this instance of recovery.
#[inline]
pub fn first_error(context: &Context, text: &[u8]) -> Option<Error<LexError>> {
    let mut tables = context.tables;
    let parser = &mut Parser::new(tables, context.start?);
    let source = &mut Text::with_contents(tables, text, Contents::new(text, context.functions?)?);
    let window = &mut Window::new(tables, Source::<Recogniser<'_>>::start(source));
    let view = SourceText::of_lexer(source);
    let sink = &mut Recogniser::default();
    let mut recoverer =
        Recoverer::new(Replay { user: &mut tables, source, sink, parser, window }, Some(view));
    recoverer.pace = Pace::Behind;
    recoverer.feed(usize::MAX).ok().filter(|fed| *fed == Fed::Wrong)?;
    let mut fault = recoverer.read_next(&mut Parser::expects);
    if !recoverer.take_if_broken(&mut fault).ok()? {
        recoverer.report_and_repair(true, fault, true).ok()?;
    }
    let first = recoverer.errors.into_iter().next()?;
    Some(first.with_text(context.functions, None))
}
