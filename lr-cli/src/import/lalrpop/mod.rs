//! LALRPOP's files. One is translated to Rust, which `import` prints and the other commands read.
//! `parse` reads it, `translate` lists the passes in order, and `write` makes the module.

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
use crate::read::cfg::CfgSet;
use crate::read::fault::Fault;
use crate::read::grammar::ReadGrammar;
use crate::read::source::Source;
use lr_codegen::tokens::is_punct;
use lr_core::diagnostic::Diagnostic;
use proc_macro2::{LexError, TokenStream, TokenTree};
use translate::Translation;
pub use write::{Settings, UtilUse, Version};

/// What a reading is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// The grammar has the file's own names, and no values.
    Analysis,
    /// The grammar is just what the macro will see in the imported module.
    Import(Settings),
}

#[derive(Default)]
pub struct Lalrpop {
    pub grammar: ReadGrammar,
    /// Empty if the file has errors of its own.
    pub rust: String,
    /// How many of the grammar's diagnostics are the translation's, and not the macro's.
    pub own_warnings: usize,
    pub util_use: UtilUse,
}

pub fn read(source: &Source, cfg: &CfgSet, purpose: Purpose) -> Outcome<Lalrpop> {
    source.require_text()?;
    let file = parse::grammar(&source.text)
        .map_err(|fault| source.malformed(fault.place.start, &fault.message))?;
    let settings =
        if let Purpose::Import(settings) = purpose { settings } else { Settings::default() };
    let mut grammar = ReadGrammar::default();
    let mut report = |faults: Vec<Fault>, make: fn(_, String) -> Diagnostic| {
        for Fault { place, message } in faults {
            grammar.diagnostics.push_suspect(make(grammar.locator.site(&place), message));
        }
    };
    let Translation { text, names, warnings, util_use } = match translate::translate(file, settings)
    {
        Ok(translation) => translation,
        Err(faults) => {
            report(faults, Diagnostic::error);
            return Ok(Lalrpop { grammar, ..Lalrpop::default() });
        }
    };
    let own_warnings = warnings.len();
    report(warnings, Diagnostic::warning);
    let rust = text.rust.clone();
    let tokens: TokenStream = rust.parse().map_err(|error: LexError| {
        let offset = error.span().byte_range().start;
        source.malformed(text.origin(offset..offset + 1).start, "this is not made of Rust's tokens")
    })?;
    let trees = Vec::from_iter(tokens);
    let Some([TokenTree::Group(body), ..]) = trees.rsplit(|tree| is_punct(tree, '!')).next() else {
        unreachable!("`grammar!` is the module's last macro")
    };
    grammar.read_block(body.stream(), cfg);
    grammar.locator.origin = Some(Box::new(move |range| text.origin(range)));
    if let Some(block) = grammar.block.as_mut().filter(|_| purpose == Purpose::Analysis) {
        block::restore(block, &names);
        block.self_type = source.type_name();
    }
    Ok(Lalrpop { grammar, rust, own_warnings, util_use })
}
