//! The files of other parser generators. Each is read into the macro's own syntax tree, and can be
//! written as Rust.

pub mod lalrpop;
pub mod naming;
pub mod yacc;

use crate::failure::Outcome;
use crate::read::cfg::CfgSet;
use crate::read::formats::Format;
use crate::read::grammar::ReadGrammar;
use crate::read::source::Source;

/// The one grammar of a LALRPOP or yacc file.
pub fn read(source: &Source, cfg: &CfgSet) -> Outcome<ReadGrammar> {
    match Format::of(source) {
        Format::Lalrpop => Ok(lalrpop::read(source, cfg, lalrpop::Purpose::Analysis)?.grammar),
        _ => Ok(yacc::read(source)?.grammar(source)),
    }
}
