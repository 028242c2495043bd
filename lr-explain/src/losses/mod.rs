//! What choosing a reading does to the language: a proof, a lost sentence, or neither.

mod earlier;
mod followers;
pub mod groupings;
pub mod judge;
pub mod proofs;

mod settled;
