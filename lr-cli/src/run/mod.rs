//! Running a parser that was built just now, on the runtime's own engine.

pub mod interpreter;
pub mod sentences;
pub mod text;
pub mod text_tables;
