//! How a command ends when it does not succeed.

use std::fmt::Display;
use std::io;

#[derive(Debug)]
pub enum Failure {
    /// The grammar or the input has errors, which have been shown.
    Reported,
    /// Some of the work could not be done, and the reason has been shown.
    Incomplete,
    /// The command cannot be carried out, for a reason of one line.
    Unusable(String),
    /// A file cannot be read as a grammar at all. `place` spells out the `offset` in its text.
    Malformed {
        place: String,
        offset: usize,
        reason: String,
    },
    Output(io::Error),
}

pub type Outcome<T = ()> = Result<T, Failure>;

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl Failure {
    /// For a file or a folder, as in "cannot read g.y: …".
    pub fn cannot(verb: &str, name: impl Display, reason: impl Display) -> Self {
        Self::Unusable(format!("cannot {verb} {name}: {reason}"))
    }
}
