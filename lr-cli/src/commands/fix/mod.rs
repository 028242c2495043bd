//! `fix`: follows the advice that loses no sentence, one change at a time, and checks each.

mod draft;

use crate::arguments::{Fix, Input};
use crate::failure::{Failure, Outcome, worst};
use crate::formats::{self, ReadGrammar};
use crate::load::Conflicts;
use crate::selection::{Selected, Selection};
use crate::{diff, save, terminal};
use draft::Draft;
use encoding_rs::UTF_8;
use std::io::Write;
use std::rc::Rc;

/// The most changes to a grammar.
const MAX_ROUNDS: usize = 500;

pub fn run(Fix { input, dry_run }: &Fix, out: &mut dyn Write) -> Outcome {
    if input.algorithm.is_some() || input.lookahead.is_some() {
        let reason = "`fix` goes by the grammar's own options, so it takes no `--algorithm` or `--lookahead`";
        return Err(Failure::Unusable(reason.to_owned()));
    }
    let selection = Selection::new(input)?;
    let files = selection.grammars.chunk_by(|a, b| Rc::ptr_eq(&a.source, &b.source));
    files.fold(selection.outcome(), |outcome, grammars| {
        worst(outcome, fix_file(grammars, input, *dry_run, out))
    })
}

fn fix_file(grammars: &[Selected], input: &Input, dry_run: bool, out: &mut dyn Write) -> Outcome {
    let source = &*grammars[0].source;
    let place = |read: &ReadGrammar| {
        read.block.as_ref().map(|block| read.sites.first(block.site).byte_range())
    };
    let all = formats::read(source, &input.cfg, |_| {})?;
    let is_selected =
        |&index: &usize| grammars.iter().any(|it| place(&it.grammar) == place(&all[index]));
    let indices = Vec::from_iter((0..all.len()).filter(is_selected));
    let (mut text, mut choices) = (source.text.clone(), Vec::new());
    for &index in &indices {
        let mut draft = Draft::new(source, text, index, input, Conflicts::Fixed)?;
        let first = choices.len();
        while let Some((better, choice)) = draft.improved(input) {
            if choices.len() - first == MAX_ROUNDS {
                terminal::note(&format!(
                    "{}: `fix` makes at most {MAX_ROUNDS} changes to a grammar; run it again for more",
                    source.name
                ));
                break;
            }
            choices.push(choice);
            draft = better;
        }
        text = draft.into_text();
    }

    let mut written = Ok(());
    if dry_run {
        choices.iter().for_each(|choice| terminal::tell(&format!("would fix {choice}")));
        let [old, new] = [&source.text, &text].map(|text| save::as_saved(source, text));
        written = diff::write(&source.path, &old, &new, out);
        if old != new && source.encoding != UTF_8 {
            let name = &source.name;
            terminal::note(&format!("{name} is UTF-16, so its diff can be read but not applied"));
        }
    } else if text != source.text {
        save::save(source, &text)?;
        written = choices.iter().try_for_each(|choice| writeln!(out, "fixed {choice}"));
    }
    let (written, mut outcome) = (written.and_then(|()| out.flush()), Ok(()));
    for index in indices {
        let left = Draft::new(source, text.clone(), index, input, Conflicts::Explained)?;
        outcome = left.report().and(outcome);
    }
    // The status must tell of conflicts even if nobody reads the output.
    worst(outcome, written.map_err(Failure::from))
}
