//! Writes random grammars out as `grammar!` blocks, each in several forms that must agree.

use lr_codegen::Analysis;
use lr_test_support::languages::Language;
use lr_test_support::mixes::{Feature, Input, MIXES};
use lr_test_support::{Actions, Spec};

const OPERATOR_GRAMMARS: u64 = 24;
const BACKENDS: [&str; 3] = ["Direct", "Threaded", "Tables"];
const GRAMMARS: usize = 60;

/// How many of them are also joined into one. Large automata become direct code of another shape.
const JOINED: [usize; 2] = [5, 24];

/// The options, and further terminals. A soft keyword keeps direct code from unfolding.
const FORMS: [(&str, &str); 5] = [
    ("backend = tables, algorithm = canonical", ""),
    ("backend = tables", ""),
    ("backend = threaded", ""),
    ("backend = direct", ""),
    ("backend = direct", "soft = 998, #[fallback(soft)] keyword = 999,"),
];

/// A kind of language, how many of it, and the options of each form. The first form must have no error.
type Lexers = (&'static str, fn(u64) -> Language, usize, &'static [&'static str]);

const LEXERS: &[Lexers] = &[
    ("random", Language::random, 40, &["backend = direct"]),
    ("with_keywords", Language::with_keywords, 12, &["backend = direct"]),
    ("with_skips", Language::with_skips, 10, &["backend = direct, lookahead = 2"]),
    (
        "contextual",
        Language::contextual,
        10,
        &[
            "backend = direct, lookahead = 2",
            "backend = threaded, lookahead = 2",
            "backend = tables, lookahead = 2",
            "glr",
        ],
    ),
];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = std::path::PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    std::fs::write(folder.join("random_grammars.rs"), random_grammars()).unwrap();
    std::fs::write(folder.join("operators.rs"), operators()).unwrap();
    std::fs::write(folder.join("mixes.rs"), mixes()).unwrap();
    std::fs::write(folder.join("random_lexers.rs"), random_lexers()).unwrap();
}

fn random_lexers() -> String {
    let (mut blocks, mut list) = (String::new(), String::new());
    for &(kind, language, count, forms) in LEXERS {
        let is_sound = |&seed: &u64| {
            let block = language(seed).block("User", forms[0]);
            Analysis::new(block.parse().unwrap(), lr_explain::report).errors.is_empty()
        };
        for seed in (0..).filter(is_sound).take(count) {
            for (form, options) in forms.iter().enumerate() {
                let (user, language) = (format!("Lexer_{kind}_{seed}_{form}"), language(seed));
                let block = language.block(&user, options);
                blocks += &format!("struct {user}(Tokens);\nlr_rt::grammar! {{\n{block}}}\n");
                let text = if language.is_bytes { "Some" } else { "utf8" };
                list += &format!("(Language::{kind}, {seed}, form!({user}, {text})),\n");
            }
        }
    }
    format!("{blocks}pub const ALL: &[(fn(u64) -> Language, u64, Form)] = &[\n{list}];\n")
}

fn operators() -> String {
    let (mut blocks, mut list) = (String::new(), String::new());
    for seed in 0..OPERATOR_GRAMMARS {
        let actions = if seed % 3 == 0 { Actions::Digests } else { Actions::Spans };
        let [tables, direct] = ["Tables", "Direct"].map(|backend| {
            let options = format!("resolve = yacc, backend = {}", backend.to_lowercase());
            let user = format!("{backend}{seed}");
            let block = Spec::operators(seed).block(&user, &options, actions);
            blocks += &format!("struct {user}(Vec<usize>);\nlr_rt::grammar! {{\n{block}}}\n");
            (user, block)
        });
        list += &format!("({:?}, form!({}), form!({})),\n", direct.1, tables.0, direct.0);
    }
    format!("{blocks}pub const ALL: &[(&str, Form, Form)] = &[\n{list}];\n")
}

fn mixes() -> String {
    let (mut blocks, mut list) = (String::new(), String::new());
    for (number, mix) in MIXES.iter().enumerate() {
        let mut declare = |name: &str, options: &str, input| {
            let user = format!("{name}{number}");
            let block = mix.block(&user, options, input);
            blocks += &format!("struct {user}(Log);\nlr_rt::grammar! {{\n{block}}}\n");
            user
        };
        let (mut plain, mut tokens, mut text) = (String::new(), String::new(), String::new());
        if let Some(k) = mix.lookahead {
            let backend = |turn: usize| {
                format!("lookahead = {k}, backend = {}", BACKENDS[turn % 3].to_lowercase())
            };
            for (turn, name) in BACKENDS.iter().enumerate() {
                plain += &format!("plain!({}), ", declare(name, &backend(turn), Input::Tokens));
            }
            // The back ends take turns here, and so do the two ways to use `error`.
            let options = |turn: usize, module: &str| {
                let resyncs = mix.has(Feature::Errors) && turn.is_multiple_of(2);
                let resync = if resyncs { ", resync" } else { "" };
                format!("{}, syntax = {module}{number}, prefix, keep_token{resync}", backend(turn))
            };
            let user = declare("Kept", &options(number, "kept"), Input::Tokens);
            tokens = format!("of_tokens!({user})");
            let user = declare("Lexed", &options(number + 1, "lexed"), Input::Text);
            text = format!("of_text!({user})");
        }
        let glr = declare("Glr", "glr", Input::Tokens);
        list += &format!(
            "Forms {{ plain: &[{plain}], glr: glr!({glr}), tokens: &[{tokens}], text: &[{text}] }},\n"
        );
    }
    format!("{blocks}pub const ALL: &[Forms] = &[\n{list}];\n")
}

fn random_grammars() -> String {
    let is_sound = |&seed: &u64| {
        ["ielr", "canonical"].iter().all(|algorithm| {
            let options = format!("resolve = yacc, algorithm = {algorithm}");
            let block = Spec::joined(&[seed]).block("User", &options, Actions::Numbers);
            let Analysis { built, errors, .. } =
                Analysis::new(block.parse().unwrap(), lr_explain::report);
            errors.is_empty() && built.is_some_and(|built| built.1.automaton.states.len() >= 10)
        })
    };
    let seeds: Vec<u64> = (0..).filter(is_sound).take(GRAMMARS).collect();
    let (mut blocks, mut list) = (String::new(), String::new());
    for (number, seeds) in seeds.chunks(1).chain(JOINED.map(|count| &seeds[..count])).enumerate() {
        let actions = if number % 3 == 0 { Actions::Spans } else { Actions::Digests };
        list += &format!("(&{seeds:?}, [");
        for (form, (options, terminals)) in FORMS.iter().enumerate() {
            let user = format!("Grammar{number}Form{form}");
            let block = Spec::joined(seeds)
                .block(&user, &format!("resolve = yacc, {options}"), actions)
                .replace("}\nprecedence", &format!("{terminals}}}\nprecedence"));
            blocks += &format!("struct {user}(Vec<usize>);\nlr_rt::grammar! {{\n{block}}}\n");
            list += &format!("form!({user}), ");
        }
        list += "]),\n";
    }
    format!("{blocks}pub const ALL: &[(&[u64], [Form; 5])] = &[\n{list}];\n")
}
