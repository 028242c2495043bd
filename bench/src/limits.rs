//! How long the unoptimised macro takes to build or to refuse an extreme grammar.

use crate::usage::{Usage, attempt, measure};
use lr_test_support::scratch::Scratch;
use lr_test_support::{Actions, corpus, extremes};

pub fn run() {
    let scratch = Scratch::new("limits");
    scratch.write("src/lib.rs", "");
    measure(&scratch, "cargo check");
    let postgres = corpus::grammar("postgres");
    let options = [
        "algorithm = canonical",
        "algorithm = canonical, lookahead = 2",
        "lookahead = 32",
        "algorithm = slr, lookahead = 32",
    ];
    let real = options.map(|options| {
        (format!("postgres, {options}"), postgres.block("User", options, Actions::Numbers))
    });
    println!("cargo check: CPU seconds, megabytes, errors");
    for (title, block) in extremes::all()
        .into_iter()
        .map(|(title, block, _)| (title, block))
        .chain(extremes::conflicted())
        .map(|(title, block)| (title.to_owned(), block))
        .chain(real)
    {
        scratch.write(
            "src/lib.rs",
            &format!("pub struct User(Vec<usize>); lr_rt::grammar! {{ {block} }}"),
        );
        let Usage { seconds, megabytes, report, has_succeeded } =
            attempt(&scratch, "cargo check --message-format short");
        // A refusal is an answer. An error of rustc's own, or no message, is not.
        assert!(
            has_succeeded || report.contains(": error: ") && !report.contains("error["),
            "{title}: {report}"
        );
        println!(
            "  {title:<48}{seconds:>6.1}{megabytes:>6.0}{:>4}",
            report.matches(": error").count()
        );
    }
}
