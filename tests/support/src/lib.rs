//! Plain grammars for the tests, and oracles that share no code with lr.

mod block;
pub mod corpus;
pub mod extremes;
mod naive;
mod random;
pub mod scratch;
mod sentences;
mod spec;

pub use block::Actions;
pub use fastrand::Rng;
pub use spec::{Production, Spec, Symbol, Token};
