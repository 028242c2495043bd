//! How a command ends when it does not succeed.

use std::io::{self, Write};
use std::process::ExitCode;

pub enum Failure {
    /// The grammar or the input has errors, which have been shown.
    Reported,
    /// The command cannot be carried out, for a reason of one line.
    Unusable(String),
    Output(io::Error),
}

pub type Outcome<T = ()> = Result<T, Failure>;

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl Failure {
    pub fn exit(self) -> ExitCode {
        match self {
            Self::Reported => return ExitCode::FAILURE,
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Self::Output(error) => tell(&format!("error: cannot write the output: {error}")),
            Self::Unusable(reason) => {
                tell(&format!("error: {}", reason.replace(char::is_control, "\u{fffd}")))
            }
        }
        ExitCode::from(2)
    }
}

/// Writes a line to standard error, which may be closed.
pub fn tell(text: &str) {
    _ = writeln!(io::stderr(), "{text}");
}
