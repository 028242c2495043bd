//! lr beside its peers. `docs/performance.md` gives the method and the figures.

mod building;
mod generalised;
mod lua;
// The lint is about the code that pomelo generates.
#[allow(clippy::diverging_sub_expression)]
mod parsing;
mod race;
mod recovery;

use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>().as_slice() {
        [] => parsing::run(&[]),
        ["parse", workloads @ ..] => parsing::run(workloads),
        ["recover"] => recovery::run(),
        ["glr"] => generalised::run(),
        ["build"] => building::run(),
        _ => {
            eprintln!("usage: lr-bench [parse [WORKLOAD…] | recover | glr | build]");
            return ExitCode::from(2);
        }
    }
    ExitCode::SUCCESS
}
