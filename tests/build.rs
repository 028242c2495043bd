//! Writes the seeded grammars of `backends` as `grammar!` blocks, each in several forms that must agree.
//!
//! Each file that it writes ends with a list `ALL`. The module that includes the file defines the types
//! and macros in that list.

use lr_codegen::{Analysis, PlainHost};
use lr_test_support::languages::Language;
use lr_test_support::mixes::{Feature, Input, MIXES, Mix};
use lr_test_support::{Actions, Spec};
use std::path::PathBuf;

const SWEEP: bool = cfg!(feature = "sweep");
const BACKENDS: [&str; 3] = ["direct", "threaded", "tables"];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    random().write("random.rs");
    operators().write("operators.rs");
    mixes().write("mixes.rs");
    lexers().write("lexers.rs");
}

/// How many seeds to take.
const fn count(ordinary: usize, sweep: usize) -> usize {
    if SWEEP { sweep } else { ordinary }
}

#[derive(Default)]
struct File {
    blocks: Vec<String>,
    cases: Vec<String>,
}

impl File {
    /// Adds a tuple struct around `field`, and the block that `block` writes for its name. Gives the name.
    fn declare(&mut self, field: &str, block: impl FnOnce(&str) -> String) -> String {
        let user = format!("User{}", self.blocks.len());
        let block = block(&user);
        self.blocks.push(format!("struct {user}({field});\nlr_rt::grammar! {{\n{block}}}\n"));
        user
    }

    fn write(self, name: &str) {
        let blocks = self.blocks.concat();
        let cases = self.cases.join(",\n");
        let folder = PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
        let text = format!("{blocks}pub const ALL: &[Case] = &[\n{cases}\n];\n");
        std::fs::write(folder.join(name), text).unwrap();
    }
}

fn analyse(block: &str) -> Analysis {
    Analysis::new(block.parse().unwrap(), lr_explain::report)
}

/// One way to write a random grammar.
struct Form {
    options: &'static str,
    more_terminals: &'static str,
}

const CANONICAL: Form =
    Form { options: "backend = tables, algorithm = canonical", more_terminals: "" };
const DIRECT: Form = Form { options: "backend = direct", more_terminals: "" };

/// These share one loop, so they take turns unless it is a sweep.
const LOOPS: [Form; 3] = [
    Form { options: "backend = threaded", more_terminals: "" },
    Form { options: "backend = tables", more_terminals: "" },
    // No rule uses the soft keyword, but the parser now has to ask the stack about each token.
    Form {
        options: "backend = direct",
        more_terminals: "soft = 998, #[fallback(soft)] keyword = 999,",
    },
];

/// So many random grammars are also joined into one. Large automata become direct code of another shape.
const JOINED: [usize; 2] = [5, 24];

fn is_worth_compiling(seed: u64) -> bool {
    ["ielr", "canonical"].iter().all(|algorithm| {
        let options = format!("resolve = yacc, algorithm = {algorithm}");
        let Analysis { built, errors, .. } =
            analyse(&Spec::joined(&[seed]).block("User", &options, Actions::Numbers));
        errors.is_empty() && built.is_some_and(|(_, parser)| parser.automaton.states.len() >= 10)
    })
}

fn random() -> File {
    let mut file = File::default();
    let seeds = Vec::from_iter((0..).filter(|&seed| is_worth_compiling(seed)).take(60));
    let single = seeds.chunks(1).take(count(12, 60));
    for (number, seeds) in single.chain(JOINED.map(|count| &seeds[..count])).enumerate() {
        let actions = if number % 2 == 0 { Actions::Spans } else { Actions::Digests };
        let mut declare = |form: &Form| {
            let user = file.declare("Vec<usize>", |user| {
                Spec::joined(seeds)
                    .block(user, &format!("resolve = yacc, {}", form.options), actions)
                    .replace("}\nprecedence", &format!("{}}}\nprecedence", form.more_terminals))
            });
            format!("form!({user})")
        };
        let canonical = declare(&CANONICAL);
        let loops = LOOPS.iter().cycle().skip(number).take(count(1, LOOPS.len()));
        let others = Vec::from_iter([&DIRECT].into_iter().chain(loops).map(declare)).join(", ");
        file.cases.push(format!(
            "Case {{ seeds: &{seeds:?}, canonical: {canonical}, others: &[{others}] }}"
        ));
    }
    file
}

/// Between them, these have each kind of operator.
const OPERATOR_SEEDS: [u64; 6] = [0, 1, 2, 3, 16, 19];

