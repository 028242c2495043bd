//! `time race FILE…` times the copies in turn. `time COPY FILE…` parses once with one, for a
//! profiler to watch `parse_all`, and prints how many tokens or bytes that was.
//!
//! A probe's `prepare` does what is not timed. It gives the size of the input in its `UNIT`, and
//! the parse, which gives a tree unless there is a diagnostic.

mod files;
#[path = "../../src/race.rs"]
mod race;

use files::File;
use std::cell::Cell;
use std::fmt::Debug;
use std::hash::{BuildHasher, RandomState};

/// Of a large corpus, about this much is taken, evenly.
const BYTES: usize = 2_000_000;

type Tree = Option<Box<dyn Debug>>;
type Parse = Box<dyn FnOnce() -> Tree>;
type Prepare = fn(&File) -> (usize, Parse);

macro_rules! entrant {
    ($copy:ident) => {
        (stringify!($copy), |file| {
            let (size, parse) = $copy::probe::prepare(file.extension, file.text);
            (size, Box::new(|| Some(Box::new(parse()?))))
        })
    };
}

const ENTRANTS: &[(&str, Prepare)] = &[
    entrant!(original),
    #[cfg(feature = "port")]
    entrant!(port),
    #[cfg(feature = "tables")]
    entrant!(tables),
    #[cfg(feature = "recover")]
    entrant!(recover),
];

#[inline(never)]
fn parse_all(parses: Vec<Parse>) -> Vec<Tree> {
    parses.into_iter().map(|parse| parse()).collect()
}

fn main() {
    let mut arguments = std::env::args().skip(1);
    let job = arguments.next().unwrap();
    let files = files::read(arguments);
    let step = files.iter().map(|file| file.text.len()).sum::<usize>().div_ceil(BYTES);
    let by_original = ENTRANTS[0].1;
    let files = files.iter().step_by(step).filter(|file| by_original(file).1().is_some());
    let files = Vec::from_iter(files);
    let size: usize = files.iter().map(|file| by_original(file).0).sum();
    let parses = |prepare: Prepare| Vec::from_iter(files.iter().map(|file| prepare(file).1));
    if job != "race" {
        let (_, prepare) = ENTRANTS.iter().find(|(name, _)| *name == job).expect("a copy's name");
        assert!(parse_all(parses(*prepare)).iter().all(Option::is_some));
        return println!("{size}");
    }
    let ready = Vec::from_iter(ENTRANTS.iter().map(|&(_, prepare)| Cell::new(parses(prepare))));
    let hasher = &RandomState::new();
    let mut race = race::Race::new();
    for (&(name, prepare), ready) in ENTRANTS.iter().zip(&ready) {
        // A parse uses up its tokens, so those of the next round are made where no clock runs.
        let check = move |trees: Vec<Tree>| {
            ready.set(parses(prepare));
            Vec::from_iter(trees.iter().map(|tree| hasher.hash_one(format!("{tree:?}"))))
        };
        race.enter(name, || parse_all(ready.take()), check);
    }
    let title = format!("{} .{} files", files.len(), files[0].extension);
    race.run(&title, size, original::probe::UNIT);
}
