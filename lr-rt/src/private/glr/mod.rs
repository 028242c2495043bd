//! Following every action of a conflict. The input is first only recognised; then one derivation
//! is replayed into the output stacks or a tree, so an action runs once or not at all.

mod graph;
mod recognise;
mod shared;

use shared::{Event, Shared, Walk};

use super::driver::LexerError;
use super::growing::never;
use super::{Describe, Failure, Outputs, Span, StateId, Tables, TerminalId, unreachable};
use crate::tree::Builder;
use crate::{Ambiguity, Error, ErrorKind, Forest, IntoToken, Tree};
use alloc::vec::Vec;
use recognise::recognise;

pub(crate) struct Lexeme<T> {
    token: T,
    terminal: TerminalId,
    matched: TerminalId,
    span: Span,
}

/// An input, and all its derivations.
pub struct Recognised<T> {
    tables: &'static Tables,
    lexemes: Vec<Lexeme<T>>,
    pub(crate) shared: Shared,
}

/// Which derivation: its choices, and whether they are among the highest-ranked only.
#[derive(Clone, Copy)]
pub struct Chosen<'c>(pub(crate) &'c [usize], pub(crate) bool);

const BEST: Chosen<'_> = Chosen(&[], true);

impl<T> Recognised<T> {
    /// Builds a tree of `leaves` along `walk`, until `is_done`.
    fn grow<U>(
        tables: &'static Tables,
        mut walk: Walk<'_>,
        mut leaves: impl Iterator<Item = (TerminalId, U, Span)>,
        is_done: impl Fn(&Walk<'_>) -> bool,
    ) -> Builder<U> {
        let mut builder = Builder::new(tables);
        while !is_done(&walk)
            && let Some(event) = walk.next()
        {
            match event {
                Event::Reduce(production) => builder.reduce(production),
                Event::Shift => {
                    let (terminal, token, span) = leaves.next().unwrap_or_else(|| unreachable());
                    builder.shift(terminal, token, span);
                }
            }
        }
        builder
    }

    fn leaves(&self) -> impl Iterator<Item = (TerminalId, &T, Span)> {
        self.lexemes.iter().map(|lexeme| (lexeme.terminal, &lexeme.token, lexeme.span))
    }

    pub(crate) fn tree(&self, choices: &[usize]) -> Tree<&T> {
        Self::grow(self.tables, self.shared.walk(choices, None), self.leaves(), |_| false).finish()
    }

    /// Fails if ranks leave more than one derivation.
    fn unique<L, A>(self, describe: Describe<A>) -> Result<Self, Error<L, A>> {
        let mut walk = self.shared.walk(&[], Some(self.tables));
        while self.shared.is_forked() && walk.widths.is_empty() && walk.next().is_some() {}
        if walk.widths.is_empty() {
            return Ok(self);
        }
        let [(span, first), (_, second)] = [[0], [1]].map(|choices| {
            let walk = self.shared.walk(&choices, Some(self.tables));
            Self::grow(self.tables, walk, self.leaves(), |walk| walk.is_past_first_choice()).top()
        });
        Err(Error::new(
            ErrorKind::Ambiguous(Ambiguity { readings: [first, second] }),
            span.range(),
            [].into(),
            describe,
        ))
    }

    /// Runs the actions of one derivation, and gives the output stacks with the result on them.
    pub fn evaluate<O: Outputs<Token = T> + Default, L>(
        self,
        user: &mut O::User,
        Chosen(choices, ranked): Chosen<'_>,
    ) -> Result<O, Error<L, O::Error>> {
        let (mut outputs, mut lexemes) = (O::default(), self.lexemes.into_iter());
        for event in self.shared.walk(choices, ranked.then_some(self.tables)) {
            match event {
                Event::Shift => {
                    let Lexeme { token, terminal, matched, span } =
                        lexemes.next().unwrap_or_else(|| unreachable());
                    outputs.shift(user, terminal, matched, token, span);
                }
                Event::Reduce(production) => {
                    outputs.reduce(user, production).map_err(|Failure { error, span }| {
                        Error::new(ErrorKind::Action(error), span.range(), [].into(), O::describe())
                    })?
                }
            }
        }
        Ok(outputs)
    }
}

#[inline]
pub fn parse<O: Outputs + Default, I: Iterator<Item: IntoToken<O::Token>>>(
    user: &mut O::User,
    tables: &'static Tables,
    start: StateId,
    tokens: I,
) -> Result<O, Error<LexerError<O, I>, O::Error>> {
    recognise::<O, I, _>(user, tables, start, tokens, O::describe())?
        .unique(O::describe())?
        .evaluate(user, BEST)
}

pub fn tree<O: Outputs, I: Iterator<Item: IntoToken<O::Token>>>(
    user: &mut O::User,
    tables: &'static Tables,
    start: StateId,
    tokens: I,
) -> Result<Tree<O::Token>, Error<LexerError<O, I>>> {
    let Recognised { lexemes, shared, .. } =
        recognise::<O, I, _>(user, tables, start, tokens, never)?.unique(never)?;
    let leaves = lexemes.into_iter().map(|lexeme| (lexeme.terminal, lexeme.token, lexeme.span));
    Ok(Recognised::<O::Token>::grow(tables, shared.walk(&[], Some(tables)), leaves, |_| false)
        .finish())
}

pub type Evaluate<P, T, V, A> =
    fn(Recognised<T>, &mut P, Chosen<'_>) -> Result<V, Error<core::convert::Infallible, A>>;
type ForestOf<O, V> = Forest<<O as Outputs>::User, <O as Outputs>::Token, V, <O as Outputs>::Error>;

pub fn forest<O: Outputs, I: Iterator<Item: IntoToken<O::Token>>, V>(
    user: &mut O::User,
    tables: &'static Tables,
    start: StateId,
    tokens: I,
    evaluate: Evaluate<O::User, O::Token, V, O::Error>,
) -> Result<ForestOf<O, V>, Error<LexerError<O, I>>> {
    Ok(Forest { recognised: recognise::<O, I, _>(user, tables, start, tokens, never)?, evaluate })
}

/// Nothing implements this.
#[diagnostic::on_unimplemented(
    message = "a grammar with `glr` has no `recover_` or `push_` methods",
    label = "not available with `glr`",
    note = "`glr` must see the whole input before it chooses a derivation; use `parse_`, `tree_` or `forest_`"
)]
pub trait NotWithGlr {}
