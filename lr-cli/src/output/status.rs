//! The exit status, and the last message of a command that fails.

use super::terminal;
use crate::failure::{Failure, Outcome};
use std::io;
use std::process::ExitCode;

fn status(failure: &Failure) -> u8 {
    match failure {
        Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => 0,
        Failure::Reported => 1,
        _ => 2,
    }
}

/// Prints the reason for `failure`, unless that has been done.
pub fn show(failure: &Failure) {
    match failure {
        Failure::Unusable(reason) => terminal::error(reason),
        Failure::Malformed { place, reason, .. } => terminal::error(&format!("{place}: {reason}")),
        Failure::Output(error) if status(failure) > 0 => {
            terminal::error(&format!("cannot write the output: {error}"));
        }
        Failure::Output(_) | Failure::Reported | Failure::Incomplete => {}
    }
}

pub fn exit(failure: Failure) -> ExitCode {
    show(&failure);
    ExitCode::from(status(&failure))
}

/// The outcome with the higher status. The reason for the other is printed, so it is not lost.
pub fn worst(first: Outcome, second: Outcome) -> Outcome {
    let (Err(one), Err(other)) = (&first, &second) else { return first.and(second) };
    if status(one) > status(other) {
        show(other);
        first
    } else {
        show(one);
        second
    }
}
