//! Giving one derivation of a recognised input to a sink. Its steps are known, so it needs no states.

use super::derivations::{Event, Replay};
use super::recognise::Recognised;
use crate::error::{Ambiguity, Error, ErrorKind};
use crate::sink::tree::Builder;
use crate::sink::{ErrorOf, Sink, User};
use crate::source::{Lexeme, Terminals};
use crate::tables::unreachable;

impl<V, P: Clone> Recognised<V, P> {
    /// Into `sink`: the derivation of `choices`, or else the one of the highest ranks.
    pub(super) fn replay<S: Sink<Terminals: Terminals<Value = V, Location = P>>, L>(
        self,
        user: &mut User<S>,
        mut sink: S,
        choices: Option<&[usize]>,
    ) -> Result<S, ErrorOf<S, L>> {
        let (ranks, mut lexemes) =
            (choices.is_none().then_some(self.tables), self.lexemes.into_iter());
        for event in self.all.replay(choices.unwrap_or_default(), ranks) {
            match event {
                Event::Shift => {
                    let lexeme = lexemes.next().unwrap_or_else(|| unreachable());
                    sink.shift(lexeme.terminal, lexeme.value, lexeme.span);
                }
                Event::Reduce(id) => {
                    sink.foresee(lexemes.as_slice().first().map(|next| &next.span.start));
                    sink.reduce(user, id).map_err(|it| it.into_error::<S, L, _>())?;
                }
            }
        }
        Ok(sink)
    }

    /// A tree that borrows the input, along `replay` until `is_done`.
    pub(super) fn grow<'r, U>(
        &'r self,
        mut replay: Replay<'_>,
        leaf: impl Fn(&'r Lexeme<V, P>) -> U,
        is_done: impl Fn(&Replay<'_>) -> bool,
    ) -> Builder<U, P> {
        let (mut builder, mut lexemes) =
            (Builder::new(self.tables, self.origin.clone()), self.lexemes.iter());
        while !is_done(&replay)
            && let Some(event) = replay.next()
        {
            match event {
                Event::Reduce(production) => builder.reduce(production),
                Event::Shift => {
                    let lexeme = lexemes.next().unwrap_or_else(|| unreachable());
                    builder.shift(lexeme.terminal, leaf(lexeme), lexeme.span.clone());
                }
            }
        }
        builder
    }

    /// Fails if ranks leave more than one derivation.
    pub(super) fn unique<S: Sink<Terminals: Terminals<Location = P>>, L>(
        self,
    ) -> Result<Self, ErrorOf<S, L>> {
        let mut replay = self.all.replay(&[], Some(self.tables));
        while self.all.nodes.surplus() > 0 && replay.widths.is_empty() && replay.next().is_some() {}
        if replay.widths.is_empty() {
            return Ok(self);
        }
        let [(span, first), (_, second)] = [[0], [1]].map(|choices| {
            let replay = self.all.replay(&choices, Some(self.tables));
            self.grow(replay, |_| (), |replay| replay.is_past_first_choice()).top()
        });
        Err(Error::new::<S>(ErrorKind::Ambiguous(Ambiguity { readings: [first, second] }), span))
    }
}
