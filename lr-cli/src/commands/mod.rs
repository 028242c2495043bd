//! One module a command.

pub mod check;
pub mod expand;
pub mod fix;
pub mod import;
mod notation;
pub mod report;
pub mod sample;
mod settled;
pub mod table;
pub mod trace;
