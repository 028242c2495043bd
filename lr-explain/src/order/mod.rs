//! Putting operators in the usual order, by levels or by lines of `precedence`.

mod guesses;
pub mod levelling;
pub mod lining;
pub mod operators;
pub mod slots;
