//! `syntax_`: a parse that goes on whatever happens, into a syntax tree.

use crate::error::{Error, ErrorKind, LexError};
use crate::input::text::{Reader, Slice, Text, Trivia};
use crate::input::{Grammar, Source};
use crate::output::{ErrorOf, Sink, StopOf};
use crate::recovery::repair::Editor;
use crate::recovery::{self, Goal, recover_with};
use crate::run::{Run, parse_into};
use crate::span::Span;
use crate::tables::{KindId, Shapes, StateId, unreachable};
use crate::tree::syntax::builder::{Builder, Shape, offset};
use crate::tree::syntax::{Gaps, Lexed, MAX_LENGTH, Syntax, View};
use alloc::vec::Vec;

/// What generated code has for the tree of one entry point.
#[derive(Clone, Copy)]
pub struct Entry {
    pub start: StateId,
    pub shapes: &'static Shapes,
    pub shape: Shape,
}

type SyntaxOf<'s, V, G, L> = Syntax<'s, V, ErrorOf<Builder<'s, G, <V as View<'static>>::Text>, L>>;

/// With the grammar's own lexer. The text is first parsed by `code`, as in `parse_`. No action runs, so
/// if that meets an error, recovery can begin again.
pub fn syntax_of_text<'s, G, V: View<'static>>(
    entry: Entry,
    user: &mut G::User,
    source: Text<'s, V::Text>,
    code: impl FnOnce(
        &mut Run<'_, G, Text<'s, V::Text>>,
        &mut Builder<'s, G, V::Text>,
    ) -> Result<(), StopOf<Builder<'s, G, V::Text>, LexError>>,
) -> SyntaxOf<'s, V, G, LexError>
where
    G: Grammar<Token = &'s V::Text, Location = usize> + Sink,
{
    let tables = G::tables(user);
    let text = source.text;
    let contents = source.contents();
    let builder = || {
        let trivia = Trivia::new::<G>(Reader::new(tables, contents));
        Builder::new(
            text,
            Gaps::Lexed(Lexed { trivia, other: entry.shapes.trivia }),
            entry.shapes,
            entry.shape,
        )
    };
    if text.bytes().len() <= MAX_LENGTH {
        let mut first = builder();
        let source = Text::with_contents(tables, text, contents);
        if parse_into(entry.start, user, source, &mut first, code).is_ok()
            && let Some(store) = first.finish(tables, true, spare_root(entry))
        {
            return Syntax::new(store, Vec::new());
        }
    }
    let view = recovery::SourceText::<usize>::of_lexer(&source);
    recovered::<G, V, _>(entry, user, source, view, builder())
}

/// With the user's tokens, whose spans are offsets in `text`.
pub fn syntax_of_tokens<'s, G, V: View<'static>, I: Source<G>>(
    entry: Entry,
    user: &mut G::User,
    text: &'s V::Text,
    source: I,
) -> SyntaxOf<'s, V, G, I::Error>
where
    G: Grammar<Location: TryInto<usize>> + Sink,
{
    let view = recovery::SourceText { editor: Editor::new(text.bytes(), None), offset };
    let builder = Builder::new(text, Gaps::Plain(entry.shapes.trivia), entry.shapes, entry.shape);
    recovered(entry, user, source, view, builder)
}

fn spare_root(entry: Entry) -> KindId {
    KindId(entry.shapes.roots[entry.start.index()])
}

fn recovered<'s, G: Grammar<Location: TryInto<usize>> + Sink, V: View<'static>, I: Source<G>>(
    entry: Entry,
    user: &mut G::User,
    source: I,
    view: recovery::SourceText<'_, G::Location>,
    mut builder: Builder<'s, G, V::Text>,
) -> SyntaxOf<'s, V, G, I::Error> {
    let tables = G::tables(user);
    if view.editor.text.len() <= MAX_LENGTH {
        let recovered =
            recover_with(entry.start, user, source, &mut builder, Some(view), Goal::Tree);
        if let Some(store) = builder.finish(tables, recovered.value.is_some(), spare_root(entry)) {
            return Syntax::new(store, recovered.errors);
        }
    }
    let empty = Builder::<G, _>::new(
        V::Text::EMPTY,
        Gaps::Plain(entry.shapes.trivia),
        entry.shapes,
        entry.shape,
    );
    let store = empty.finish(tables, false, spare_root(entry)).unwrap_or_else(|| unreachable());
    let error =
        Error::new(ErrorKind::TooLarge { limit: MAX_LENGTH }, Span::at(G::origin()), G::describe);
    Syntax::new(store, [error].into())
}
