//! Going on after an error.
//!
//! Recovery feeds the plain parser until a token is wrong. Then it tries these in turn: a *repair*, which
//! inserts and deletes terminals; an `error` production; and skipping the token. With `resync` the `error`
//! productions come first. It decides on terminals alone. The sink only hears a replay of the outcome.
//!
//! | file | job |
//! |---|---|
//! | `recoverer` | the loop |
//! | `editing` | reading, inserting and leaving out single tokens |
//! | `repairing` | asking `repair` for the best repair, reporting the error, and making the repair |
//! | `catching`, `resync` | the two ways to use `error` productions |
//! | `cascade` | merging errors that have one cause |
//! | `first_error` | what recovery would say of the error of a `parse_`, for its report |

mod cascade;
mod catching;
mod editing;
mod first_error;
mod recovered;
mod recoverer;
pub mod repair;
mod repairing;
mod resync;

pub use first_error::first_error;
pub use recovered::Recovered;
pub use recoverer::{Goal, View, recover, recover_text, recover_with};
