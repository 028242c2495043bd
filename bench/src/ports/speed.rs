//! What each copy costs in release: to build, and by `driver/time.rs`, to parse.

use super::copies::{Copies, SHARED, Variant};
use crate::usage::{Usage, attempt};
use lr_test_support::scratch::{self, Scratch};
use std::process::Command;

pub fn run(copies: &Copies, ports: &[Variant]) {
    let names = Vec::from_iter([Variant::Original].iter().chain(ports).map(|it| it.name()));
    build(copies, "");
    println!("release build: CPU seconds, those in rustc on the crate itself, peak MB");
    for name in &names {
        println!("  {name:<28}{}", build_time(copies, name));
    }
    let features = Vec::from_iter(ports.iter().map(|port| format!("driver/{}", port.name())));
    build(copies, &format!("-p driver --bin time --features {}", features.join(",")));

    // Another crate's driver will take the place of this one, which is worth keeping to profile.
    let driver = copies.scratch.root.join("time");
    std::fs::copy(Scratch::target().join("release/time"), &driver).unwrap();
    let has_valgrind = Command::new("valgrind").arg("--version").output().is_ok();
    for extension in copies.subject.extensions {
        let mut files = copies.subject.real_files();
        files.retain(|path| path.extension() == Some(extension.as_ref()));
        let race = copies.scratch.command(&driver).arg("race").args(&files).status();
        assert!(race.unwrap().success());
        if !has_valgrind {
            continue;
        }
        println!("instructions for each, and times the first");
        let mut first = None;
        for name in &names {
            let profile = format!("{name}.{extension}.callgrind");
            let mut valgrind = copies.scratch.command("valgrind");
            valgrind.args(["--tool=callgrind", "--toggle-collect=time::parse_all"]);
            valgrind.arg(format!("--callgrind-out-file={profile}")).arg(&driver).arg(name);
            let units: f64 = scratch::run(valgrind.args(&files), "").trim().parse().unwrap();
            let each = instructions(copies, &profile) / units;
            println!("  {name:<28}{each:>9.0}{:>8.2}", each / *first.get_or_insert(each));
        }
    }
}

/// GNU time stands before rustc too, to tell the crate from LALRPOP in its build script.
fn build(copies: &Copies, selection: &str) -> Usage {
    let timed = "env RUSTC_WORKSPACE_WRAPPER=time TIME=rustc:%U:%S";
    let command = format!("{timed} cargo build --release {SHARED} {selection}");
    let usage = attempt(&copies.scratch, command.trim_end());
    assert!(usage.has_succeeded, "`{command}` failed: {}", usage.report);
    usage
}

/// If cargo finds nothing to do, the figures are those of the build that it has kept.
fn build_time(copies: &Copies, name: &str) -> String {
    let Usage { seconds, megabytes, report, .. } = build(copies, &format!("-p {name}"));
    let record = format!("{name}.build");
    if !report.contains(&format!("Compiling {name} ")) {
        let earlier = std::fs::read_to_string(copies.scratch.root.join(record));
        return earlier.unwrap_or_default() + "  (built earlier)";
    }
    let last = report.lines().rev().find_map(|line| line.strip_prefix("rustc:")).unwrap();
    let in_rustc: f64 = last.split(':').map(|figure| figure.parse::<f64>().unwrap()).sum();
    let figures = format!("{seconds:>9.1}{in_rustc:>8.1}{megabytes:>8.0}");
    copies.scratch.write(&record, &figures);
    figures
}

fn instructions(copies: &Copies, profile: &str) -> f64 {
    let profile = std::fs::read_to_string(copies.scratch.root.join(profile)).unwrap();
    let total = profile.lines().find_map(|line| line.strip_prefix("totals: ")?.parse().ok());
    total.filter(|&total| total > 0.0).expect("callgrind has counted nothing")
}
