//! What the examples share: reading the files named on the command line, and showing errors.

mod snippet;

pub use snippet::Problem;

use snippet::Source;
use std::io::Write;
use std::process::ExitCode;

/// Runs `check` on each file among the arguments, and shows what it finds.
pub fn check_files(check: impl Fn(&[u8]) -> Vec<Problem>) -> ExitCode {
    let paths: Vec<_> = std::env::args_os().skip(1).map(std::path::PathBuf::from).collect();
    let mut status = ExitCode::SUCCESS;
    let mut complain = |text: String| {
        status = ExitCode::FAILURE;
        // With standard error closed, the status still tells.
        _ = writeln!(std::io::stderr(), "{text}");
    };
    if paths.is_empty() {
        complain("error: name the files to parse".to_owned());
    }
    for path in &paths {
        let name = path.display().to_string();
        match std::fs::read(path) {
            Ok(bytes) => {
                let source = Source::new(&name, &bytes);
                check(&bytes).iter().for_each(|problem| complain(source.show(problem)));
            }
            Err(error) => complain(format!("error: cannot read {name}: {error}")),
        }
    }
    status
}

/// Prints what `work` makes of the arguments, or of `default` if there are none.
pub fn answer(default: &str, work: impl Fn(&str) -> Result<String, Problem>) -> ExitCode {
    let words: Vec<_> =
        std::env::args_os().skip(1).map(|word| word.display().to_string()).collect();
    let text = if words.is_empty() { default.to_owned() } else { words.join(" ") };
    match work(&text) {
        Ok(answer) => _ = writeln!(std::io::stdout(), "{answer}"),
        Err(problem) => {
            _ = writeln!(
                std::io::stderr(),
                "{}",
                Source::new("input", text.as_bytes()).show(&problem)
            );
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
