//! `parse_` and `tree_`: one run of the engine over a whole input.

use crate::engine::{Backend, Session};
use crate::error::Error;
use crate::sink::User;
use crate::sink::tree::{Builder, Growing, Tree};
use crate::source::{Input, Source, Terminals, Whole};
use crate::tables::{Automaton, StateId};

/// Gives the sink back, with the result in it. All the entry points of a grammar share it.
pub fn parse<S: Backend, I: Input<S::Terminals>>(
    entry: (impl Automaton, StateId),
    user: &mut User<S>,
    input: I,
    sink: impl FnOnce() -> S,
) -> Result<S, Error<I::Error, S::Error>> {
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
) -> Result<(), Error<I::Error, S::Error>> {
    let (recipe, mut session) = (input.recipe(), Session::new(automaton, start));
    let mut source = input.open();
    let outcome = session.run_backend::<_, false>(user, &mut source, sink);
    // A closure would borrow the source, and so keep it out of the registers.
    let Err(stop) = outcome else { return Ok(()) };
    Err(session.error(stop, source.before(), source.span()).with_recipe(recipe, start))
}

impl<T: Terminals> Backend for Growing<T> {}

pub fn tree<T: Terminals, I: Input<Whole<T>>>(
    entry: (impl Automaton, StateId),
    user: &mut T::User,
    input: I,
) -> Result<Tree<T::Token>, Error<I::Error>> {
    parse(entry, user, input, || Growing::<T>(Builder::new(entry.0.tables()))).map(|it| it.0.tree)
}

/// What `result` takes from the sink, which is not moved again.
pub fn taken<S, T, E>(mut outcome: Result<S, E>, result: impl FnOnce(&mut S) -> T) -> Result<T, E> {
    match outcome {
        Ok(ref mut sink) => Ok(result(sink)),
        Err(error) => Err(error),
    }
}
