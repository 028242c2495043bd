//! What the commands write: to the terminal, as a diff, or over a file.

pub mod diff;
pub mod grid;
pub mod placed;
pub mod save;
pub mod snippets;
pub mod status;
pub mod terminal;
