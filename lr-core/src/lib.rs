//! The theory behind `lr_rt::grammar!`: from a plain grammar to its tables. It knows no Rust
//! tokens, only typed indices, and is not a stable interface.
//!
//! Data flows one way:
//!
//! | pass | gives |
//! |---|---|
//! | [`grammar`] | terminals, rules and productions |
//! | [`restrictions`] | the same without `@same_line`, `@adjacent` and `@not` |
//! | [`analysis`] | nullable rules, FIRST and FOLLOW; errors for rules that cannot be parsed |
//! | [`precedence`] | which of a shift and some reductions wins |
//! | [`automaton`] | states and lookaheads |
//! | [`conflicts`] | what precedence and deeper lookahead leave |
//! | [`tables`] | one step for each state and terminal, and their packed form |
//! | `mistakes` | more states and steps, for the productions that are only there to be reported |
//! | [`lexer`] | for a grammar that reads text, the automaton that cuts it into tokens |
//!
//! [`Parser::build`] runs them in order. The conflicts that are errors go to the crate `lr-explain`.
//!
//! # Vocabulary
//!
//! A *token* is a run-time value, and a *terminal* is a kind of token. A *rule* is a nonterminal
//! with its *productions*. An *item* is a production with a dot, and a *state* is a set of items.
//! The *lookahead* is the next terminal, and a *step* is what the parser does about it: shift,
//! reduce, accept or fail. A *pattern* is the literal or the regular expression of a terminal or of
//! what is skipped. An *action* is the user's Rust, whose values wait on *output stacks*.

#![warn(missing_docs)]

pub mod analysis;
pub mod automaton;
pub mod bitset;
pub mod budget;
pub mod conflicts;
pub mod diagnostic;
pub mod grammar;
pub mod graph;
pub mod id;
pub mod lexer;
pub mod lints;
mod mistakes;
pub mod options;
pub mod ordered;
mod parser;
mod pipeline;
pub mod precedence;
pub mod restrictions;
pub mod spelling;
pub mod tables;

pub use parser::{MAX_CODE_STATES, Parser};
pub use pipeline::Unsettled;
