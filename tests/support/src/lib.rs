//! Plain grammars for the tests, and oracles that share no code with lr.

mod block;
pub mod corpus;
mod earley;
pub mod extremes;
pub mod languages;
pub mod lines;
mod long;
pub mod mixes;
mod naive;
mod operators;
mod random;
pub mod restricted;
pub mod scratch;
mod sentences;
mod spec;

pub use block::Actions;
pub use earley::{Place, Reading};
pub use fastrand::Rng;
pub use spec::{Production, Spec, Symbol, Token};
