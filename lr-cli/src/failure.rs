//! How a command ends when it does not succeed.

use crate::terminal;
use std::fmt::Display;
use std::io;
use std::process::ExitCode;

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

    fn status(&self) -> u8 {
        match self {
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => 0,
            Self::Reported => 1,
            _ => 2,
        }
    }

    /// Gives the reason, unless that has been done.
    pub fn show(&self) {
        match self {
            Self::Unusable(reason) => terminal::error(reason),
            Self::Malformed { place, reason, .. } => terminal::error(&format!("{place}: {reason}")),
            Self::Output(error) if self.status() > 0 => {
                terminal::error(&format!("cannot write the output: {error}"));
            }
            Self::Output(_) | Self::Reported | Self::Incomplete => {}
        }
    }

    pub fn exit(self) -> ExitCode {
        self.show();
        ExitCode::from(self.status())
    }
}

/// The outcome with the higher status. The reason of the other is not lost.
pub fn worst(first: Outcome, second: Outcome) -> Outcome {
    let (Err(one), Err(other)) = (&first, &second) else { return first.and(second) };
    if one.status() > other.status() {
        other.show();
        first
    } else {
        one.show();
        second
    }
}
