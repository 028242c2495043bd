//! LALRPOP's files. One is translated to Rust, which `import` prints and the other commands read.

mod ast;
mod bindings;
mod block;
mod dead;
mod expansion;
mod layers;
mod levels;
mod lexicon;
mod markers;
mod names;
mod parse;
mod regex;
mod resolve;
mod scan;
mod specialise;
mod text;
mod translate;
mod types;
mod usage;
mod values;
mod write;

use crate::failure::Outcome;
use crate::read::cfg::{self, CfgSet};
use crate::read::fault::Fault;
use crate::read::grammar::{Places, ReadGrammar};
use crate::read::source::Source;
use lr_codegen::syntax::Sites;
use lr_core::diagnostic::{Diagnostic, Diagnostics};
use proc_macro2::{LexError, Span, TokenStream, TokenTree};
use translate::Translation;
pub use write::Settings;

/// What a reading is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// The grammar has the file's own names, and no values.
    Analysis,
    /// It is what the macro will see.
    Import(Settings),
}

pub struct Lalrpop {
    pub grammar: ReadGrammar,
    /// Empty if the file has errors of its own.
    pub rust: String,
    /// How many of the grammar's diagnostics are the translation's, and not the macro's.
    pub own_warnings: usize,
}

pub fn read(source: &Source, cfg: &CfgSet, purpose: Purpose) -> Outcome<Lalrpop> {
    source.require_text()?;
    let malformed = |fault: Fault| source.malformed(fault.place.start, &fault.message);
    let grammar = parse::grammar(&source.text).map_err(malformed)?;
    let (mut sites, mut diagnostics, mut listed) =
        (Sites::default(), Diagnostics::default(), Vec::new());
    let mut report = |fault: Fault, make: fn(_, String) -> Diagnostic| {
        listed.push(fault.place);
        diagnostics.push_suspect(make(sites.at(Span::call_site()), fault.message));
    };
    let settings =
        if let Purpose::Import(settings) = purpose { settings } else { Settings::default() };
    let Translation { module, names, warnings } = match translate::translate(grammar, settings) {
        Ok(translation) => translation,
        Err(faults) => {
            faults.into_iter().for_each(|fault| report(fault, Diagnostic::error));
            let places = Places::Listed(listed.into_iter().collect());
            let grammar = ReadGrammar { block: None, sites, diagnostics, places, expect: None };
            return Ok(Lalrpop { grammar, rust: String::new(), own_warnings: 0 });
        }
    };
    warnings.into_iter().for_each(|fault| report(fault, Diagnostic::warning));
    let (rust, own_warnings) = (module.text.rust.clone(), listed.len());
    let tokens: TokenStream = rust.parse().map_err(|error: LexError| {
        let at = error.span().byte_range().start;
        malformed(Fault::new(&module.text.origin(at..at + 1), "this is not made of Rust's tokens"))
    })?;
    let tokens = match tokens.into_iter().last() {
        Some(TokenTree::Group(block)) => block.stream(),
        _ => unreachable!("the module ends with its block"),
    };
    let mut block = cfg::read_block(tokens, cfg, &mut sites, &mut diagnostics);
    if let Some(block) = block.as_mut().filter(|_| purpose == Purpose::Analysis) {
        block::restore(block, &names);
        block.self_type = source.type_name();
    }
    let origin = Box::new(move |range| module.text.origin(range));
    let places = Places::Translated(listed.into_iter().collect(), origin);
    Ok(Lalrpop {
        grammar: ReadGrammar { block, sites, diagnostics, places, expect: None },
        rust,
        own_warnings,
    })
}
