//! Runs `driver/compare.rs`, which holds a port's trees and diagnostics against the original's.

use super::copies::{Copies, SHARED};
use lr_test_support::scratch::{self, Scratch};

pub fn run(copies: &Copies) -> bool {
    // With `--tests` the dependencies have the features that the tests have had them built with.
    let build = format!("build {SHARED} -p driver --features driver/port --bin compare --tests");
    scratch::run(&mut copies.scratch.cargo(&build), "");
    let mut compare = copies.scratch.command(Scratch::target().join("debug/compare"));
    compare.args(copies.subject.real_files()).status().unwrap().success()
}