fn operators() -> File {
    let mut file = File::default();
    for seed in (0..24).filter(|seed| SWEEP || OPERATOR_SEEDS.contains(seed)) {
        let [tables, direct] = ["tables", "direct"].map(|backend| {
            file.declare("Vec<usize>", |user| Spec::operators_block(seed, user, backend))
        });
        file.cases.push(format!(
            "Case {{ seed: {seed}, tables: form!({tables}), direct: form!({direct}) }}"
        ));
    }
    file
}

/// The back ends that give `mix` different code. Where direct code is not possible, `direct` is `threaded`.
fn distinct_backends(mix: &Mix, lookahead: usize) -> &'static [&'static str] {
    let [direct, threaded] = ["direct", "threaded"].map(|backend| {
        let options = format!("lookahead = {lookahead}, backend = {backend}");
        let input = format!("[lr_rt] [] {{ {} }}", mix.block("User", &options, Input::Tokens));
        lr_codegen::expand(input.parse().unwrap(), &PlainHost(lr_explain::report)).to_string()
    });
    if direct == threaded { &BACKENDS[1..] } else { &BACKENDS }
}

fn mixes() -> File {
    let mut file = File::default();
    for (number, mix) in MIXES.iter().enumerate() {
        let mut declare =
            |options: &str, input| file.declare("Log", |user| mix.block(user, options, input));
        let glr = declare("glr", Input::Tokens);
        let mut parses = String::new();
        let mut plain = String::new();
        let mut tokens = String::new();
        let mut text = String::new();
        if let Some(lookahead) = mix.lookahead {
            let backends = distinct_backends(mix, lookahead);
            let backend = |turn: usize| {
                format!("lookahead = {lookahead}, backend = {}", backends[turn % backends.len()])
            };
            // Every back end parses. The other methods run on the plain parser, so on most grammars
            // the back ends take turns at them.
            let is_thorough = SWEEP || number % 4 == 1;
            for turn in 0..backends.len() {
                let user = declare(&backend(number / 2 + turn), Input::Tokens);
                parses += &format!("parse!({user}), ");
                if turn == 0 || is_thorough {
                    plain += &format!("plain!({user}), ");
                }
            }
            // The back ends take turns here too, and so do the two ways to use `error`.
            let options = |turn: usize, module: &str| {
                let resyncs = mix.has(Feature::Errors) && turn.is_multiple_of(2);
                let resync = if resyncs { ", resync" } else { "" };
                let backend = BACKENDS[turn % BACKENDS.len()];
                format!(
                    "lookahead = {lookahead}, backend = {backend}, \
                     syntax = {module}{number}, prefix, keep_token{resync}"
                )
            };
            tokens = format!("of_tokens!({})", declare(&options(number, "kept"), Input::Tokens));
            text = format!("of_text!({})", declare(&options(number + 1, "lexed"), Input::Text));
        }
        file.cases.push(format!(
            "Case {{ parses: &[{parses}], plain: &[{plain}], glr: glr!({glr}), \
             tokens: &[{tokens}], text: &[{text}] }}"
        ));
    }
    file
}

/// A kind of random language.
struct Lexers {
    /// The function of `Language` that makes one, and its name.
    language: fn(u64) -> Language,
    name: &'static str,
    count: usize,
    /// The options of each form. A seed is taken if the first form has no error.
    forms: &'static [&'static str],
}

const LEXERS: [Lexers; 4] = [
    Lexers {
        language: Language::random,
        name: "random",
        count: count(14, 40),
        forms: &["backend = direct"],
    },
    Lexers {
        language: Language::with_keywords,
        name: "with_keywords",
        count: count(7, 12),
        forms: &["backend = direct"],
    },
    Lexers {
        language: Language::with_skips,
        name: "with_skips",
        count: count(4, 10),
        forms: &["backend = direct, lookahead = 2"],
    },
    Lexers {
        language: Language::contextual,
        name: "contextual",
        count: count(3, 10),
        forms: &[
            "backend = direct, lookahead = 2",
            "backend = threaded, lookahead = 2",
            "backend = tables, lookahead = 2",
            "glr",
        ],
    },
];

fn lexers() -> File {
    let mut file = File::default();
    for Lexers { language, name, count, forms } in LEXERS {
        let is_sound =
            |&seed: &u64| analyse(&language(seed).block("User", forms[0])).errors.is_empty();
        for seed in (0..).filter(is_sound).take(count) {
            let language = language(seed);
            let text = if language.is_bytes { "Some" } else { "utf8" };
            for options in forms {
                let user = file.declare("Tokens", |user| language.block(user, options));
                file.cases.push(format!(
                    "Case {{ language: Language::{name}, seed: {seed}, cut: form!({user}, {text}) }}"
                ));
            }
        }
    }
    file
}
