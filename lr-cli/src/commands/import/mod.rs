//! `import`: a file of another parser generator as Rust.

mod lalrpop;
mod manifest;
mod yacc;

use crate::arguments::Import;
use crate::failure::{Failure, Outcome};
use crate::load::selection::Selection;
use crate::read::formats::Format;
use std::io::Write;

pub fn run(import @ Import { input, drop_in }: &Import, out: &mut dyn Write) -> Outcome {
    let mut selection = Selection::new(input)?;
    if let Some(first) = selection.grammars.first().map(|first| first.source.name.clone()) {
        let scope = if selection.spans_files() {
            "no file with a grammar is".to_owned()
        } else {
            format!("{first} is not")
        };
        selection.grammars.retain(|selected| Format::of(&selected.source) != Format::Rust);
        if selection.grammars.is_empty() {
            return Err(Failure::Unusable(format!("{scope} a LALRPOP or yacc file")));
        }
    }
    selection.with_first(|selected| match Format::of(&selected.source) {
        Format::Lalrpop => lalrpop::import(import, &selected.source, &selected.cfg, out),
        _ if *drop_in => Err(Failure::Unusable(format!(
            "`--drop-in` is for LALRPOP files, and {} is a yacc file; import it without the flag",
            selected.source.name
        ))),
        _ => yacc::import(input, &selected.source, out),
    })
}
