//! What `recover_` would have found at the error of a `parse_`. A report reads the text again for that.

use super::recoverer::{Fed, Recoverer, SourceText};
use crate::error::{Context, Error, LexError};
use crate::input::text::{Contents, Text};
use crate::input::{Grammar, Lexeme, Source};
use crate::output::{Acted, Sink};
use crate::parser::Parser;
use crate::run::{Pace, Replay, Window};
use crate::tables::{ProductionId, Tables, TerminalId};
use core::convert::Infallible;
use core::marker::PhantomData;

/// A grammar that is known only by its tables, and a sink that builds nothing.
struct Recogniser<'s>(PhantomData<&'s [u8]>);

impl<'s> Grammar for Recogniser<'s> {
    type User = &'static Tables;
    type Token = &'s [u8];
    type Value = Infallible;
    type Location = usize;
    type Kept = Infallible;

    fn tables(tables: &&'static Tables) -> &'static Tables {
        tables
    }

    fn origin() -> usize {
        0
    }
}

impl Sink for Recogniser<'_> {
    type Grammar = Self;
    type Error = Infallible;

    fn shift(&mut self, _: &&'static Tables, _: TerminalId, _: &mut Lexeme<Self>) -> bool {
        true
    }

    fn reduce(&mut self, _: &mut &'static Tables, _: ProductionId) -> Acted<Self> {
        Ok(())
    }
}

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
    let sink = &mut Recogniser(PhantomData);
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
