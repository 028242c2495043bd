//! What choosing a reading does to the language: a proof, a lost sentence, or neither.

mod earlier;
pub mod effect;
mod followers;
pub mod groupings;
pub mod proofs;
mod simulation;
