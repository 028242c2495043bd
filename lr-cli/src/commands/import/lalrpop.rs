//! A LALRPOP file, which its reader has made Rust of already.

use super::manifest;
use crate::arguments::{Configuration, Import};
use crate::failure::{Failure, Outcome};
use crate::import::lalrpop::{self, Lalrpop, Purpose, Settings, UtilUse};
use crate::load::{Analysed, Conflicts};
use crate::output::snippets;
use crate::read::cfg::{self, CfgSet};
use crate::read::source::Source;
use std::io::Write;

pub fn import(import: &Import, source: &Source, cfg: &CfgSet, out: &mut dyn Write) -> Outcome {
    let input = &import.input;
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
    let util = manifest::lalrpop_util(source);
    let version = manifest::version(util.as_ref(), source);
    let settings = Settings { is_quiet: false, version, is_drop_in: import.drop_in };
    let Lalrpop { grammar, mut rust, own_warnings, util_use } = read(Purpose::Import(settings))?;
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
    out.write_all(rust.as_bytes())?;
    let needs_lexer = util_use == UtilUse::WithLexer;
    let line = manifest::lalrpop_util_line(util.as_ref(), version, needs_lexer);
    manifest::show((util_use != UtilUse::None).then_some(line));
    Ok(())
}
