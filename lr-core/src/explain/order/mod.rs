//! Putting operators in the usual order, by levels or by lines of `precedence`.

pub mod levelling;
pub mod lining;
pub mod operators;
pub mod slots;
