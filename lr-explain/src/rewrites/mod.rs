//! The conflicts that take a rewrite. Each is told by its shape, and is not tried on a copy.

mod brackets;
mod guarding;
pub mod patterns;
pub mod recognition;
mod restriction;
pub mod rewriter;
pub mod sketch;
mod splitting;
