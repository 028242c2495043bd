//! What a large `lexer` adds to `cargo check`, over the same grammar with `tokens`.

use crate::usage::measure;
use lr_test_support::Rng;
use lr_test_support::scratch::Scratch;
use std::collections::BTreeSet;

const ROUNDS: usize = 5;
const UNICODE_NAME: &str = r"[\p{XID_Start}_]\p{XID_Continue}*";

/// Of three to twelve letters, as SQL's are.
fn keywords(count: usize) -> BTreeSet<String> {
    let (mut rng, mut words) = (Rng::with_seed(1), BTreeSet::new());
    while words.len() < count {
        words.insert((0..rng.usize(3..=12)).map(|_| rng.lowercase()).collect());
    }
    words
}

/// The best of some rounds, each after the source has changed.
fn check(terminals: &str, words: &BTreeSet<String>) -> f64 {
    let scratch = Scratch::new("lexers");
    let productions = String::from_iter(words.iter().map(|word| format!("{word:?} NAME, ")));
    let rules = format!("pub rule all {{ one* }} rule one {{ {productions} NUMBER \";\" }}");
    let variants = String::from_iter((0..=words.len()).map(|at| format!("Word{at}, ")));
    let types = format!(
        "pub struct User; pub enum Token<'s> {{ Name(&'s str), Number(&'s str), {variants} }}"
    );
    let round = |round| {
        let block = format!("impl<'s> User {{ {terminals} {rules} }}");
        scratch.write("src/lib.rs", &format!("{types} lr_rt::grammar! {{ {block} }} // {round}"));
        measure(&scratch, "cargo check").0
    };
    (0..=ROUNDS).map(round).fold(f64::MAX, f64::min)
}

pub fn run() {
    println!("cargo check: CPU seconds with `tokens`, with `lexer`, and the difference");
    for (title, attribute, name, count) in [
        ("Unicode names, 100 keywords", "", UNICODE_NAME, 100),
        ("450 keywords in any case", "#[ignore_case]", "[A-Za-z_][A-Za-z0-9_]*", 450),
        ("both", "#[ignore_case]", UNICODE_NAME, 450),
    ] {
        let words = keywords(count);
        let listed = String::from_iter(
            words.iter().zip(1..).map(|(word, at)| format!("{word:?} = Token::Word{at}, ")),
        );
        let named = "NAME(text: &'s str) = Token::Name(text), NUMBER(text: &'s str) = Token::Number(text), \";\" = Token::Word0";
        let tokens = check(&format!("tokens Token<'s> {{ {named}, {listed} }}"), &words);
        let patterns = format!(r#"skip r"\s+", NAME = r"{name}", NUMBER = "[0-9]+""#);
        let lexer = check(&format!("{attribute} lexer &'s str {{ {patterns} }}"), &words);
        println!("  {title:<30}{tokens:>7.2}{lexer:>7.2}{:>7.2}", lexer - tokens);
    }
}
