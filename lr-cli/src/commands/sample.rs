//! `sample`: sentences that the parser accepts.

use crate::arguments::Sample;
use crate::commands::notation::Notation;
use crate::failure::{Failure, Outcome};
use crate::load::{self, Chosen};
use crate::output::status::worst;
use crate::output::terminal;
use crate::run::interpreter::Event;
use crate::run::sentences::{Sentence, Sentences, TRIES};
use crate::shown;
use lr_core::analysis::Sound;
use lr_core::bitset::BitSet;
use lr_core::diagnostic::prose_list;
use lr_core::grammar::Lexicon;
use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

pub fn run(sample: &Sample, out: &mut dyn Write) -> Outcome {
    load::with_chosen(&sample.input, |_, chosen| carry_out(sample, chosen, out))
}

fn carry_out(sample: &Sample, chosen: &Chosen, out: &mut dyn Write) -> Outcome {
    if let Some((lexicon, _)) = chosen.lexer()? {
        note_functions(lexicon);
    }
    let Some(folder) = &sample.output else {
        let mut has_noted = false;
        return generate(sample, chosen, &mut |sentence| {
            if sentence.contains(&b'\n') && !std::mem::replace(&mut has_noted, true) {
                terminal::note(
                    "some sentences have line ends in them; `--output` keeps them apart",
                );
            }
            print(&sentence, out)
        });
    };
    let mut sentences = Vec::new();
    let outcome = generate(sample, chosen, &mut |sentence| {
        sentences.push(sentence);
        Ok(())
    });
    worst(outcome, write_files(folder, &sentences, sample.force))
}

/// Gives the bytes of each sentence to `emit`.
fn generate(sample: &Sample, chosen: &Chosen, emit: &mut dyn FnMut(Vec<u8>) -> Outcome) -> Outcome {
    let notation = Notation::new(chosen);
    let mut sentences = Sentences::new(chosen, sample.seed);
    let size = sample.size as usize;
    let spelt = |Sentence { terminals, text, .. }| {
        text.unwrap_or_else(|| notation.sequence(&terminals).into_bytes())
    };
    if !sample.cover {
        for _ in 0..sample.count {
            let Some(sentence) = sentences.accepted(None, size) else {
                let cause = misread(&notation, &sentences);
                terminal::error(&format!("found no sentence that the parser accepts{cause}"));
                return Err(Failure::Reported);
            };
            emit(spelt(sentence))?;
        }
        return Ok(());
    }
    let mut covered = BitSet::new(chosen.grammar.productions.len());
    let mut missed = Vec::new();
    // A labelled `#[inline]` rule is kept for its label, though nothing leads to it.
    let grammar = &chosen.grammar;
    let sound = Sound::new(grammar).productions;
    let is_real = |&id: &_| !grammar.is_start(id) && sound.contains(id);
    for target in grammar.productions.ids().filter(is_real) {
        if covered.contains(target) {
            continue;
        }
        let Some(sentence) = sentences.accepted(Some(target), size) else {
            missed.push((target, misread(&notation, &sentences)));
            continue;
        };
        for event in &sentence.events {
            if let &Event::Reduce(id) = event {
                covered.insert(id);
            }
        }
        emit(spelt(sentence))?;
    }
    for (id, cause) in missed.into_iter().filter(|(id, _)| !covered.contains(*id)) {
        let production = notation.production(id, None);
        terminal::note(&format!("found no sentence that uses {production}{cause}"));
    }
    Ok(())
}

fn note_functions(lexicon: &Lexicon) {
    let finished = lexicon
        .patterns
        .values()
        .filter(|pattern| pattern.has_function && pattern.terminal().is_some());
    let names = prose_list(finished.map(|pattern| pattern.name.clone()), "or");
    if !names.is_empty() {
        terminal::note(&format!(
            "no sentence has {names}, since `cargo lr` cannot run the function after `then`"
        ));
    }
}

/// The end of a message, if the search failed for want of a text.
fn misread(notation: &Notation<'_>, sentences: &Sentences<'_>) -> String {
    match notation.sequence(&sentences.misread).as_str() {
        "" => String::new(),
        run => format!(": in {TRIES} tries, the lexer read no text as `{run}`"),
    }
}

/// Without `force` it writes nothing if a file with other content would be replaced.
fn write_files(folder: &Path, sentences: &[Vec<u8>], force: bool) -> Outcome {
    let mut files = (1_u64..).map(|number| folder.join(format!("{number}.txt"))).zip(sentences);
    let is_taken = |(path, sentence): &(PathBuf, &Vec<u8>)| {
        let is_same = || path.is_file() && fs::read(path).is_ok_and(|old| old == **sentence);
        !force && path.symlink_metadata().is_ok() && !is_same()
    };
    if let Some((path, _)) = files.clone().find(is_taken) {
        let reason = "it exists already; name another folder, or replace its files with `--force`";
        return Err(Failure::cannot("write", path.display(), reason));
    }
    files.try_for_each(|(path, sentence)| {
        let written = fs::create_dir_all(folder).and_then(|()| fs::write(&path, sentence));
        written.map_err(|error| Failure::cannot("write", path.display(), error))
    })
}

fn print(sentence: &[u8], out: &mut dyn Write) -> Outcome {
    for line in sentence.split(|&byte| byte == b'\n') {
        match io::stdout().is_terminal() {
            true => out.write_all(shown::escaped(line).as_bytes())?,
            false => out.write_all(line)?,
        }
        writeln!(out)?;
    }
    Ok(())
}
