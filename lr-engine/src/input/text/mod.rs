//! Text as a source, through the grammar's own lexer.
//!
//! The lexer's tables hold the whole automaton, and the [`Reader`] all the rules of matching. The
//! generated *scanner* is only a short cut for the usual tokens. Wherever that is unsure, the reader
//! decides: on an error, a step back, a rare character, a contextual terminal, a user's function, and
//! near the end of the text.

mod faults;

mod lines;

mod memo;
mod reader;
mod rereading;
mod scanning;
mod slice;
mod source;
mod spelling;
mod trivia;
mod words;

pub use faults::is_stray;

pub use lines::usual_line;
pub use reader::Reader;
pub use rereading::Look;
pub use slice::{Contents, Slice};
pub use source::Text;
pub use trivia::Trivia;
pub use words::{Keywords, blanks, is_among, run};
