//! JSON as in RFC 8259, into a tree that borrows its strings.

mod by_hand;
mod by_lalrpop;
mod by_logos;
mod by_lr;
mod by_peg;
mod by_winnow;
pub mod inputs;
mod samples;
mod value;

use crate::race::Race;
use std::convert::identity;
use value::Value;

type Parse = fn(&str) -> Option<Value<'_>>;

/// The first is the yardstick.
const ENTRANTS: &[(&str, Parse)] = &[
    ("lr", by_lr::parse),
    ("lr, recover_", by_lr::recover),
    ("lr, logos", by_logos::parse),
    ("by hand", by_hand::parse),
    ("winnow", by_winnow::parse),
    ("peg", by_peg::parse),
    ("LALRPOP", by_lalrpop::parse),
    ("LALRPOP, recursive ascent", by_lalrpop::parse_by_ascent),
];

pub fn run() {
    for &(name, parse) in ENTRANTS {
        samples::check(name, parse);
    }
    for (title, text) in [
        ("JSON, numbers", inputs::numbers()),
        ("JSON, indented", inputs::indented()),
        ("JSON, strings", inputs::strings()),
    ] {
        let mut race = Race::new();
        for (name, parse) in ENTRANTS {
            race.enter(name, || parse(&text).unwrap(), identity);
        }
        race.run(title, text.len(), "byte");
    }
}
