//! `cargo lr`.

mod arguments;
mod commands;
mod failure;
mod load;
mod notation;
mod rust;
mod snippets;
mod source;
mod yacc;

use arguments::{Arguments, Command};
use clap::Parser;
use failure::Failure;
use std::io::{BufWriter, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    let mut words: Vec<_> = std::env::args_os().collect();
    // Cargo passes the subcommand's name on.
    if words.get(1).is_some_and(|word| word == "lr") {
        words.remove(1);
    }
    let out = &mut BufWriter::new(std::io::stdout().lock());
    let outcome = match Arguments::parse_from(words).command {
        Command::Check(check) => commands::check::run(&check, out),
        Command::Table(input) => commands::table::run(&input, out),
        Command::Trace(trace) => commands::trace::run(&trace, out),
        Command::Report(report) => commands::report::run(&report, out),
        Command::Sample(sample) => commands::sample::run(&sample, out),
        Command::Import(input) => commands::import::run(&input, out),
    };
    let flushed = out.flush().map_err(Failure::from);
    outcome.and(flushed).map_or_else(Failure::exit, |()| ExitCode::SUCCESS)
}
