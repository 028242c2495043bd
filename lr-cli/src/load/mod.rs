//! From a grammar as read to its parser, by the macro's own passes.

mod analysed;
mod build;
mod chosen;
mod edits;
pub mod selection;

pub use analysed::Analysed;
pub use build::{Built, Conflicts};
pub use chosen::{Chosen, with_chosen};
