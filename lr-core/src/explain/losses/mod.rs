//! What choosing a reading does to the language: a proof, a lost sentence, or neither.

pub mod groupings;
pub mod judge;
pub mod proofs;
pub mod sentences;
mod settled;
