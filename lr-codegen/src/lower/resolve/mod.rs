//! Name resolution, and the instantiation of templates.
//!
//! [`declare`] collects what the block declares. [`instantiate()`] then turns each symbol of each
//! production into a [`Term`], and does so again for each instance of a template.

mod conditions;
mod entries;
mod flags;
mod instantiate;
mod layout;
mod lexicon;
mod names;
mod parameters;
mod restrictions;
mod scope;
mod speller;
mod symbols;
mod term;
mod usage;
mod written;

pub use conditions::Facts;
pub use flags::FlagSet;
pub use instantiate::instantiate;
pub use names::{Meaning, Names};
pub use speller::{Flags, Speller};
pub use term::{GroupUse, Resolved, ResolvedId, ResolvedProduction, Term, TermId};
pub use usage::{Usage, symbol_names};

use crate::syntax::Block;
use lr_core::diagnostic::Diagnostics;
use lr_core::grammar::Grammar;

/// The grammar has its terminals, its levels and its lexer, but no rules yet.
pub fn declare<'a>(block: &'a Block, diagnostics: &mut Diagnostics) -> (Grammar, Names<'a>, Usage) {
    let mut grammar = Grammar { dialect: block.dialect.clone(), ..Grammar::new(block.site) };
    let names = Names::declare(block, &mut grammar, diagnostics);
    flags::check(block, diagnostics);
    let usage = Usage::new(block, &names);
    grammar.lexicon = lexicon::lexicon(block, &names, diagnostics).map(Into::into);
    written::record(block, &mut grammar);
    for id in usage.reachable.iter() {
        for production in &block.definitions[id].productions {
            if production.prec.is_some() || production.prefer.is_some() {
                grammar.attributes.push(names.priority(production));
            }
        }
    }
    (grammar, names, usage)
}
