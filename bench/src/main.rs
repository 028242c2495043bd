//! lr beside its peers. `docs/performance.md` gives the method and the figures.

mod building;
mod choice;
mod cold;
mod editing;
mod generalised;
mod lexers;
mod limits;
mod lua;
mod lua_by_lrpar;
// The lint is about the code that pomelo generates.
#[allow(clippy::diverging_sub_expression)]
mod parsing;
mod ports;
mod race;
mod recovery;
mod reports;
mod syntax;
mod text;
mod usage;

use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>().as_slice() {
        [] => parsing::run(&[]),
        ["parse", workloads @ ..] => parsing::run(workloads),
        ["text"] => text::run(),
        ["text", "json"] => text::json::run(),
        ["text", "lua"] => text::lua::run(),
        ["syntax", parts @ ..] => syntax::run(parts),
        ["recover"] => recovery::run(),
        ["reports"] => reports::run(),
        ["glr"] => generalised::run(),
        ["build"] => building::run(),
        ["lexers"] => lexers::run(),
        ["cold"] => cold::run(),
        ["edit"] => editing::run(),
        ["limits"] => limits::run(),
        ["ports", words @ ..] => return ports::run(words),
        // The memory of these is measured in a process of their own.
        ["hold", workload, times, parser] => syntax::hold(workload, times.parse().unwrap(), parser),
        ["nest", count] => parsing::arithmetic::nest(count.parse().unwrap()),
        _ => {
            eprintln!(
                "usage: lr-bench [parse [WORKLOAD…] | text [json | lua] | syntax [PART…] | recover | reports | glr | build | lexers | cold | edit | limits | ports [speed] [NAME…]]"
            );
            return ExitCode::from(2);
        }
    }
    ExitCode::SUCCESS
}
