//! Inputs that show a conflict: one with two derivations, or two that agree up to it.

mod ambiguity;
pub mod derivation;
mod divergence;
mod word;
