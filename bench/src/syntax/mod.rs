//! The lossless syntax tree, beside tree-sitter's: speed, memory, an edit, and one wrong token.

mod grammars;
mod stability;

use crate::choice::{chosen, refuse_unknown};
use crate::lua::example::without_first_line;
use crate::race::Race;
use crate::text::json::inputs;
use crate::usage;
use grammars::{Json, Lua};
use lr_rt::syntax::{Syntax, View};
use lr_test_support::scratch::Scratch;
use std::any::Any;
use std::hint::black_box;
use std::time::Instant;
use tree_sitter::{InputEdit, Parser, Point, Tree};

const WORKLOADS: [&str; 5] = ["lua", "lua-joined", "numbers", "indented", "strings"];

fn sitter(workload: &str) -> Parser {
    let mut parser = Parser::new();
    let language = if workload.starts_with("lua") {
        tree_sitter_lua::LANGUAGE
    } else {
        tree_sitter_json::LANGUAGE
    };
    parser.set_language(&language.into()).unwrap();
    parser
}

fn lua_files() -> impl Iterator<Item = Vec<u8>> {
    let read = |path| without_first_line(&std::fs::read(path).unwrap()).into_owned();
    lr_test_support::corpus::lua_files().into_iter().map(read)
}

/// With its content so many `times` over, unless it is the separate files.
fn texts(workload: &str, times: usize) -> &'static [Vec<u8>] {
    let (open, one, between, close) = match workload {
        "lua" => return lua_files().collect::<Vec<_>>().leak(),
        "lua-joined" => (
            "do\n",
            lua_files().collect::<Vec<_>>().join(&b"\nend do\n"[..]),
            "\nend do\n",
            "\nend",
        ),
        "numbers" => ("[", inputs::numbers().into(), ",", "]"),
        "indented" => ("[", inputs::indented().into(), ",", "]"),
        _ => ("[", inputs::strings().into(), ",", "]"),
    };
    let mut parts = vec![[between.as_bytes(), &one]; times].concat();
    parts[0] = open.as_bytes();
    parts.push(close.as_bytes());
    vec![parts.concat()].leak()
}

/// A tree of lr's, whatever its grammar.
trait Parsed {
    /// Those that are not trivia.
    fn tokens(&self) -> usize;
}

impl<V: View<'static>> Parsed for Syntax<'static, V> {
    fn tokens(&self) -> usize {
        assert_eq!(self.errors(), []);
        self.tokens().filter(|token| !token.is_trivia()).count()
    }
}

fn by_lr(workload: &str, texts: &'static [Vec<u8>]) -> Vec<Box<dyn Parsed>> {
    let parse = |text: &'static Vec<u8>| match workload.starts_with("lua") {
        true => Box::new(Lua.syntax_block(text)) as Box<dyn Parsed>,
        false => Box::new(Json.syntax_value(text)),
    };
    texts.iter().map(parse).collect()
}

fn by_sitter(workload: &str, texts: &[Vec<u8>]) -> Vec<Tree> {
    let mut parser = sitter(workload);
    texts.iter().map(|text| parser.parse(text, None).unwrap()).collect()
}

/// For `memory`, in a process of its own. What making the text has freed is taken up first.
pub fn hold(workload: &str, times: usize, parser: &str) {
    let texts = texts(workload, times);
    let ballast = black_box(Vec::from_iter((0..1 << 15).map(|_| vec![1_u8; 1 << 10])));
    let trees: Box<dyn Any> = match parser {
        "lr" => Box::new(by_lr(workload, texts)),
        "tree-sitter" => Box::new(by_sitter(workload, texts)),
        _ => Box::new(()),
    };
    black_box((trees, ballast));
}

/// What parsing adds to the peak of resident memory, in bytes.
fn memory(workload: &str, times: usize, parser: &str) -> f64 {
    let (scratch, program) = (Scratch::new("hold"), std::env::current_exe().unwrap());
    let peak = |parser| {
        usage::measure(&scratch, &format!("{} hold {workload} {times} {parser}", program.display()))
            .1
    };
    (peak(parser) - peak("none")) * 1024.0 * 1024.0
}

