//! An explanation as a diagnostic.

mod choosing;
pub mod help;
mod message;
mod phrases;
mod rewriting;
