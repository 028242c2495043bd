//! `syntax_`: a parse that goes on whatever happens, into a syntax tree.

use crate::error::{Error, ErrorKind, LexError, Repair};
use crate::input::text::{Contents, Reader, Slice, Text, Trivia};
use crate::input::{Grammar, IntoToken, SkippedTokens, Source, Tokens};
use crate::output::{Recogniser, Sink, StopOf};
use crate::recovery::repair::Editor;
use crate::recovery::{self, Goal, recover_with};
use crate::run::{Run, parse_into, run_strictly};
use crate::span::Span;
use crate::tables::{KindId, Tables, unreachable};
use crate::tree::syntax::builder::{Builder, offset};
use crate::tree::syntax::notes::Noticed;
use crate::tree::syntax::store::Entry;
use crate::tree::syntax::{Gaps, Lexed, MAX_LENGTH, Node, Plain, Syntax, View};
use alloc::vec::Vec;

/// The lexer's error of the iterator `I`.
type LexerError<G, I> =
    <<I as Iterator>::Item as IntoToken<<G as Grammar>::Token, <G as Grammar>::Location>>::Error;

type SyntaxOf<'s, V, G, L> =
    Syntax<'s, V, Error<L, <G as Sink>::Error, <G as Grammar>::Location, <G as Grammar>::Kept>>;

/// With the grammar's own lexer. The text is first parsed by `code`, as in `parse_`. No action runs, so
/// if that meets an error, recovery can begin again.
pub fn syntax_of_text<'s, G, V: View<'static>>(
    entry: Entry,
    user: &mut <G as Grammar>::User,
    source: Text<'s, V::Text>,
    code: impl FnOnce(
        &mut Run<'_, G, Text<'s, V::Text>>,
        &mut Builder<'s, 's, G, V::Text>,
    ) -> Result<(), StopOf<Builder<'s, 's, G, V::Text>, LexError>>,
) -> SyntaxOf<'s, V, G, LexError>
where
    G: Grammar<Token = &'s V::Text, Location = usize> + Sink,
{
    let tables = G::tables(user);
    let text = source.text;
    let contents = source.contents();
    let builder = || {
        let trivia = Trivia::new::<G>(Reader::new(tables, contents));
        Builder::new(text, Gaps::Lexed(Lexed { trivia, other: entry.shapes.trivia }), entry)
    };
    if text.bytes().len() <= MAX_LENGTH {
        let mut first = builder();
        let source = Text::with_contents(tables, text, contents);
        if parse_into(entry.start, user, source, &mut first, code).is_ok()
            && let Some(store) = first.finish(tables, true)
        {
            return Syntax::new(store, Vec::new());
        }
    }
    let view = recovery::SourceText::<usize>::of_lexer(&source);
    let mut syntax = recovered::<G, V, _>(entry, user, source, view, builder());
    let is_open_ended = |error: &&Error<_, _, _, _>| match error.kind() {
        ErrorKind::Lexer(LexError::Unfinished { terminal, .. }) => {
            terminal.is_none_or(|own| tables.text(own.id()).is_none())
        }
        _ => false,
    };
    let unfinished = syntax.errors().iter().filter(is_open_ended);
    syntax.store.notes.unfinished = unfinished.map(|error| error.span().into()).collect();
    syntax.store.notes.endless_comment = endless_comment(&syntax, contents);
    syntax
}

/// The start of a comment that is never closed. That is the last error: the lexer's, or a syntax error where the
/// lexer has cut `/*` into `/` and `*`.
fn endless_comment<V: View<'static>, A, K>(
    syntax: &Syntax<'_, V, Error<LexError, A, usize, K>>,
    contents: Contents<'_>,
) -> Option<usize> {
    let error = syntax.errors().last()?;
    let start = error.span().start;
    if let ErrorKind::Lexer(LexError::Unfinished { terminal: None, found: None, .. }) = error.kind()
    {
        return Some(start);
    }
    let editor = Editor::new(contents.bytes(), Some(contents));
    let tokens = (start.saturating_sub(1)..=start).filter_map(|at| syntax.token_at(at));
    let mut spans = tokens.filter(|token| !token.is_trivia()).map(|token| Span::from(token.span()));
    Some(spans.find(|&span| editor.opens_endless_comment(syntax.store.tables, span, None))?.start)
}

