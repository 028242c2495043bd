//! The kinds of file that hold grammars. Each is read into the macro's own syntax tree.

mod expect;
mod grammar;
mod rust;
pub mod source;
pub mod yacc;

pub use grammar::{Places, ReadGrammar};

use crate::failure::Outcome;
use source::Source;

/// The grammars of `source`, with the `cfg` options set.
pub fn read(source: &Source, cfg: &[String]) -> Outcome<Vec<ReadGrammar>> {
    match yacc::is_yacc(source) {
        true => Ok(vec![yacc::read(source)?.grammar(source)]),
        false => rust::read(source, cfg),
    }
}
