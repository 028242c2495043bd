//! What can be known about a grammar before any automaton is built.

mod derivable;
mod first;
mod validate;

pub use derivable::Nullable;
pub use first::{first_sets, follow_sets};
pub use validate::{reachable_rules, validate};
