//! Standard error: its colours, its one-line messages and the progress line.

use crate::shown::printable;
use anstream::{AutoStream, ColorChoice};
use clap::builder::styling::{AnsiColor, Style};
use std::env;
use std::io::{self, IsTerminal, Write};

/// Decides for the whole process. `Auto` goes by `NO_COLOR`, `TERM` and the like, as in Cargo.
pub fn set_colour(choice: clap::ColorChoice) {
    let choice = match choice {
        // anstream would colour a dumb terminal wherever `CI` is set.
        clap::ColorChoice::Auto if is_dumb() && env::var_os("CLICOLOR_FORCE").is_none() => {
            ColorChoice::Never
        }
        clap::ColorChoice::Auto => ColorChoice::Auto,
        clap::ColorChoice::Always => ColorChoice::Always,
        clap::ColorChoice::Never => ColorChoice::Never,
    };
    choice.write_global();
}

fn is_dumb() -> bool {
    env::var_os("TERM").is_some_and(|term| term == "dumb")
}

pub fn is_coloured() -> bool {
    AutoStream::choice(&io::stderr()) != ColorChoice::Never
}

/// Writes a line to standard error, which may be closed.
pub fn tell(text: &str) {
    _ = writeln!(AutoStream::auto(io::stderr()), "{text}");
}

pub fn error(message: &str) {
    tell(&labelled("error", AnsiColor::BrightRed, message));
}

pub fn warning(message: &str) {
    tell(&labelled("warning", AnsiColor::Yellow, message));
}

pub fn note(message: &str) {
    tell(&labelled("note", AnsiColor::BrightGreen, message));
}

/// With the escape codes, which [`tell`] takes out where they are not wanted.
fn labelled(label: &str, colour: AnsiColor, message: &str) -> String {
    let style = Style::new().bold().fg_color(Some(colour.into()));
    format!("{style}{label}{style:#}: {}", printable(message))
}

/// Says what is being done until it is dropped, if someone is watching.
pub struct Status {
    /// The text that erases the line.
    eraser: String,
}

impl Status {
    pub fn new(what: &str) -> Self {
        if is_dumb() || !io::stderr().is_terminal() {
            return Self { eraser: String::new() };
        }
        _ = write!(io::stderr(), "{}…", printable(what));
        // No character is wider than it has bytes.
        Self { eraser: format!("\r{}\r", " ".repeat(what.len() + 1)) }
    }
}

impl Drop for Status {
    fn drop(&mut self) {
        _ = write!(io::stderr(), "{}", self.eraser);
    }
}
