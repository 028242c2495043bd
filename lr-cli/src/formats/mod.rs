//! The kinds of file that hold grammars. Each is read into the macro's own syntax tree.

pub mod encoding;
mod expect;
mod grammar;
mod rust;
pub mod source;
pub mod yacc;

pub use grammar::{Locator, ReadGrammar};
pub use rust::tokens;

use crate::failure::Outcome;
use source::Source;
use std::path::Path;

/// Whether a search should look into the file.
pub fn has_known_extension(path: &Path) -> bool {
    rust::has_extension(path) || yacc::has_extension(path)
}

/// A quick look, which spares most files from being lexed.
pub fn may_have_grammar(source: &Source) -> bool {
    match yacc::is_yacc(source) {
        true => source.text.contains("%%"),
        false => rust::mentions_macro(&source.text),
    }
}

/// The grammars of `source`, with the `cfg` options set. `note` is told of those left out.
pub fn read(source: &Source, cfg: &[String], note: fn(&str)) -> Outcome<Vec<ReadGrammar>> {
    source.require_text()?;
    match yacc::is_yacc(source) {
        true => Ok(vec![yacc::read(source)?.grammar(source)]),
        false => rust::read(source, cfg, note),
    }
}
