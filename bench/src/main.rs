//! lr beside its peers. `docs/performance.md` gives the method and the figures.

mod building;
mod choice;
mod cold;
mod editing;
mod generalised;
mod javascript;
mod lexers;
mod limits;
mod lua;
mod lua_by_lrpar;
mod ports;
mod race;
mod recovery;
mod reports;
mod syntax;
mod text;
mod tokens;
mod usage;

use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>().as_slice() {
        ["tokens"] => tokens::run(),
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
        ["javascript"] => javascript::run(),
        ["edit"] => editing::run(),
        ["limits"] => limits::run(),
        ["ports", words @ ..] => return ports::run(words),
        // The memory of a tree is measured in a process of its own.
        ["hold", workload, times, parser] => syntax::hold(workload, times.parse().unwrap(), parser),

        _ => {
            eprintln!(
                "usage: lr-bench (tokens | text [json | lua] | syntax [PART…] | recover | reports | glr | build | lexers | cold | javascript | edit | limits | ports [speed] [NAME…])"
            );
            return ExitCode::from(2);
        }
    }
    ExitCode::SUCCESS
}
