//! Giving one derivation of a recognised input to a sink. Its steps are known, so it needs no states.

use super::derivations::{Event, Replay};
use super::recognise::{Leaf, Recognised, RecognisedOf};
use crate::error::{Ambiguity, Describe, Diagnosis, Error, ErrorKind, Scene, Stop};
use crate::input::Lexeme;
use crate::output::{ErrorOf, Sink, User};
use crate::tables::unreachable;
use crate::tree::derivation::Builder;

/// Into `sink`: the derivation of `choices`, or else the one of the highest ranks.
pub(super) fn replay<S: Sink, L>(
    Recognised { tables, leaves, mut origin, all }: RecognisedOf<S>,
    user: &mut User<S>,
    mut sink: S,
    choices: Option<&[usize]>,
) -> Result<S, ErrorOf<S, L>> {
    let mut leaves = leaves.into_iter();
    for event in all.replay(choices.unwrap_or_default(), choices.is_none().then_some(tables)) {
        if let Event::Reduce(id) = event {
            sink.foresee(leaves.as_slice().first().map_or(&origin, |next| &next.span.start));
            sink.reduce(user, id).map_err(|failure| failure.into_error(S::describe))?;
            continue;
        }
        let Leaf { matched, terminal, token, value, span } =
            leaves.next().unwrap_or_else(|| unreachable());
        let mut lexeme = Lexeme { matched, span, token, value, ..Lexeme::after(origin.clone()) };
        if !sink.shift(user, terminal, &mut lexeme) {
            let scene = Scene::new(origin, lexeme.span, None);
            return Err(Stop::NoValue(terminal)
                .into_error(tables, scene, S::describe, || Diagnosis::new(tables)));
        }
        // From now on it is the end of the last token.
        origin = lexeme.span.end;
    }
    Ok(sink)
}

impl<T, V, P: Clone> Recognised<T, V, P> {
    /// A tree that borrows the input, along `replay` until `is_done`.
    pub(super) fn grow<'r, U>(
        &'r self,
        mut replay: Replay<'_>,
        token: impl Fn(&'r Leaf<T, V, P>) -> U,
        is_done: impl Fn(&Replay<'_>) -> bool,
    ) -> Builder<U, P> {
        let mut builder = Builder::new(self.tables, self.origin.clone());
        let mut leaves = self.leaves.iter();
        while !is_done(&replay)
            && let Some(event) = replay.next()
        {
            match event {
                Event::Reduce(production) => builder.reduce(production),
                Event::Shift => {
                    let leaf = leaves.next().unwrap_or_else(|| unreachable());
                    builder.shift(leaf.terminal, token(leaf), leaf.span.clone());
                }
            }
        }
        builder
    }

    /// Fails if ranks leave more than one derivation.
    pub(super) fn unique<L, A, K>(self, describe: Describe<A>) -> Result<Self, Error<L, A, P, K>> {
        let mut replay = self.all.replay(&[], Some(self.tables));
        while self.all.nodes.surplus() > 0 && replay.widths.is_empty() && replay.next().is_some() {}
        if replay.widths.is_empty() {
            return Ok(self);
        }
        let [(span, first), (_, second)] = [[0], [1]].map(|choices| {
            let replay = self.all.replay(&choices, Some(self.tables));
            self.grow(replay, |_| (), |replay| replay.is_past_first_choice()).top()
        });
        Err(Error::new(
            ErrorKind::Ambiguous(Ambiguity { readings: [first, second] }),
            span,
            describe,
        ))
    }
}
