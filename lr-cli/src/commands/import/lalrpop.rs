//! A LALRPOP file, which its reader has made Rust of already.

use crate::arguments::{Configuration, Input};
use crate::failure::{Failure, Outcome};
use crate::import::lalrpop::{self, Lalrpop, Purpose, Settings};
use crate::load::{Analysed, Conflicts};
use crate::output::snippets;
use crate::read::cargo::workspace::Workspaces;
use crate::read::cfg::{self, CfgSet};
use crate::read::paths;
use crate::read::source::Source;
use std::io::Write;

pub fn import(input: &Input, source: &Source, cfg: &CfgSet, out: &mut dyn Write) -> Outcome {
    let analyse = |grammar| Analysed::new(source, grammar, input, Conflicts::Explained);
    let is_sound = |cfg: &CfgSet| {
        let read = lalrpop::read(source, cfg, Purpose::Analysis);
        read.and_then(|read| analyse(read.grammar)).is_ok_and(|analysed| !analysed.has_errors())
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
        // Errors read better in the file's own names. Those about types or actions show only here.
        let own = analyse(read(Purpose::Analysis)?.grammar)?;
        analysed = if own.has_errors() { own } else { analysed };
    }
    snippets::show(source, &analysed.diagnostics);
    if analysed.has_errors() {
        return Err(Failure::Reported);
    } else if analysed.diagnostics.len() > own_warnings {
        // The macro's warnings have just been shown, and LALRPOP gave none, so silence them.
        rust = read(Purpose::Import(Settings { is_quiet: true, ..settings }))?.rust;
    }
    Ok(out.write_all(rust.as_bytes())?)
}

/// Whether the file's package depends on `lalrpop-util` 0.19.
fn has_old_util(source: &Source) -> bool {
    let Ok(Some(member)) = Workspaces::default().owner(&paths::real(&source.path)) else {
        return false;
    };
    let util = member.package.dependencies.iter().filter(|own| own.name == "lalrpop-util");
    util.flat_map(|util| &util.req.comparators).any(|version| version.minor == Some(19))
}
