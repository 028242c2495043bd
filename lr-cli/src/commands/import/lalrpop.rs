//! A LALRPOP file, which its reader has made Rust of already.

use crate::arguments::Input;
use crate::failure::{Failure, Outcome};
use crate::formats::lalrpop::{self, Lalrpop, Purpose};
use crate::formats::source::Source;
use crate::load::{Analysed, Conflicts};
use crate::snippets;
use std::io::Write;

pub fn import(input: &Input, source: &Source, out: &mut dyn Write) -> Outcome {
    let read = |is_quiet| lalrpop::read(source, &input.cfg, Purpose::Import { is_quiet });
    let Lalrpop { grammar, mut rust, own_warnings } = read(false)?;
    let analysed = Analysed::new(source, grammar, input, Conflicts::Explained)?;
    snippets::show(source, &analysed.diagnostics);
    if analysed.has_errors() {
        return Err(Failure::Reported);
    } else if analysed.diagnostics.len() > own_warnings {
        // They have been shown once, and LALRPOP gave none.
        rust = read(true)?.rust;
    }
    Ok(out.write_all(rust.as_bytes())?)
}
