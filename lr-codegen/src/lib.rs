//! Rust in, Rust out: `lr_rt::grammar!` as an ordinary library. It is not a stable interface.
//!
//! Data flows one way:
//!
//! | pass | gives |
//! |---|---|
//! | [`syntax`] | the grammar as written |
//! | [`lower`] | a plain grammar, and the recipe for each reduction's value |
//! | [`lr_core`] | its automaton and tables; that crate fixes the vocabulary |
//! | [`backend`] | the choice of a back end, and any direct code as a control-flow graph |
//! | `emit` | the generated code |
//!
//! [`expand()`] runs them all, and [`Analysis`] those up to the tables.

#![warn(missing_docs)]

mod analysis;
pub mod backend;
mod body;
mod emit;
mod expand;
mod invocation;
pub mod lower;
pub mod syntax;
pub mod tokens;
mod words;

pub use analysis::Analysis;
pub use emit::{Input, items};
pub use expand::{Host, PlainHost, expand};
