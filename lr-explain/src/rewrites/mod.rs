//! The well-known conflicts that only a rewrite of the rules removes.
//!
//! `recognition` finds a `Pattern` from the items that compete, and `rewriter` makes sketches of
//! the changed rules for the help. No automaton is built for a sketch, so `fix` does not apply one.

mod brackets;
mod guarding;
pub mod patterns;
pub mod recognition;
mod restriction;
pub mod rewriter;
pub mod sketch;
mod splitting;
