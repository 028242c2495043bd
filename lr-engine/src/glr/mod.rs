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

use crate::input::{Grammar, Source};
use crate::output::{Sink, User};
use crate::tables::StateId;
use crate::tree::derivation::{Growing, Grown};
use recognise::{Parsed, recognise};

/// Gives `sink` back, with the result in it.
pub fn parse<S: Sink, I: Source<S::Grammar>>(
    start: StateId,
    user: &mut User<S>,
    source: I,
    sink: S,
) -> Parsed<S, S, I> {
    let recognised = recognise::<S, I>(start, user, source)?.unique(S::describe)?;
    replay::replay(recognised, user, sink, None)
}

/// The tree of the one derivation. The source must keep its tokens whole.
pub fn tree<G: Grammar, I: Source<G>>(
    start: StateId,
    user: &mut G::User,
    source: I,
) -> Grown<G, I::Error> {
    let sink = Growing::new(G::tables(user));
    parse(start, user, source, sink).map(|sink| sink.0.tree)
}

/// Nothing implements this.
#[diagnostic::on_unimplemented(
    message = "a grammar with `glr` has no `recover_` or `push_` methods",
    label = "not available with `glr`",
    note = "`glr` must see the whole input before it chooses a derivation; use `parse_`, `tree_` or `forest_`"
)]
pub trait NotWithGlr {}
