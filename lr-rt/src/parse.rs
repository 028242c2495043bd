//! `parse_` and `tree_`: one run of the engine over a whole input.

use crate::engine::{Backend, Session};
use crate::error::Error;
use crate::sink::tree::{Builder, Growing, Tree};
use crate::sink::{Token, User};
use crate::source::{Items, Terminals, Tokens};
use crate::tables::{Automaton, StateId};

/// Gives the sink back, with the result in it. All the entry points of a grammar share it.
pub fn parse<S: Backend, I: Items<Token<S>>>(
    entry: (impl Automaton, StateId),
    user: &mut User<S>,
    items: I,
    sink: impl FnOnce() -> S,
) -> Result<S, Error<I::Error, S::Error>> {
    let mut sink = sink();
    parse_into(entry, user, items, &mut sink)?;
    Ok(sink)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn parse_into<S: Backend, I: Items<Token<S>>>(
    (automaton, start): (impl Automaton, StateId),
    user: &mut User<S>,
    items: I,
    sink: &mut S,
) -> Result<(), Error<I::Error, S::Error>> {
    let (mut session, mut tokens) = (Session::new(automaton, start), Tokens::new(items));
    let outcome = session.run_backend::<_, false>(user, &mut tokens, sink);
    outcome.map_err(|stop| session.error(stop, tokens.span))
}

impl<T: Terminals> Backend for Growing<T> {}

pub fn tree<T: Terminals, I: Items<T::Token>>(
    entry: (impl Automaton, StateId),
    user: &mut T::User,
    items: I,
) -> Result<Tree<T::Token>, Error<I::Error>> {
    parse(entry, user, items, || Growing::<T>(Builder::new(entry.0.tables()))).map(|it| it.0.tree)
}

/// What `result` takes from the sink, which is not moved again.
pub fn taken<S, T, E>(mut outcome: Result<S, E>, result: impl FnOnce(&mut S) -> T) -> Result<T, E> {
    match outcome {
        Ok(ref mut sink) => Ok(result(sink)),
        Err(error) => Err(error),
    }
}
