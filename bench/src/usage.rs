//! What a command costs, by GNU time.

use lr_test_support::scratch::Scratch;

pub struct Usage {
    /// CPU time, with that of its children.
    pub seconds: f64,
    pub megabytes: f64,
    /// Its standard error.
    pub report: String,
}

/// The command may fail.
pub fn attempt(scratch: &Scratch, command: &str) -> Usage {
    let mut time = scratch.command("time");
    time.args(["-q", "-f", "%U %S %M"]).args(command.split(' ')).env("CARGO_INCREMENTAL", "0");
    let report =
        String::from_utf8(time.output().expect("the benchmark needs GNU time").stderr).unwrap();
    let figures: Vec<f64> =
        report.lines().last().unwrap().split(' ').map(|figure| figure.parse().unwrap()).collect();
    assert!(!report.contains("panicked") && !report.contains("signal"), "{report}");
    Usage { seconds: figures[0] + figures[1], megabytes: figures[2] / 1024.0, report }
}

/// The seconds and the megabytes of a command that has no Rust errors of its own.
pub fn measure(scratch: &Scratch, command: &str) -> (f64, f64) {
    let Usage { seconds, megabytes, report } = attempt(scratch, command);
    assert!(!report.contains("error[") && !report.contains("error: failed"), "{report}");
    (seconds, megabytes)
}
