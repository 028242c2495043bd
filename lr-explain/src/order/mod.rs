//! Putting operators in the usual order, by levels or by lines of `precedence`.

mod assumptions;
pub mod levels;
pub mod lines;
pub mod operators;
pub mod slots;
