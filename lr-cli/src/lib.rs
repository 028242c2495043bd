//! What stands behind `cargo lr`. It is not a stable interface.

mod arguments;
mod commands;
mod failure;
mod import;
mod load;
mod output;
mod read;
mod run;
mod shown;

pub use run::interpreter;

use arguments::{Arguments, Command};
use failure::Failure;
use output::{status, terminal};
use std::ffi::OsString;
use std::io::Write;
use std::process::ExitCode;

/// Carries out the command line `words`, whose first is the program's name.
pub fn run(mut words: Vec<OsString>, out: &mut dyn Write) -> ExitCode {
    // Cargo passes the subcommand's name on.
    if words.get(1).is_some_and(|word| word == "lr") {
        words.remove(1);
    }

    let colour = match arguments::colour(&words) {
        Ok(colour) => colour,
        Err(failure) => return status::exit(failure),
    };
    terminal::set_colour(colour);
    let outcome = match Arguments::read(words, colour).command {
        Command::Check(check) => commands::check::run(&check, out),
        Command::Expand(expand) => commands::expand::run(&expand, out),
        Command::Fix(fix) => commands::fix::run(&fix, out),
        Command::Table(input) => commands::table::run(&input, out),
        Command::Trace(trace) => commands::trace::run(&trace, out),
        Command::Report(report) => commands::report::run(&report, out),
        Command::Sample(sample) => commands::sample::run(&sample, out),
        Command::Import(import) => commands::import::run(&import, out),
    };
    let flushed = out.flush().map_err(Failure::from);
    outcome.and(flushed).map_or_else(status::exit, |()| ExitCode::SUCCESS)
}
