//! `check`: the diagnostics of every grammar, for a person or for a program.

mod cargo_messages;
mod rustc_json;
mod summary;

use super::fix::{Reading, withdraw_unsafe};
use crate::arguments::{Check, Input, MessageFormat};
use crate::failure::{Failure, Outcome};
use crate::load::selection::{Selected, Selection, Skipped};
use crate::load::{Analysed, Conflicts};
use crate::output::placed::Placed;
use crate::output::snippets::{self, Look};
use crate::output::status::worst;
use crate::read::cargo::workspace::Workspaces;
use crate::read::source::Source;
use lr_core::diagnostic::{Diagnostic, Site};
use lr_core::id::Id;
use std::io::{self, Write};

#[derive(Clone, Copy)]
enum Format {
    /// Diagnostics on standard error, and a summary.
    Words { is_short: bool },
    /// `--json`.
    Figures,
    /// With `is_shown`, the diagnostics go to standard error instead.
    Cargo { look: Look, is_shown: bool },
}

impl Format {
    fn new(Check { json, message_format: given, .. }: &Check) -> Outcome<Self> {
        use MessageFormat::*;
        let has = |format| given.contains(&format);
        match &**given {
            [] if *json => Ok(Self::Figures),
            [] | [Human] | [Short] => Ok(Self::Words { is_short: has(Short) }),
            _ if has(Human) || has(Short) => Err(Failure::Unusable(
                "of the values of `--message-format`, only the JSON ones can be combined"
                    .to_owned(),
            )),
            _ => {
                let is_short = has(JsonDiagnosticShort);
                let look = Look { is_short, is_coloured: has(JsonDiagnosticRenderedAnsi) };
                Ok(Self::Cargo { look, is_shown: has(JsonRenderDiagnostics) })
            }
        }
    }
}

pub fn run(check: &Check, out: &mut dyn Write) -> Outcome {
    let format = Format::new(check)?;
    let mut printer = Printer { format, workspaces: Workspaces::default(), out, written: Ok(()) };
    let outcome = check_all(&check.input, &mut printer);
    if let Format::Cargo { .. } = format {
        printer.line(&cargo_messages::finished(outcome.is_ok()).to_string());
    }
    // The status must tell of errors even if nobody reads the output.
    outcome.and(printer.written.map_err(Failure::from))
}

fn check_all(input: &Input, printer: &mut Printer<'_>) -> Outcome {
    let selection = Selection::new(input)?;
    let mut outcome = selection.outcome();
    let names_files = selection.spans_files();
    selection.skipped.iter().for_each(|skipped| printer.skipped(skipped));
    let mut all = Vec::new();
    for selected in selection.grammars {
        let reading = Reading::new(&selected, input);
        let Selected { source, grammar, .. } = selected;
        match Analysed::new(&source, grammar, input, Conflicts::Explained) {
            Ok(mut analysed) => {
                withdraw_unsafe(&mut analysed, &source, &reading);
                all.push((source, analysed));
            }
            Err(failure) => outcome = worst(outcome, Err(failure)),
        }
    }
    // Of several grammars, one must have the entry point.
    let starts = all.iter().map(|(_, analysed)| analysed.start(input));
    let start = starts.reduce(|first, later| first.or_else(|failure| later.or(Err(failure))));
    if let Some(Err(failure)) = start {
        return worst(outcome, Err(failure));
    }
    all.iter().for_each(|(source, analysed)| printer.grammar(source, analysed, names_files));
    let has_errors = all.iter().any(|(_, analysed)| analysed.has_errors());
    if has_errors { worst(outcome, Err(Failure::Reported)) } else { outcome }
}

struct Printer<'p> {
    format: Format,
    workspaces: Workspaces,
    out: &'p mut dyn Write,
    written: io::Result<()>,
}

impl Printer<'_> {
    fn line(&mut self, line: &str) {
        if self.written.is_ok() {
            self.written = writeln!(self.out, "{line}").and_then(|()| self.out.flush());
        }
    }

    fn grammar(&mut self, source: &Source, analysed: &Analysed, names_file: bool) {
        let diagnostics = &analysed.diagnostics;
        match self.format {
            Format::Words { is_short } => {
                snippets::show_as(source, diagnostics, is_short);
                let file = names_file.then_some(source.name.as_str());
                summary::in_words(analysed, file).inspect(|summary| self.line(summary));
            }
            Format::Figures => self.line(&summary::as_json(analysed, source).to_string()),
            Format::Cargo { look, is_shown: true } => {
                snippets::show_as(source, diagnostics, look.is_short);
            }
            Format::Cargo { look, .. } => {
                diagnostics.iter().for_each(|placed| self.message(source, placed, look));
            }
        }
    }

    /// An editor does not show standard error, so it is told where a file stops making sense.
    fn skipped(&mut self, Skipped { source, failure }: &Skipped) {
        if let Format::Cargo { look, is_shown: false } = self.format
            && let (Some(source), &Failure::Malformed { offset, ref reason, .. }) =
                (source, failure)
        {
            let end = offset + source.text[offset..].chars().next().map_or(0, char::len_utf8);
            let placed = Placed::new(Diagnostic::error(Site::new(0), reason), |_| offset..end);
            self.message(source, &placed, look);
        }
    }

    fn message(&mut self, source: &Source, placed: &Placed, look: Look) {
        let message = cargo_messages::compiler_message(&mut self.workspaces, source, placed, look);
        self.line(&message.to_string());
    }
}
