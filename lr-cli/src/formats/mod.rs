//! The kinds of file that hold grammars. Each is read into the macro's own syntax tree.

pub mod cfg;
pub mod encoding;
mod expect;
pub mod fault;
mod grammar;
pub mod lalrpop;
pub mod rust;
pub mod source;
pub mod yacc;

pub use expect::Expect;
pub use grammar::{Locator, ReadGrammar};

use crate::failure::Outcome;
use cfg::CfgSet;
use source::Source;
use std::path::Path;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Rust,
    Yacc,
    Lalrpop,
}

impl Format {
    pub fn of(source: &Source) -> Self {
        match source {
            _ if lalrpop::has_extension(&source.path) => Self::Lalrpop,
            _ if yacc::is_yacc(source) => Self::Yacc,
            _ => Self::Rust,
        }
    }
}

/// Whether a search should look into the file.
pub fn has_known_extension(path: &Path) -> bool {
    rust::has_extension(path) || yacc::has_extension(path) || lalrpop::has_extension(path)
}

/// A quick look, which spares most files from being lexed.
pub fn may_have_grammar(source: &Source) -> bool {
    match Format::of(source) {
        Format::Lalrpop => source.text.contains("grammar"),
        Format::Yacc => source.text.contains("%%"),
        Format::Rust => rust::mentions_macro(&source.text),
    }
}

/// The one grammar of a LALRPOP or yacc file.
pub fn read_whole(source: &Source, cfg: &CfgSet) -> Outcome<ReadGrammar> {
    match Format::of(source) {
        Format::Lalrpop => Ok(lalrpop::read(source, cfg, lalrpop::Purpose::Analysis)?.grammar),
        _ => Ok(yacc::read(source)?.grammar(source)),
    }
}
