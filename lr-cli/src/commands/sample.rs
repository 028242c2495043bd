//! `sample`: sentences that the parser accepts.

use crate::arguments::Sample;
use crate::failure::{Failure, Outcome};
use crate::interpreter::Event;
use crate::load::{self, Chosen};
use crate::notation::Notation;
use crate::sentences::{Sentence, Sentences, TRIES};
use crate::terminal;
use crate::text::shown;
use lr_core::analysis::reachable_rules;
use lr_core::bitset::BitSet;
use lr_core::diagnostic::prose_list;
use lr_core::grammar::{Lexicon, TerminalId};
use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

pub fn run(sample: &Sample, out: &mut dyn Write) -> Outcome {
    load::with_chosen(&sample.input, |_, chosen| carry_out(sample, chosen, out))
}

fn carry_out(sample: &Sample, chosen: &Chosen, out: &mut dyn Write) -> Outcome {
    if let Some((lexicon, _)) = chosen.lexer()? {
        note_functions(lexicon);
    }
    let (notation, mut sentences) = (Notation::new(chosen), Sentences::new(chosen, sample.seed));
    let (folder, size) = (sample.output.as_deref(), sample.size as usize);
    let mut printer = Printer { notation: &notation, out, folder, count: 0, has_lines: false };
    if !sample.cover {
        for _ in 0..sample.count {
            let Some(sentence) = sentences.accepted(None, size) else {
                let cause = misread(&notation, &sentences);
                terminal::error(&format!("found no sentence that the parser accepts{cause}"));
                return Err(Failure::Reported);
            };
            printer.print(&sentence)?;
        }
        return Ok(());
    }
    let (mut covered, mut missed) = (BitSet::new(chosen.grammar.productions.len()), Vec::new());
    // A labelled `#[inline]` rule is kept for its label, though nothing leads to it.
    let (grammar, reachable) = (&chosen.grammar, reachable_rules(&chosen.grammar));
    let is_real =
        |&id: &_| !grammar.is_start(id) && reachable.contains(grammar.productions[id].rule);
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
        printer.print(&sentence)?;
    }
    for (id, cause) in missed.into_iter().filter(|it| !covered.contains(it.0)) {
        let production = notation.production(id, None);
        terminal::note(&format!("found no sentence that uses {production}{cause}"));
    }
    Ok(())
}

fn note_functions(lexicon: &Lexicon) {
    let finished =
        lexicon.patterns.values().filter(|it| it.has_function && it.terminal().is_some());
    let names = prose_list(finished.map(|pattern| pattern.name.clone()), "or");
    if !names.is_empty() {
        terminal::note(&format!(
            "no sentence has {names}, since `cargo lr` cannot run the function after `then`"
        ));
    }
}

/// The end of a message, if the search failed for want of a text.
fn misread(notation: &Notation<'_>, sentences: &Sentences<'_>) -> String {
    match names(notation, &sentences.misread).as_str() {
        "" => String::new(),
        run => format!(": in {TRIES} tries, the lexer read no text as `{run}`"),
    }
}

fn names(notation: &Notation<'_>, terminals: &[TerminalId]) -> String {
    Vec::from_iter(terminals.iter().map(|&it| notation.names[it].as_str())).join(" ")
}

struct Printer<'p> {
    notation: &'p Notation<'p>,
    out: &'p mut dyn Write,
    folder: Option<&'p Path>,
    count: u64,
    /// Whether some sentence has taken more than one line.
    has_lines: bool,
}

impl Printer<'_> {
    fn print(&mut self, Sentence { terminals, text, .. }: &Sentence) -> Outcome {
        self.count += 1;
        let bytes = text.clone().unwrap_or_else(|| names(self.notation, terminals).into_bytes());
        if let Some(folder) = self.folder {
            let path = folder.join(format!("{}.txt", self.count));
            let written = fs::create_dir_all(folder).and_then(|()| fs::write(&path, bytes));
            return written.map_err(|error| Failure::cannot("write", path.display(), error));
        }
        if bytes.contains(&b'\n') && !std::mem::replace(&mut self.has_lines, true) {
            terminal::note("some sentences have line ends in them; `--output` keeps them apart");
        }
        for line in bytes.split(|&byte| byte == b'\n') {
            match io::stdout().is_terminal() {
                true => self.out.write_all(shown::escaped(line).as_bytes())?,
                false => self.out.write_all(line)?,
            }
            writeln!(self.out)?;
        }
        Ok(())
    }
}
