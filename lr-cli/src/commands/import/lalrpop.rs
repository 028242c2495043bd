//! A LALRPOP file, which its reader has made Rust of already.

use crate::arguments::{Configuration, Input};
use crate::failure::{Failure, Outcome};
use crate::import::lalrpop::{self, Lalrpop, Purpose, Settings};
use crate::load::{Analysed, Conflicts};
use crate::output::snippets;
use crate::read::cargo::workspace;
use crate::read::cfg::{self, CfgSet};
use crate::read::source::Source;
use std::io::Write;

pub fn import(input: &Input, source: &Source, cfg: &CfgSet, out: &mut dyn Write) -> Outcome {
    let analyse = |grammar| Analysed::new(source, grammar, input, Conflicts::Explained);
    let is_sound = |cfg: &CfgSet| {
        let read = lalrpop::read(source, cfg, Purpose::Analysis);
        read.and_then(|it| analyse(it.grammar)).is_ok_and(|it| !it.has_errors())
    };
    // A file may need one of its features to be a grammar at all.
    let with_features = CfgSet { has_every_feature: true, ..cfg.clone() };
    let needs_them = input.configuration == Configuration::default()
        && cfg::is_mentioned(source)
        && !is_sound(cfg)
        && is_sound(&with_features);
    let read =
        |purpose| lalrpop::read(source, if needs_them { &with_features } else { cfg }, purpose);
    let settings = Settings { is_quiet: false, has_old_util: has_old_util(source) };
    let Lalrpop { grammar, mut rust, own_warnings } = read(Purpose::Import(settings))?;
    let mut analysed = analyse(grammar)?;
    if analysed.has_errors() {
        // They read better in the file's own names, unless they are about types or actions.
        let own = analyse(read(Purpose::Analysis)?.grammar)?;
        analysed = if own.has_errors() { own } else { analysed };
    }
    snippets::show(source, &analysed.diagnostics);
    if analysed.has_errors() {
        return Err(Failure::Reported);
    } else if analysed.diagnostics.len() > own_warnings {
        // They have been shown once, and LALRPOP gave none.
        rust = read(Purpose::Import(Settings { is_quiet: true, ..settings }))?.rust;
    }
    Ok(out.write_all(rust.as_bytes())?)
}

/// Whether the manifest beside the file asks for `lalrpop-util` 0.19.
fn has_old_util(source: &Source) -> bool {
    let manifest =
        source.path.canonicalize().ok().and_then(|it| workspace::manifest_of(it.parent()?));
    let text = manifest.and_then(|it| std::fs::read_to_string(it).ok()).unwrap_or_default();
    text.split("lalrpop-util").skip(1).any(|after| {
        let mut strings = after
            .split('"')
            .skip(1)
            .step_by(2)
            .map(|it| it.trim_start_matches(['=', '^', '~', ' ']));
        !after.lines().next().is_some_and(|line| line.contains("workspace"))
            && strings
                .find(|it| it.starts_with(|it: char| it.is_ascii_digit()))
                .is_some_and(|it| it.starts_with("0.19"))
    })
}
