//! Writes random grammars out as `grammar!` blocks, each in several forms that must agree.

use lr_codegen::Analysis;
use lr_test_support::mixes::MIXES;
use lr_test_support::{Actions, Spec};

const GRAMMARS: usize = 60;

/// How many of them are also joined into one. Large automata become direct code of another shape.
const JOINED: [usize; 2] = [5, 24];

/// The options, and further terminals. A soft keyword keeps direct code from unfolding.
const FORMS: [(&str, &str); 4] = [
    ("backend = tables, algorithm = canonical", ""),
    ("backend = tables", ""),
    ("backend = direct", ""),
    ("backend = direct", "soft = 998, #[fallback(soft)] keyword = 999,"),
];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = std::path::PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    std::fs::write(folder.join("random_grammars.rs"), random_grammars()).unwrap();
    std::fs::write(folder.join("mixes.rs"), mixes()).unwrap();
}

fn mixes() -> String {
    let (mut blocks, mut list) = (String::new(), String::new());
    for (number, mix) in MIXES.iter().enumerate() {
        let mut declare = |name: &str, options: &str| {
            let (user, block) =
                (format!("{name}{number}"), mix.block(&format!("{name}{number}"), options));
            blocks += &format!("struct {user}(Log);\nlr_rt::grammar! {{\n{block}}}\n");
            user
        };
        let mut plain = String::new();
        for (k, name) in mix.lookahead.into_iter().flat_map(|k| [(k, "Direct"), (k, "Tables")]) {
            let options = format!("lookahead = {k}, backend = {}", name.to_lowercase());
            plain += &format!("plain!({}), ", declare(name, &options));
        }
        list += &format!("Forms {{ plain: &[{plain}], glr: glr!({}) }},\n", declare("Glr", "glr"));
    }
    format!("{blocks}pub const ALL: &[Forms] = &[\n{list}];\n")
}

fn random_grammars() -> String {
    let is_sound = |&seed: &u64| {
        ["ielr", "canonical"].iter().all(|algorithm| {
            let options = format!("resolve = yacc, algorithm = {algorithm}");
            let block = Spec::joined(&[seed]).block("User", &options, Actions::Numbers);
            let Analysis { built, errors, .. } = Analysis::new(block.parse().unwrap());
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
    format!("{blocks}pub const ALL: &[(&[u64], [Form; 4])] = &[\n{list}];\n")
}
