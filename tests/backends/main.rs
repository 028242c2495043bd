//! The back ends agree with each other, and with oracles that share no code with lr.
//!
//! | module | grammars | held against |
//! |---|---|---|
//! | `random` | random, with precedence | canonical LR(1) tables |
//! | `operators` | levels of operators | tables |
//! | `optimised` | the same, in a release build | tables |
//! | `mixes` | the features together, in every kind of parse | Earley's recogniser |
//! | `lexers` | random lexers | the `regex` crate |
//! | `syntax` | every kind of node and binding | the tree from tokens |
//!
//! `build.rs` writes the grammars. Compiling them is most of the cost, so it writes a sample that has
//! each kind. The feature `sweep` takes more seeds, and every form of each grammar.

mod lexers;
mod mixes;
mod operators;
mod optimised;
mod random;
mod syntax;
