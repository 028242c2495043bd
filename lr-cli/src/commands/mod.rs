//! One module a command.

pub mod check;
pub mod fix;
pub mod import;
pub mod report;
pub mod sample;
pub mod table;
pub mod trace;
