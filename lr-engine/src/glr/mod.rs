//! Following every action of a conflict. The input is first only recognised; then one derivation
//! is replayed into a sink, so an action runs once or not at all.

mod count;
mod derivations;
mod forest;
mod graph;
mod lists;
mod recognise;
mod replay;

pub use count::Count;
pub use forest::{Derivation, Forest, evaluate, forest};

use crate::sink::tree::{Growing, Tree};
use crate::sink::{Sink, User};
use crate::source::{Input, Terminals, Whole};
use crate::tables::{Automaton, StateId};
use recognise::{Parsed, recognise};

/// Gives the sink back, with the result in it.
pub fn parse<S: Sink, I: Input<S::Terminals>>(
    entry: (impl Automaton, StateId),
    user: &mut User<S>,
    input: I,
    sink: impl FnOnce() -> S,
) -> Parsed<S, S, I> {
    recognise::<S, I>(entry, user, input)?.unique::<S, _>()?.replay(user, sink(), None)
}

/// The tree of the one derivation.
pub fn tree<T: Terminals, I: Input<Whole<T>>>(
    entry: (impl Automaton, StateId),
    user: &mut T::User,
    input: I,
) -> Parsed<Tree<T::Token, T::Location>, Growing<T>, I> {
    parse(entry, user, input, || Growing::<T>::new(entry.0.tables())).map(|it| it.0.tree)
}

/// Nothing implements this.
#[diagnostic::on_unimplemented(
    message = "a grammar with `glr` has no `recover_` or `push_` methods",
    label = "not available with `glr`",
    note = "`glr` must see the whole input before it chooses a derivation; use `parse_`, `tree_` or `forest_`"
)]
pub trait NotWithGlr {}
