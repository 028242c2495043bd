//! Each grammar as LALRPOP builds it and as `import` does. The two must agree on every input.
//!
//! This is the root of a crate that `agreement.rs` puts together.

#![cfg(test)]
#![deny(warnings)]

mod inputs;
mod outcome;
mod record;
mod same_calls;
mod support;

use outcome::{Outcome, Parsed, recovered};
use support::tokens;

/// lr has a macro of this name too.
macro_rules! span {
    ($start:expr, $end:expr) => {
        ($end - $start) as u32
    };
}

macro_rules! grammars {
    ($($name:ident)*) => {
        #[allow(warnings)]
        mod theirs {
            $(pub mod $name { include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs")); })*
        }
        mod ours {
            $(pub mod $name { include!(concat!("ours/", stringify!($name), ".rs")); })*
        }
        mod drop_in {
            $(pub mod $name { include!(concat!("drop_in/", stringify!($name), ".rs")); })*
        }
    };
}

grammars! {
    ascent bare blanks fallible features generics levels macros names parameters positions precedence
    recovery selection spelling text_recovery tiers tokens
}

fn agree(
    grammar: &str,
    extra: &[&str],
    theirs: impl Fn(&str) -> Outcome,
    ours: impl Fn(&str) -> Outcome,
) {
    let mut inputs = inputs::inputs(grammar, &[extra, &["@", "%"]].concat());
    inputs.sort_by_key(String::len);
    let mut accepted = 0;
    for text in &inputs {
        let wanted = theirs(text);
        assert_eq!(ours(text), wanted, "{text:?}");
        accepted += usize::from(wanted.is_ok());
    }
    let refused = inputs.len() - accepted;
    assert!(accepted > 200 && refused > 200, "{accepted} and {refused}");
}

/// For the grammars that take a text and nothing else.
macro_rules! plain {
    ($($name:ident $extra:expr,)*) => {$(
        #[test]
        fn $name() {
            let parser = theirs::$name::TopParser::new();
            let ours = |text: &str| ours::$name::Parser.parse_top(text).outcome();
            agree(stringify!($name), &$extra, |text| parser.parse(text).outcome(), ours);
        }
    )*};
}

plain! {
    blanks ["a b", "if"],
    fallible [],
    features ["off", "gone", "!", "2", "11"],
    levels ["is 1 is", "^ -"],
    macros ["Never", "Keyword", "no", "dead ,"],
    positions [],
    precedence ["^ -", "+ not", "== 1 =="],
    selection [],
    tiers ["Reserved", "x1", "x2", "#a#", "~~", "#", "BeGiN", "\"", "if"],
}

#[test]
fn names() {
    let parser = theirs::names::JSONValueParser::new();
    let ours = |text: &str| ours::names::Parser.parse_json_value(text).outcome();
    agree("names", &["hole", "hole , (", "unused"], |text| parser.parse(text).outcome(), ours);
    assert_eq!(ours::names::Parser.parse_type("drop"), ours::names::Parser.parse_match("drop"));
}

#[test]
fn parameters() {
    let parser = theirs::parameters::TopParser::new();
let show = &|number: u32| format!("{number:x}");
    let with_state = |parse: &dyn Fn(&mut Vec<String>, &mut u32) -> Outcome| {
        let mut log = Vec::new();
let mut count = 0;
        parse(&mut log, &mut count).map(|value| format!("{value} {log:?} {count}"))
    };
    let scale = &1.5;
let offset = 3;
let idle = false;
    agree(
        "parameters",
        &[],
        |text| {
            with_state(&|log, count| {
                parser.parse(scale, log, count, offset, show, idle, text).outcome()
            })
        },
        |input| {
            with_state(&|log, count| {
                let mut parser =
                    ours::parameters::Parser { scale, log, count, offset, show, idle, input };
                parser.parse_top(input).outcome()
            })
        },
    );
}

#[test]
fn extern_tokens() {
    agree(
        "tokens",
        &["hidden", "!"],
        |text| theirs::tokens::TopParser::new().parse(tokens(text)).outcome(),
        |text| ours::tokens::Parser.parse_top(tokens(text)).outcome(),
    );
}

#[test]
fn tokens_without_positions() {
    let signs = |text: &str| Vec::from_iter(text.chars().filter(|c| !c.is_whitespace()));
    agree(
        "bare",
        &[],
        |text| {
            theirs::bare::TopParser::new()
                .parse::<std::fmt::Error, _, _>(signs(text))
                .outcome()
                .map_err(|_| String::new())
        },
        |text| ours::bare::Parser.recover_top(signs(text)).outcome().map_err(|_| String::new()),
    );
}

#[test]
fn generics() {
    let parser = theirs::generics::TopParser::new();
    let ours = || ours::generics::Parser::<f64> { tokens: 1, unit: 0.5 };
    agree(
        "generics",
        &[],
        |text| parser.parse::<u8, f64, u64, _, _>(1, 0.5, tokens(text)).outcome(),
        |text| ours().recover_top::<u8, u64, _>(tokens(text)).outcome(),
    );
}

#[test]
fn recursive_ascent_takes_tokens_that_it_does_not_keep() {
    let triples = [(0, Some('a'), 1), (1, None, 2)];
    assert_eq!(ours::ascent::Parser.parse_top(triples), Ok(vec!['a']));
}

#[test]
fn recovery() {
    let show = |token: &support::Token<'_>| format!("{token:?}");
    agree(
        "recovery",
        &[],
        |text| {
            let errors = &mut Vec::new();
            let parsed = theirs::recovery::TopParser::new().parse(errors, tokens(text));
            recovered(parsed.outcome(), errors, show)
        },
        |text| {
            let errors = &mut Vec::new();
            recovered(
                ours::recovery::Parser { errors }.recover_top(tokens(text)).outcome(),
                errors,
                show,
            )
        },
    );
}

#[test]
fn text_recovery() {
    let parser = theirs::text_recovery::TopParser::new();
    agree(
        "text_recovery",
        &[],
        |text| {
            let errors = &mut Vec::new();
            recovered(parser.parse(errors, text).outcome(), errors, ToString::to_string)
        },
        |text| {
            let errors = &mut Vec::new();
            let parsed = ours::text_recovery::Parser { errors }.recover_top(text);
            recovered(parsed.outcome(), errors, ToString::to_string)
        },
    );
}