/// A view of any node.
#[derive(Clone, Copy)]
pub struct AnyNode<'t>(Node<'t, [u8]>);

impl<'t> View<'t> for AnyNode<'t> {
    type Text = [u8];
    type At<'u> = AnyNode<'u>;

    #[inline]
    fn cast(node: Node<'t, [u8]>) -> Option<Self> {
        Some(Self(node))
    }

    #[inline]
    fn node(self) -> Node<'t, [u8]> {
        self.0
    }
}

/// The same by the tables alone, for a caller that has no parser of the user's. It is `#[inline]` so that only such
/// a caller compiles it.
#[inline]
pub fn syntax_by_tables<'s>(
    entry: Entry,
    mut tables: &'static Tables,
    contents: Contents<'s>,
) -> Syntax<'s, AnyNode<'static>> {
    let source = Text::with_contents(tables, contents.bytes(), contents);
    syntax_of_text::<Recogniser<'s>, _>(entry, &mut tables, source, run_strictly)
}

/// With the user's tokens, whose spans are offsets in `text`.
pub fn syntax_of_tokens<'s, G, V: View<'static>, I>(
    entry: Entry,
    user: &mut G::User,
    text: &'s V::Text,
    source: Tokens<'_, I, G::Location>,
) -> SyntaxOf<'s, V, G, LexerError<G, I>>
where
    G: Grammar<Location: TryInto<usize>> + Sink,
    I: Iterator<Item: IntoToken<G::Token, G::Location>>,
{
    let view =
        recovery::SourceText::<G::Location> { editor: Editor::new(text.bytes(), None), offset };
    let first_skip = G::tables(user).unmatched().0 + 1;
    let waiting = SkippedTokens::default();
    let skipped = |before: usize| {
        let mut waiting = waiting.borrow_mut();
        waiting.front().filter(|(_, span)| offset(&span.start) <= before)?;
        let (skip, span) = waiting.pop_front()?;
        let kind = KindId((first_skip + skip) as u16);
        let is_named = entry.shapes.names[skip as usize] != "TRIVIA";
        Some((if is_named { kind } else { entry.shapes.trivia }, span.map(offset)))
    };
    let builder = Builder::new(
        text,
        Gaps::Plain(Plain { kind: entry.shapes.trivia, skipped: &skipped }),
        entry,
    );
    recovered::<G, V, _>(entry, user, source.telling(&waiting), view, builder)
}

fn recovered<'s, G: Grammar<Location: TryInto<usize>> + Sink, V: View<'static>, I: Source<G>>(
    entry: Entry,
    user: &mut G::User,
    source: I,
    view: recovery::SourceText<'_, G::Location>,
    mut builder: Builder<'s, '_, G, V::Text>,
) -> SyntaxOf<'s, V, G, I::Error> {
    let tables = G::tables(user);
    if view.editor.text.len() <= MAX_LENGTH {
        let recovered =
            recover_with(entry.start, user, source, &mut builder, Some(view), Goal::Tree);
        if let Some(mut store) = builder.finish(tables, recovered.value.is_some()) {
            store.notes.errors = recovered.errors.iter().map(noticed).collect();
            return Syntax::new(store, recovered.errors);
        }
    }
    let gaps = Gaps::Plain(Plain { kind: entry.shapes.trivia, skipped: &|_| None });
    let store = Builder::<G, _>::new(V::Text::EMPTY, gaps, entry)
        .finish(tables, false)
        .unwrap_or_else(|| unreachable());
    let error =
        Error::new(ErrorKind::TooLarge { limit: MAX_LENGTH }, Span::at(G::origin()), G::describe);
    Syntax::new(store, [error].into())
}

fn noticed<L, A, P: TryInto<usize> + Clone, K>(error: &Error<L, A, P, K>) -> Noticed {
    let at = offset(&error.span().start);
    let repaired_from = error.repairs().first().map_or(at, |repair| match repair {
        Repair::Insert { at, .. } => offset(at),
        Repair::Delete { span, .. } | Repair::Skip { span, .. } => offset(&span.start),
    });
    let mistake_end = error.is_mistake().then(|| offset(&error.span().end));
    Noticed { at, repaired_from: repaired_from.min(at), mistake_end }
}
