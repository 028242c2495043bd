//! Running a parser that was built just now, on the runtime's own engine.

pub mod interpreter;
pub mod sentences;
mod tables;
pub mod text;
