//! What the runtime is given to parse with. All of it stands in one `const _`, where `__lr` is the runtime.
//!
//! | file | writes |
//! |---|---|
//! | `tables`, `lexer` | the tables of the parser and of the lexer |
//! | `grammar` | `impl Grammar`: the types, and how a token is classified |
//! | `scanner` | the lexer's common paths as code |
//! | `sink` | `impl Sink`: what a shift, a reduction and recovery do to the output stacks |
//! | `dispatch` | the way from a production's number to its code |
//! | `steps` | the methods that hold the code of shifts and reductions |
//! | `direct` | the function that runs the parser, on the tables or as direct code |
//! | `nesting` | a control-flow graph as Rust, for `direct` and `scanner` |

pub mod direct;
mod dispatch;
mod grammar;
mod lexer;
mod nesting;
mod scanner;
mod sink;
mod steps;
mod tables;

pub use grammar::grammar_impl;
pub use lexer::LexerCode;
pub use sink::{Driver, sink_impls};
pub use tables::{fields_code, tables};
