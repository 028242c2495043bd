//! An explanation as a diagnostic.

mod bindings;
mod choosing;
mod glr;
pub mod help;
mod message;
mod phrases;
mod rewriting;
