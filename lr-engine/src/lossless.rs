//! `syntax_`: a parse that goes on whatever happens, into a syntax tree.

use crate::engine::{Backend, DirectCode, Engine, Going, Session};
use crate::error::{Describe, Error, ErrorKind, LexError};
use crate::recovery::{salvage, salvage_text};
use crate::sink::syntax::quick::{Quick, Shaped};
use crate::sink::syntax::{Builder, Gaps, Lexed, MAX_LENGTH, Syntax, View};
use crate::source::text::{Lexer, Slice, Text};
use crate::source::{Bare, Input, Recoverable, Source, Terminals};
use crate::span::Span;
use crate::tables::{Automaton, KindId, Shapes, StateId, Tables, unreachable};
use alloc::vec::Vec;

impl<T: Terminals<Location: TryInto<usize>> + Describe, X: Slice + ?Sized> Backend
    for Builder<'_, T, X>
{
}

/// The back end of a grammar's [`Quick`] sink, on which its own crate cannot implement a trait.
pub trait QuickBackend: Shaped {
    /// As [`Backend::DIRECT`].
    const DIRECT: Option<&'static DirectCode> = None;

    /// As [`Backend::run`].
    #[inline(always)]
    fn run<'s, X: Slice + ?Sized, A: Automaton, I: Source<Bare<Self>>, const CAREFUL: bool>(
        engine: &mut Engine<'_, A, I, Quick<'s, Self, X>, CAREFUL>,
        state: StateId,
    ) -> Going<(), I, Quick<'s, Self, X>> {
        engine.drive(state)
    }
}

impl<T: QuickBackend, X: Slice + ?Sized> Backend for Quick<'_, T, X> {
    const DIRECT: Option<&'static DirectCode> = T::DIRECT;

    #[inline(always)]
    fn run<A: Automaton, I: Source<Bare<T>>, const CAREFUL: bool>(
        engine: &mut Engine<'_, A, I, Self, CAREFUL>,
        state: StateId,
    ) -> Going<(), I, Self> {
        T::run(engine, state)
    }
}

type ErrorOf<T, L> =
    Error<L, <T as Describe>::Error, <T as Terminals>::Location, <T as Terminals>::Kept>;

/// With the grammar's own lexer. No action runs, so a text that proves wrong can be begun again.
pub fn syntax_of_text<'s, T, V: View<'static>, L: Lexer>(
    (entry, shapes): ((L, StateId), &'static Shapes),
    user: &mut T::User,
    Text(text, lexer, finish): Text<'s, V::Text, L>,
) -> Syntax<'s, V, ErrorOf<T, LexError>>
where
    T: QuickBackend<Token = &'s V::Text> + Describe,
{
    let (input, tables) = (|| Text(text, lexer, finish), lexer.tables());
    let lexed = || Lexed { trivia: input().trivia(), other: shapes.trivia };
    if text.bytes().len() <= MAX_LENGTH
        && let Some(sink) = quickly::<T, _, _>(entry, user, input(), Quick::new(text, lexed()))
        && let Some(store) = sink.finish(tables, shapes)
    {
        return Syntax::new(store, Vec::new());
    }
    grown(text, (tables, shapes, entry.1), || {
        let mut sink = Builder::<T, _>::new(text, Gaps::Lexed(lexed()), tables, shapes);
        let recovered = salvage_text(entry, user, input(), &mut sink);
        (sink, recovered.value.is_some(), recovered.errors)
    })
}

#[inline(never)]
fn quickly<'s, T: QuickBackend<Token = &'s X>, X: Slice + ?Sized, L: Lexer>(
    (lexer, start): (L, StateId),
    user: &mut T::User,
    text: Text<'s, X, L>,
    mut sink: Quick<'s, T, X>,
) -> Option<Quick<'s, T, X>> {
    let mut source = Input::<Bare<T>>::open(text);
    Session::new(lexer, start).run_backend::<_, false>(user, &mut source, &mut sink).ok()?;
    Some(sink)
}

/// With the user's tokens, whose spans are offsets in `text`.
pub fn syntax_of_tokens<'s, T, V: View<'static>, I: Recoverable<Bare<T>>>(
    (entry, shapes): ((impl Automaton, StateId), &'static Shapes),
    user: &mut T::User,
    (text, input): (&'s V::Text, I),
) -> Syntax<'s, V, ErrorOf<T, I::Error>>
where
    T: Terminals<Location: TryInto<usize>> + Describe,
{
    let tables = entry.0.tables();
    grown(text, (tables, shapes, entry.1), || {
        let mut sink = Builder::<T, _>::new(text, Gaps::Plain(shapes.trivia), tables, shapes);
        let recovered = salvage(entry, user, input, &mut sink);
        (sink, recovered.value.is_some(), recovered.errors)
    })
}

/// `parse` gives the sink, whether the input as changed is accepted, and the errors.
fn grown<'s, T: Terminals + Describe, V: View<'static>, L>(
    text: &'s V::Text,
    (tables, shapes, start): (&'static Tables, &'static Shapes, StateId),
    parse: impl FnOnce() -> (Builder<'s, T, V::Text>, bool, Vec<ErrorOf<T, L>>),
) -> Syntax<'s, V, ErrorOf<T, L>> {
    let spare = KindId(shapes.roots[start.index()]);
    if text.bytes().len() <= MAX_LENGTH
        && let (sink, is_accepted, errors) = parse()
        && let Some(store) = sink.finish(is_accepted, spare)
    {
        return Syntax::new(store, errors);
    }
    let empty = Builder::<T, _>::new(V::Text::EMPTY, Gaps::Plain(shapes.trivia), tables, shapes)
        .finish(false, spare);
    let error = Error::new::<T>(ErrorKind::TooLarge { limit: MAX_LENGTH }, Span::at(T::origin()));
    Syntax::new(empty.unwrap_or_else(|| unreachable()), [error].into())
}
