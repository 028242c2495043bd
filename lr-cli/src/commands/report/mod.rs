//! `report`: one page that draws whatever is asked for from the data in it, so that it opens
//! quickly however large the grammar is.

mod data;
mod dot;
mod excerpts;
mod railroads;

use crate::arguments::{Graph, Report};
use crate::commands::notation::Notation;
use crate::failure::{Failure, Outcome};
use crate::load::{self, Chosen};
use crate::output::terminal::Status;
use crate::read::source::Source;
use crate::read::{formats, paths};
use std::io::Write;

const SCRIPTS: [&str; 7] = [
    include_str!("dom.js"),
    include_str!("drawing.js"),
    include_str!("conflicts.js"),
    include_str!("views.js"),
    include_str!("stepper.js"),
    include_str!("parse.js"),
    include_str!("router.js"),
];

pub fn run(report: &Report, out: &mut dyn Write) -> Outcome {
    load::with_chosen(&report.input, |source, chosen| carry_out(report, source, chosen, out))
}

fn carry_out(report: &Report, source: &Source, chosen: &Chosen, out: &mut dyn Write) -> Outcome {
    let text = match report.dot {
        Some(Graph::Automaton) => dot::automaton(&Notation::new(chosen)),
        Some(Graph::Nfa) => dot::nfa(&Notation::new(chosen)),
        None => page(source, chosen),
    };
    let Some(path) = &report.output else { return Ok(out.write_all(text.as_bytes())?) };
    if paths::real(path) == paths::real(&source.path) {
        return Err(Failure::cannot("write", path.display(), "it is the grammar's own file"));
    }
    if formats::has_known_extension(path) && path.exists() {
        return Err(Failure::cannot("write", path.display(), "it is a source file"));
    }
    std::fs::write(path, text).map_err(|error| Failure::cannot("write", path.display(), error))
}

fn page(source: &Source, chosen: &Chosen) -> String {
    let _progress = Status::new("drawing");
    // With no `<`, nothing in the data can end its element.
    let data = data::all(source, chosen).to_string().replace('<', "\\u003c");
    format!(
        include_str!("page.html"),
        style = include_str!("page.css"),
        data = data,
        script = SCRIPTS.concat()
    )
}
