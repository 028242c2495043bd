//! What the examples share: reading the files named on the command line, and showing errors.

use lr_rt::{Diagnostic, Report};
use std::io::{IsTerminal, Write};
use std::process::ExitCode;

/// Runs `check` on each file among the arguments, and shows what it finds.
pub fn check_files(check: impl Fn(&[u8]) -> Vec<Diagnostic>) -> ExitCode {
    let paths: Vec<_> = std::env::args_os().skip(1).map(std::path::PathBuf::from).collect();
    let mut status = ExitCode::SUCCESS;
    let mut complain = |report| {
        status = ExitCode::FAILURE;
        show(report);
    };
    if paths.is_empty() {
        complain(unplaced("name the files to parse").report("", ""));
    }
    for path in &paths {
        let name = path.display();
        match std::fs::read(path) {
            Ok(bytes) => {
                check(&bytes).iter().for_each(|problem| complain(problem.report(&name, &bytes)));
            }
            Err(error) => {
                complain(unplaced(&format!("cannot read {name}: {error}")).report("", ""))
            }
        }
    }
    status
}

/// Prints what `work` makes of the arguments, or of `default` if there are none.
pub fn answer(default: &str, work: impl Fn(&str) -> Result<String, Diagnostic>) -> ExitCode {
    let words: Vec<_> =
        std::env::args_os().skip(1).map(|word| word.display().to_string()).collect();
    let text = if words.is_empty() { default.to_owned() } else { words.join(" ") };
    match work(&text) {
        Ok(answer) => _ = writeln!(std::io::stdout(), "{answer}"),
        Err(problem) => {
            show(problem.report("input", &text));
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

/// The text of a file that must be UTF-8.
pub fn utf8(bytes: &[u8]) -> Result<&str, Diagnostic> {
    str::from_utf8(bytes).map_err(|error| {
        Diagnostic::new("the file is not UTF-8", error.valid_up_to()..error.valid_up_to() + 1)
    })
}

/// An error with no place in a source.
pub fn unplaced(message: &str) -> Diagnostic {
    let mut diagnostic = Diagnostic::new(message, 0..0);
    diagnostic.labels.clear();
    diagnostic
}

fn show(report: Report) {
    let is_refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let report = report.coloured(std::io::stderr().is_terminal() && !is_refused);
    // With standard error closed, the status still tells.
    _ = writeln!(std::io::stderr(), "{report}\n");
}
