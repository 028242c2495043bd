//! What stands behind `cargo lr`. It is not a stable interface.

pub mod interpreter;
