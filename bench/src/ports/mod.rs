//! Published users of LALRPOP, moved to lr by `cargo lr import --drop-in`, beside their originals.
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

use crate::choice::{chosen, refuse_unknown};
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
    refuse_unknown(words, subjects.chain(variants));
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
