//! What a parser's steps build. For `parse_` that is values on output stacks; `tree` has the other sinks.

mod recogniser;
mod sink;
mod spans;
mod values;
mod watch;

pub use spans::Spans;
pub use values::{Aside, Choices, Values, appended, singleton};
pub use watch::Watch;

pub use recogniser::Recogniser;
pub use sink::*;
