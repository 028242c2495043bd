//! The compiler behind `lr_rt::grammar!`, as an ordinary library. It is not a stable interface.
//!
//! Data flows one way:
//!
//! | pass | gives |
//! |---|---|
//! | [`syntax`] | the grammar as written |
//! | [`lower`] | a plain [`grammar`], and the recipe for each reduction's value |
//! | [`analysis`] | nullable rules, FIRST and FOLLOW; errors for rules that cannot be parsed |
//! | [`automaton`] | states and lookaheads |
//! | [`conflicts`] | what precedence and deeper lookahead settle |
//! | [`explain`] | an error, with examples and a fix, for each cause of conflicts |
//! | [`tables`] | one step for each state and terminal, and their compressed form |
//! | [`direct`] | the same steps as a control-flow graph |
//!
//! Past lowering there are typed indices and no Rust tokens.
//!
//! # Vocabulary
//!
//! A *token* is a run-time value, and a *terminal* is a kind of token. A *rule* is a nonterminal
//! with its *productions*. An *item* is a production with a dot, and a *state* is a set of items.
//! The *lookahead* is the next terminal, and a *step* is what the parser does about it: shift,
//! reduce, accept or fail. An *action* is the user's Rust, whose values wait on *output stacks*.

#![warn(missing_docs)]

pub mod analysis;
pub mod automaton;
pub mod bitset;
pub mod budget;
pub mod conflicts;
pub mod diagnostic;
pub mod direct;
pub mod explain;
pub mod grammar;
pub mod graph;
pub mod id;
mod lints;
pub mod lower;
pub mod options;
mod pipeline;
mod spelling;
pub mod syntax;
pub mod tables;
pub mod tokens;

pub use pipeline::{Parser, contested};
