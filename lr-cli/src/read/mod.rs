//! Finding and reading files: their text, their package's `cfg` options, and the `grammar!` blocks
//! of those that are Rust.

pub mod cargo;
pub mod cfg;
pub mod crates;
pub mod discovery;
pub mod expect;
pub mod fault;
pub mod formats;
pub mod grammar;
pub mod paths;
pub mod project;
pub mod rust;
pub mod source;