fn speed_and_memory(workload: &'static str) {
    let texts = texts(workload, 1);
    let (bytes, tokens): (usize, usize) = (
        texts.iter().map(Vec::len).sum(),
        by_lr(workload, texts).iter().map(|it| it.tokens()).sum(),
    );
    let refused =
        by_sitter(workload, texts).iter().filter(|tree| tree.root_node().has_error()).count();
    let mut race = Race::new();
    race.enter("lr", || by_lr(workload, texts), |trees| trees.len());
    race.enter("tree-sitter", || by_sitter(workload, texts), |trees| trees.len());
    race.run(
        &format!("{workload}, {tokens} tokens; tree-sitter finds errors in {refused} texts"),
        bytes,
        "byte",
    );
    let [own, peer] =
        ["lr", "tree-sitter"].map(|parser| memory(workload, 1, parser) / tokens as f64);
    println!("  bytes a token: lr {own:.1}, tree-sitter {peer:.1}");
    if texts.len() == 1 {
        let (large, mut race) = (self::texts(workload, 10), Race::new());
        race.enter("ten of them", || Vec::from_iter((0..10).map(|_| by_lr(workload, texts))), drop);
        race.enter("one, ten times as long", || by_lr(workload, large), drop);
        race.run(workload, 10 * bytes, "byte");
        println!(
            "  bytes a token in that: {:.1}",
            memory(workload, 10, "lr") / (10 * tokens) as f64
        );
    }
}

/// A letter is typed at the end of the name that is nearest to the middle of each file.
fn edits() {
    let best = |run: &mut dyn FnMut()| {
        let time = |_| {
            let start = Instant::now();
            run();
            start.elapsed().as_secs_f64() * 1e6
        };
        (0..9).map(time).fold(f64::MAX, f64::min)
    };
    let (mut parser, mut rows) = (sitter("lua"), Vec::new());
    for text in lua_files() {
        let syntax = Lua.syntax_block(&text);
        let ends =
            syntax.tokens().filter(|token| token.kind() == "NAME").map(|token| token.span().end);
        let Some(at) = ends.min_by_key(|end| end.abs_diff(text.len() / 2)) else { continue };
        let (changed, mut old) =
            ([&text[..at], b"q", &text[at..]].concat(), parser.parse(&text, None).unwrap());
        let position = lr_rt::Position::new(&text, at);
        let [start, end] = [0, 1].map(|it| Point::new(position.line, position.byte_column + it));
        old.edit(&InputEdit {
            start_byte: at,
            old_end_byte: at,
            new_end_byte: at + 1,
            start_position: start,
            old_end_position: start,
            new_end_position: end,
        });
        let own = best(&mut || drop(black_box(Lua.syntax_block(&changed))));
        let peer = best(&mut || drop(black_box(parser.parse(&changed, Some(&old)))));
        rows.push([text.len() as f64, own, peer, own / peer]);
    }
    println!(
        "\none edit: bytes; microseconds for lr's whole parse, and for tree-sitter's edit; their ratio"
    );
    for (title, share) in [("median", 0.5), ("90th percentile", 0.9), ("most", 1.0)] {
        let [bytes, own, peer, ratio] = [0, 1, 2, 3].map(|column| {
            rows.sort_by(|a, b| a[column].total_cmp(&b[column]));
            rows[((rows.len() - 1) as f64 * share) as usize][column]
        });
        println!("  {title:<20}{bytes:>9}{own:>9.1}{peer:>9.1}{ratio:>9.2}");
    }
}

/// With no `parts`, all of them.
pub fn run(parts: &[&str]) {
    let all = [&WORKLOADS[..], &["edit", "stability"]].concat();
    refuse_unknown(parts, all.iter().copied());
    for part in chosen(&all, parts, |name| name) {
        match part {
            "edit" => edits(),
            "stability" => stability::run(),
            workload => speed_and_memory(workload),
        }
    }
}
