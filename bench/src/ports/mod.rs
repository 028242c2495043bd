//! Published users of LALRPOP, moved to lr by `cargo lr import`, beside their originals.
//!
//! Nothing of theirs is kept here. `bench/ports/` holds what is added to them: for each, the edits
//! that make the port, and a probe through which the programs of `driver/` reach every copy alike.

mod agreement;
mod copies;
mod edits;
mod packages;
mod speed;
mod subjects;
mod suite;

use copies::{Copies, Variant};
use std::process::ExitCode;
use subjects::SUBJECTS;

pub fn run(arguments: &[&str]) -> ExitCode {
    let (is_timed, words) = match arguments {
        ["speed", words @ ..] => (true, words),
        words => (false, words),
    };
    let subjects = SUBJECTS.iter().map(|subject| subject.name);
    let variants = Variant::PORTS.into_iter().filter(|_| is_timed).map(Variant::name);
    let known = Vec::from_iter(subjects.chain(variants));
    if let Some(word) = words.iter().find(|word| !known.contains(word)) {
        eprintln!("`{word}` is none of: {}", known.join(", "));
        return ExitCode::from(2);
    }
    let mut is_faithful = true;
    for subject in chosen(&SUBJECTS.each_ref(), words, |subject| subject.name) {
        println!("\n== {} {}", subject.package.name, subject.package.version);
        let copies = Copies::write(subject);
        if is_timed {
            speed::run(&copies, &chosen(&Variant::PORTS, words, Variant::name));
        } else {
            println!("lines by hand: {}", copies.by_hand);
            is_faithful &= suite::run(&copies);
            is_faithful &= agreement::run(&copies);
        }
    }
    if is_faithful { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Those that `words` name, or all if they name none.
fn chosen<T: Copy>(all: &[T], words: &[&str], name: impl Fn(T) -> &'static str) -> Vec<T> {
    let named = Vec::from_iter(all.iter().copied().filter(|&it| words.contains(&name(it))));
    if named.is_empty() { all.to_vec() } else { named }
}
