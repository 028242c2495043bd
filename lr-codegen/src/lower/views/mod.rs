//! With `#[lr(syntax = …)]`: the nodes that productions make, and the types that they are seen as.
//!
//! `marking` says, as each shape is built, which node it is and where its parts go. Once all are known,
//! `typing` makes the views, `naming` names them, and `content` finds out what each binding holds.

mod content;
mod marking;
mod naming;
mod typing;

pub use marking::{Marks, accessor};
