//! `fix`: follows the advice that loses no sentence, one change at a time, and checks each.

mod draft;
mod pruning;
mod settings;

pub use draft::Reading;
pub use settings::withdraw_unsafe;

use crate::arguments::{Fix, Input};
use crate::failure::{Failure, Outcome};
use crate::load::Conflicts;
use crate::load::selection::{Selected, Selection};
use crate::output::status::worst;
use crate::output::{diff, save, terminal};
use draft::{Draft, MAX_CHANGES};
use encoding_rs::UTF_8;
use settings::OtherSettings;
use std::io::Write;
use std::rc::Rc;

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
    let readings = Vec::from_iter(grammars.iter().map(|selected| Reading::new(selected, input)));
    let mut text = source.text.clone();
    let mut choices = Vec::new();
    for reading in &readings {
        let mut draft = Draft::new(reading, text, Conflicts::Fixed)?;
        let others = OtherSettings::new(&draft.source, reading);
        let first = choices.len();
        while let Some((better, choice)) = draft.improved(&|new| others.objection(new).is_none()) {
            if choices.len() - first == MAX_CHANGES {
                let limit = format!("`fix` makes at most {MAX_CHANGES} changes to a grammar");
                terminal::note(&format!("{}: {limit}; run it again for more", source.name));
                break;
            }
            choices.push(choice);
            draft = better;
        }
        text = draft.source.text;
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
    let written = written.and_then(|()| out.flush());
    let mut outcome = Ok(());
    for reading in &readings {
        let mut left = Draft::new(reading, text.clone(), Conflicts::Explained)?;
        withdraw_unsafe(&mut left.analysed, &left.source, reading);
        outcome = left.report().and(outcome);
    }
    // The status must tell of conflicts even if nobody reads the output.
    worst(outcome, written.map_err(Failure::from))
}
