//! The grammars of `examples/languages` beside the best parsers by hand, and tree-sitter's.
//! `docs/performance.md` gives the method and the figures.

// The other benchmarks use the rest of it.
#[allow(dead_code)]
#[path = "../../src/race.rs"]
mod race;

use bumpalo::Bump;
use lr_languages::{go, javascript, python};
use lr_rt::Syntax;
use lr_rt::syntax::View;
use oxc_allocator::Allocator;
use oxc_span::SourceType;
use race::Race;
use std::cell::RefCell;
use std::hint::black_box;
use std::process::ExitCode;
use std::time::{Duration, Instant};

/// The texts of the files under `folders` whose names have this `extension`, and that all the parsers accept.
fn texts(folders: &[String], extension: &str, is_accepted: impl Fn(&str) -> bool) -> Vec<String> {
    let entries =
        folders.iter().flat_map(|folder| walkdir::WalkDir::new(folder).sort_by_file_name());
    let paths = entries.map(|entry| entry.expect("a folder cannot be read").into_path());
    let own = paths.filter(|path| path.extension().is_some_and(|own| own == extension));
    let mut all = Vec::from_iter(own.filter_map(|path| std::fs::read_to_string(path).ok()));
    let count = all.len();
    all.retain(|text| is_accepted(text));
    println!("\n{} of {count} .{extension} files", all.len());
    all
}

/// The time that `parse` takes for one text, without dropping its result.
fn timed<T>(parse: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    let tree = black_box(parse());
    let time = start.elapsed();
    drop(tree);
    time
}

/// A parser's name, and its time for a text.
type Entrant<'e> = (&'static str, &'e dyn Fn(&str) -> Duration);

fn race(title: &str, texts: &[String], entrants: &[Entrant<'_>]) {
    let mut race = Race::new();
    for &(name, time) in entrants {
        race.enter_timed(name, move || (texts.iter().map(|text| time(text)).sum(), ()));
    }
    race.run(title, texts.iter().map(String::len).sum(), "byte");
}

/// How much longer a byte takes in a text that is ten times as long. Each is `part` over and over, after a `head`.
fn scaling(head: &str, part: &str, time: &dyn Fn(&str) -> Duration) {
    let short = part.repeat(1 + 500_000 / part.len());
    let [short, long] = [1, 10].map(|times| format!("{head}{}", short.repeat(times)));
    let mut race = Race::new();
    race.enter_timed("ten short texts", || ((0..10).map(|_| time(&short)).sum(), ()));
    race.enter_timed("one long text", || (time(&long), ()));
    race.run("scaling", long.len(), "byte");
}

/// A file of 10,000 lines, which is `part` over and over: the parse alone, and with each tool after it.
fn tools<V: View<'static, Text = str>, E>(
    head: &str,
    part: &str,
    parse: fn(&str) -> Syntax<'_, V, E>,
) {
    let text = head.to_owned() + &part.repeat(10_000_usize.div_ceil(part.lines().count()));
    assert!(parse(&text).errors().is_empty());
    let mut race = Race::new();
    race.enter_timed("parse", || (timed(|| parse(&text)), ()));
    race.enter_timed("and complete at the end", || {
        (timed(|| parse(&text).completions(text.len())), ())
    });
    race.enter_timed("and highlight", || {
        (timed(|| parse(&text).highlights().map(black_box).count()), ())
    });
    race.run("tools", text.len(), "byte");
}

fn median(texts: &[String]) -> &str {
    let mut all = Vec::from_iter(texts);
    all.sort_by_key(|text| text.len());
    all[all.len() / 2]
}

fn sitter(language: impl Into<tree_sitter::Language>) -> impl Fn(&str) -> Duration {
    let parser = RefCell::new(tree_sitter::Parser::new());
    parser.borrow_mut().set_language(&language.into()).unwrap();
    move |text| timed(|| parser.borrow_mut().parse(text, None))
}

fn javascript(folders: &[String]) {
    // Each arena is emptied after a file, and keeps its memory, as in a tool that reads many.
    let bump = RefCell::new(Bump::new());
    let allocator = RefCell::new(Allocator::new());
    let by_lr = |text: &str| {
        let bump = &mut *bump.borrow_mut();
        bump.reset();
        timed(|| javascript::parse_script(bump, text))
    };
    let by_oxc = |text: &str| {
        let allocator = &mut *allocator.borrow_mut();
        allocator.reset();
        timed(|| oxc_parser::Parser::new(allocator, text, SourceType::cjs()).parse())
    };
    let texts = texts(folders, "js", |text| {
        javascript::parse_script(&Bump::new(), text).is_ok()
            && !oxc_parser::Parser::new(&Allocator::new(), text, SourceType::cjs()).parse().panicked
    });
    race("JavaScript to an AST", &texts, &[("oxc_parser", &by_oxc), ("lr", &by_lr)]);
    scaling("", &format!("{{\n{}\n}}\n", median(&texts)), &by_lr);
    let syntax = |text: &str| timed(|| javascript::script_syntax(text));
    let by_sitter = sitter(tree_sitter_javascript::LANGUAGE);
    race("JavaScript to a syntax tree", &texts, &[("lr", &syntax), ("tree-sitter", &by_sitter)]);
    tools("", &format!("{{\n{}\n}}\n", median(&texts)), javascript::script_syntax);
}

fn python(folders: &[String]) {
    let texts = texts(folders, "py", |text| {
        python::syntax(text).errors().is_empty() && ruff_python_parser::parse_module(text).is_ok()
    });
    let by_lr = |text: &str| timed(|| python::syntax(text));
    let by_ruff = |text: &str| timed(|| ruff_python_parser::parse_module(text));
    let by_sitter = sitter(tree_sitter_python::LANGUAGE);
    race(
        "Python to a tree",
        &texts,
        &[("lr", &by_lr), ("ruff_python_parser", &by_ruff), ("tree-sitter", &by_sitter)],
    );
    scaling("", &format!("{}\n", median(&texts)), &by_lr);
    tools("", &format!("{}\n", median(&texts)), python::syntax);
}

fn go(folders: &[String]) {
    let texts = texts(folders, "go", |text| go::syntax(text).errors().is_empty());
    let by_lr = |text: &str| timed(|| go::syntax(text));
    race(
        "Go to a syntax tree",
        &texts,
        &[("lr", &by_lr), ("tree-sitter", &sitter(tree_sitter_go::LANGUAGE))],
    );
    let text = median(&texts);
    let declarations =
        ["\nconst ", "\nfunc ", "\ntype ", "\nvar "].iter().filter_map(|word| text.find(word));
    let (head, declarations) =
        text.split_at(declarations.min().expect("the median file declares nothing"));
    tools(head, declarations, go::syntax);
}

fn main() -> ExitCode {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    match arguments.split_first().map(|(language, folders)| (language.as_str(), folders)) {
        Some(("javascript", folders @ [_, ..])) => javascript(folders),
        Some(("python", folders @ [_, ..])) => python(folders),
        Some(("go", folders @ [_, ..])) => go(folders),
        _ => {
            eprintln!("usage: lr-bench-languages (javascript | python | go) FOLDER…");
            return ExitCode::from(2);
        }
    }
    ExitCode::SUCCESS
}
