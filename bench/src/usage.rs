//! What a command costs, by GNU time.

use lr_test_support::scratch::Scratch;

pub struct Usage {
    /// CPU time, with that of its children.
    pub seconds: f64,
    pub megabytes: f64,
    /// Its standard error.
    pub report: String,
    pub has_succeeded: bool,
}

/// The command may fail.
pub fn attempt(scratch: &Scratch, command: &str) -> Usage {
    let mut time = scratch.command("time");
    time.args(["-q", "-f", "%U %S %M"]).args(command.split(' ')).env("CARGO_INCREMENTAL", "0");
    let output = time.output().expect("the benchmark needs GNU time");
    let (has_succeeded, report) =
        (output.status.success(), String::from_utf8(output.stderr).unwrap());
    let figures: Vec<f64> =
        report.lines().last().unwrap().split(' ').map(|figure| figure.parse().unwrap()).collect();
    assert!(!report.contains("panicked") && !report.contains("signal"), "{report}");
    Usage {
        seconds: figures[0] + figures[1],
        megabytes: figures[2] / 1024.0,
        report,
        has_succeeded,
    }
}

/// The seconds and the megabytes of a command, which must succeed.
pub fn measure(scratch: &Scratch, command: &str) -> (f64, f64) {
    let Usage { seconds, megabytes, report, has_succeeded } = attempt(scratch, command);
    assert!(has_succeeded, "`{command}` failed: {report}");
    (seconds, megabytes)
}

/// The same for a build that must fail, and for the explanations of conflicts alone.
pub fn measure_conflicts(scratch: &Scratch, command: &str) -> (f64, f64) {
    let Usage { seconds, megabytes, report, has_succeeded } = attempt(scratch, command);
    let is_explained = report.contains("conflict on") && !report.contains("error[");
    assert!(!has_succeeded && is_explained, "`{command}` explained no conflict: {report}");
    (seconds, megabytes)
}

pub type Measure = fn(&Scratch, &str) -> (f64, f64);
