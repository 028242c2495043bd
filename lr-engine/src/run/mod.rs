//! Joining a source, a parser and a sink.
//!
//! | loop | gives the sink each step | is that of |
//! |---|---|---|
//! | [`run_tables`], or direct code | at once, and stops at an error | `parse_`, and the first attempt of `syntax_` on a text |
//! | [`Replay::feed_until`] | after the plain parser has taken the token, so never for a wrong one | `recover_`, `syntax_`, `push_`, `prefix_`, `tree_`; and `parse_` while a token is undecided |
//! | `eager` | at once, with the notes that recovery needs | `resync = lalrpop` |

mod direct;
mod eager;
mod made_up;
mod parse;
mod prefix;
mod push;
mod replay;
mod replayed;
mod strict;
mod window;

pub use parse::{Run, parse, parse_into, run_tables, taken};
pub use prefix::{Prefix, prefix};
pub use push::Push;
pub use replay::{Pace, Replay};
pub use strict::run_strictly;
pub use window::Window;
