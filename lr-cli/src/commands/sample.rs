//! `sample`: sentences that the parser accepts.

use crate::arguments::Sample;
use crate::failure::{Failure, Outcome};
use crate::interpreter::Event;
use crate::load::{self, Chosen};
use crate::notation::Notation;
use crate::sentences::Sentences;
use crate::terminal;
use lr_core::bitset::BitSet;
use lr_core::grammar::TerminalId;
use std::io::Write;

pub fn run(sample: &Sample, out: &mut dyn Write) -> Outcome {
    load::with_chosen(&sample.input, |_, chosen| carry_out(sample, chosen, out))
}

fn carry_out(sample: &Sample, chosen: &Chosen, out: &mut dyn Write) -> Outcome {
    let (notation, mut sentences) = (Notation::new(chosen), Sentences::new(chosen, sample.seed));
    let mut accepted = |target| sentences.accepted(target, sample.size as usize);
    let mut print = |sentence: &[TerminalId]| {
        writeln!(
            out,
            "{}",
            sentence.iter().map(|&t| notation.names[t].as_str()).collect::<Vec<_>>().join(" ")
        )
    };
    if !sample.cover {
        for _ in 0..sample.count {
            let Some((sentence, _)) = accepted(None) else {
                terminal::error("found no sentence that the parser accepts");
                return Err(Failure::Reported);
            };
            print(&sentence)?;
        }
        return Ok(());
    }
    let mut covered = BitSet::new(chosen.grammar.productions.len());
    let wanted: Vec<_> =
        chosen.grammar.productions.ids().filter(|&id| !chosen.grammar.is_start(id)).collect();
    for &target in &wanted {
        if !covered.contains(target)
            && let Some((sentence, events)) = accepted(Some(target))
        {
            events.into_iter().for_each(|event| {
                if let Event::Reduce(id) = event {
                    covered.insert(id);
                }
            });
            print(&sentence)?;
        }
    }
    for &missed in wanted.iter().filter(|&&id| !covered.contains(id)) {
        terminal::note(&format!(
            "found no sentence that uses {}",
            notation.production(missed, None)
        ));
    }
    Ok(())
}
