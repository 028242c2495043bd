//! Going on after an error.
//!
//! Recovery feeds the plain parser until a token is wrong. `Recoverer::get_past` then tries these in turn:
//!
//! 1. A broken string is taken for its terminal, and a comment that is never closed is skipped.
//! 2. With `resync`, an `error` production.
//! 3. A *repair*, which inserts and deletes terminals.
//! 4. An `error` production, as in yacc.
//! 5. At the end of input, closing what is open; and elsewhere, skipping the token.
//!
//! It sees terminals, and the text if there is one, but never values. The sink gets a replay of the outcome.
//!
//! | file | job |
//! |---|---|
//! | `recoverer` | the loop |
//! | `editing` | reading, inserting and leaving out single tokens |
//! | `repairing` | asking `repair` for the best repair, reporting the error, and making the repair |
//! | `catching`, `resync` | the two ways to use `error` productions |
//! | `unwinding` | keeping the lexer's brackets and margins in step when those pop the stack |
//! | `lookahead` | the input as a search sees it |
//! | `cascade` | merging errors that have one cause |
//! | `first_error` | what recovery would say of the error of a `parse_`, for its report |

mod cascade;
mod catching;
mod editing;
mod first_error;
mod lookahead;
mod recovered;
mod recoverer;
pub mod repair;
mod repairing;
mod resync;
mod unwinding;

pub use first_error::first_error;
pub use recovered::Recovered;
pub use recoverer::{Goal, SourceText, recover, recover_text, recover_with};
