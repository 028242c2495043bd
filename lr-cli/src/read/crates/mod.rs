//! The part of rustc's front end that finds lr's macro in a crate.
//!
//! | module | job |
//! |---|---|
//! | `files` | reads each file once |
//! | `items`, `attributes`, `known_macros` | recognise the few forms that matter |
//! | `walk` | follows `mod` and `include!` from the crate's root, and builds the `tree` |
//! | `resolve` | says which macro a call means |
//!
//! It works on tokens and not on a syntax tree, so it sees into macro calls, and a statement that
//! is half typed does not stop it. It expands no macro.

mod attributes;
mod files;
mod items;
mod known_macros;
mod resolve;
mod tree;
mod walk;

pub use files::Files;
pub use resolve::{Callee, callee};
pub use tree::{Call, Crate, Extern};
pub use walk::{Root, walk};
