//! Real Lua into the example's AST, with spans.

mod by_hand;
mod by_lalrpop;
mod by_logos;
mod by_lr;
// The lint counts the arguments that peg adds to a rule.
#[allow(clippy::too_many_arguments)]
mod by_peg;
mod by_winnow;
mod hand_lexer;
mod language;
mod samples;
mod winnow_tokens;

use crate::lua::{ast, lexer};
use crate::race::Race;
use ast::{Ast, Block};
use std::convert::identity;

type Parse = fn(&str) -> Option<(Block, Ast<'_>)>;

/// The first is the yardstick.
const ENTRANTS: &[(&str, Parse)] = &[
    ("lr", by_lr::parse),
    ("lr, logos", by_logos::parse),
    ("by hand", by_hand::parse),
    ("winnow", by_winnow::parse),
    ("peg", by_peg::parse),
    ("LALRPOP", by_lalrpop::parse),
];

/// The files that all entrants accept. It says why each of the others is left out.
fn common_files() -> Vec<String> {
    let read = |path: std::path::PathBuf| {
        let file = path.file_name().unwrap().display();
        let Ok(text) = String::from_utf8(std::fs::read(&path).unwrap()) else {
            println!("{file} is left out: it is not UTF-8");
            return None;
        };
        let refusing = ENTRANTS.iter().filter(|(_, parse)| parse(&text).is_none());
        let names: Vec<_> = refusing.map(|&(name, _)| name).collect();
        if !names.is_empty() {
            println!("{file} is left out: it is refused by {}", names.join("; "));
        }
        names.is_empty().then_some(text)
    };
    lr_test_support::corpus::lua_files().into_iter().filter_map(read).collect()
}

pub fn run() {
    for &(name, parse) in ENTRANTS {
        samples::check(name, parse, by_logos::parse);
    }
    let files = common_files();
    let mut race = Race::new();
    for (name, parse) in ENTRANTS {
        let parse_all = || files.iter().map(|text| parse(text).unwrap()).collect::<Vec<_>>();
        race.enter(name, parse_all, identity);
    }
    race.run(&format!("{} Lua files", files.len()), files.iter().map(String::len).sum(), "byte");
}
