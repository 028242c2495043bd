//! The two sinks that build trees, and run no action: that of `tree_`, and that of `syntax_`.

#[warn(missing_docs)]
pub mod derivation;
mod indent;
#[warn(missing_docs)]
pub mod syntax;
