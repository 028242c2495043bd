//! Build time: a crate with one real grammar inline and an action on every production, in the
//! default profile, beside Bison on the same grammar.

use crate::usage::{Measure, measure, measure_conflicts};
use lr_core::tables::Effects;
use lr_test_support::scratch::{self, Scratch};
use lr_test_support::{Actions, Production, Spec, Symbol, corpus};
use lr_tests::Analysed;
use std::process::Command;

/// The best of `rounds`, each after the source has changed.
fn cargo(name: &str, spec: &Spec, options: &str, command: &str, rounds: usize) -> (f64, f64) {
    cargo_on(name, &spec.block("User", options, Actions::Numbers), command, rounds, measure)
}

fn cargo_on(name: &str, block: &str, command: &str, rounds: usize, run: Measure) -> (f64, f64) {
    let scratch = Scratch::new(&format!("build-{name}"));
    scratch.write("src/main.rs", "fn main() {}");
    measure(&scratch, &format!("cargo {command}"));
    let round = |round| {
        let main = "fn main() { println!(\"{:?}\", User(Vec::new()).parse_start(std::env::args().map(|word| word.len() as u16))); }";
        scratch.write(
            "src/main.rs",
            &format!("struct User(Vec<usize>);\nlr_rt::grammar! {{ {block} }}\n{main} // {round}"),
        );
        run(&scratch, &format!("cargo {command}"))
    };
    (0..rounds).map(round).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap()
}

/// The seconds that Bison takes, and the bytes of its tables.
fn bison(name: &str) -> (f64, usize) {
    let scratch = Scratch::new("build-bison");
    std::fs::copy(corpus::path(name), scratch.root.join("g.y")).unwrap();
    let seconds = (0..3)
        .map(|_| measure(&scratch, "bison -Wnone -Dlr.type=ielr g.y -o g.c").0)
        .fold(f64::MAX, f64::min);
    scratch::run(scratch.command("cc").args(["-w", "-c", "g.c"]), "");
    let symbols =
        scratch::run(Command::new("nm").args(["-S", "-t", "d"]).arg(scratch.root.join("g.o")), "");
    let size = |line: &str| {
        line.contains(" r yy").then(|| line.split(' ').nth(1).unwrap().parse::<usize>().unwrap())
    };
    (seconds, symbols.lines().filter_map(size).sum())
}

/// `spec` with one more kind of sentence, which takes two tokens to tell from another.
fn with_two_token_spot(mut spec: Spec) -> Spec {
    let [name, colon] = ["spot_name", "spot_colon"].map(|name| {
        spec.terminals.push(name.to_owned());
        Symbol::Terminal(spec.token(name))
    });
    let [rules, body] = [0, 1].map(|offset| spec.rules.len() + offset);
    spec.rules.extend(["spot_rules", "spot_body"].map(str::to_owned));
    let (start, [many, names]) = (spec.start, [rules, body].map(Symbol::Rule));
    let productions = [
        (start, vec![many]),
        (rules, vec![name, colon, names]),
        (rules, vec![many, name, colon, names]),
        (body, vec![]),
        (body, vec![names, name]),
    ];
    spec.productions.extend(productions.map(|(rule, symbols)| Production {
        rule,
        symbols,
        prec: None,
    }));
    spec
}

pub fn run() {
    println!("cargo check: CPU seconds, megabytes, times Bison; tables' bytes, times Bison's");
    for name in ["c11", "java7", "postgres"] {
        let spec = corpus::grammar(name);
        let ((seconds, megabytes), (theirs, their_size)) =
            (cargo(name, &spec, "resolve = yacc", "check", 3), bison(name));
        let (grammar, parser) = Analysed::of(&spec, "resolve = yacc").built.unwrap();
        let size = parser.packed(&grammar, &Effects::untyped(&grammar)).size();
        println!(
            "  {name:<10}{seconds:>6.2}{megabytes:>6.0}{:>6.2}{size:>9}{:>6.2}",
            seconds / theirs,
            size as f64 / their_size as f64
        );
    }
    let typed = corpus::grammar("postgres").block("User", "", Actions::Spans);
    let (seconds, megabytes) = cargo_on("postgres", &typed, "check", 3, measure);
    let ratio = seconds / bison("postgres").0;
    println!(
        "postgres with values and spans: {seconds:.2} s, {megabytes:.0} MB, {ratio:.2} times Bison"
    );
    for name in ["c11", "awk", "mruby"] {
        println!(
            "{name} with its conflicts unsettled: {:.2} s",
            cargo_on(
                name,
                &corpus::grammar(name).block("User", "", Actions::Numbers),
                "check",
                2,
                measure_conflicts
            )
            .0
        );
    }
    let spotted = with_two_token_spot(corpus::grammar("java7"));
    assert!(
        Analysed::of(&spotted, "lookahead = 2").errors.is_empty()
            && !Analysed::of(&spotted, "").errors.is_empty()
    );
    println!(
        "java7 with an LR(2) spot: {:.2} s",
        cargo("java7", &spotted, "lookahead = 2", "check", 3).0
    );
    let one = corpus::grammar("java7").block("User", "", Actions::Numbers);
    for (title, block) in
        [("one entry point", &one), ("five", &one.replacen("\nrule ", "\npub rule ", 4))]
    {
        let seconds = cargo_on("java7", block, "build --release", 2, measure).0;
        let bytes = Scratch::target().join("release/build-java7").metadata().unwrap().len();
        println!("java7 in release with {title}: {seconds:.1} s, {} kB", bytes / 1000);
    }
    println!("cargo build --release, seconds: direct code, threaded code, tables");
    for name in ["jsonpath", "lua53", "jq", "plpgsql", "c11"] {
        let spec = corpus::grammar(name);
        let [direct, threaded, tables] = ["direct", "threaded", "tables"].map(|backend| {
            cargo(
                name,
                &spec,
                &format!("resolve = yacc, backend = {backend}"),
                "build --release",
                1,
            )
            .0
        });
        println!(
            "  {name:<10}{:>5} states{direct:>7.1}{threaded:>6.1}{tables:>6.1}",
            Analysed::of(&spec, "resolve = yacc").figures()[0]
        );
    }
    println!(
        "postgres in release: {:.1} s",
        cargo("postgres", &corpus::grammar("postgres"), "", "build --release", 1).0
    );
}
