//! Joining a source, a parser and a sink.
//!
//! There are two ways. A [`Run`] gives each step to the sink at once, and stops at the first error. It is
//! the quick way, and that of `parse_`. A [`Replay`] lets the plain parser take a token first, and then
//! replays its events, so no action runs for a wrong token. Everything but `parse_` stands on that.

mod direct;
mod eager;
mod made_up;
mod parse;
mod prefix;
mod push;
mod replay;
mod replayed;
mod window;

pub use parse::{Run, parse, parse_into, run_tables, taken};
pub use prefix::{Prefix, prefix};
pub use push::Push;
pub use replay::{Pace, Replay};
pub use window::Window;
