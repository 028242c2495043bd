//! `parse_` and `tree_`: one run of the engine over a whole input.

use crate::engine::{Backend, Session};
use crate::sink::tree::{Growing, Tree};
use crate::sink::{ErrorOf, User};
use crate::source::{Input, Source, Terminals, Whole};
use crate::tables::{Automaton, StateId};

/// Gives the sink back, with the result in it. All the entry points of a grammar share it.
pub fn parse<S: Backend, I: Input<S::Terminals>>(
    entry: (impl Automaton, StateId),
    user: &mut User<S>,
    input: I,
    sink: impl FnOnce() -> S,
) -> Result<S, ErrorOf<S, I::Error>> {
    let mut sink = sink();
    parse_into(entry, user, input, &mut sink)?;
    Ok(sink)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn parse_into<S: Backend, I: Input<S::Terminals>>(
    (automaton, start): (impl Automaton, StateId),
    user: &mut User<S>,
    input: I,
    sink: &mut S,
) -> Result<(), ErrorOf<S, I::Error>> {
    let (recipe, mut session) = (input.recipe(), Session::new(automaton, start));
    let mut source = input.open();
    // A wrong token is taken apart before it is found out, unless each is tried first.
    let outcome = if const {
        <S::Terminals as Terminals>::KEEPS && !<I::Source as Source<S::Terminals>>::REREADS
    } {
        session.run_backend::<_, true>(user, &mut source, sink)
    } else {
        session.run_backend::<_, false>(user, &mut source, sink)
    };
    // A closure would borrow the source, and so keep it out of the registers.
    let Err(stop) = outcome else { return Ok(()) };
    Err(session.error(stop, source.scene().0).with_recipe(recipe, Some(start)))
}

impl<T: Terminals> Backend for Growing<T> {}

type TreeOf<T> = Tree<<T as Terminals>::Token, <T as Terminals>::Location>;

pub fn tree<T: Terminals, I: Input<Whole<T>>>(
    entry: (impl Automaton, StateId),
    user: &mut T::User,
    input: I,
) -> Result<TreeOf<T>, ErrorOf<Growing<T>, I::Error>> {
    parse(entry, user, input, || Growing::<T>::new(entry.0.tables())).map(|it| it.0.tree)
}

/// What `result` takes from the sink, which is not moved again.
pub fn taken<S, T, E>(mut outcome: Result<S, E>, result: impl FnOnce(&mut S) -> T) -> Result<T, E> {
    match outcome {
        Ok(ref mut sink) => Ok(result(sink)),
        Err(error) => Err(error),
    }
}
