//! What can be known about a grammar before any automaton is built.

mod brackets;
mod corners;
mod derivable;
mod filtered;
mod first;
mod first_k;
mod inclusion;
mod sentential;
mod shortest;
mod sound;
mod validate;

pub use brackets::{check_pairs, inner_openers};
pub use corners::{Continuation, Corners};
pub use derivable::Nullable;
pub use filtered::FilteredFirst;
pub use first::{first_rules, first_sets, follow_sets, next_terminals};
pub use first_k::{Word, WordSets, WordsId};
pub use inclusion::Inclusion;
pub use sentential::derives;
pub use shortest::Shortest;
pub use sound::Sound;
pub use validate::{reachable_rules, validate};
