//! `check`: diagnostics, and the classes that a grammar belongs to.

use crate::arguments::Check;
use crate::failure::{Failure, Outcome};
use crate::formats::source::Source;
use crate::load::{self, Analysed, Conflicts, Status};
use crate::snippets;
use lr_core::budget::Budget;
use lr_core::conflicts::{Counts, contested};
use lr_core::diagnostic::{Diagnostic, Severity};
use lr_core::grammar::Grammar;
use lr_core::options::{Algorithm, Options};
use serde_json::{Value, json};
use std::io::Write;
use std::ops::Range;

/// IELR has a conflict just where canonical LR(1) has, and is far quicker to build.
const CLASSES: [(&str, &str, Algorithm); 4] = [
    ("lr0", "LR(0)", Algorithm::Lr0),
    ("slr", "SLR(1)", Algorithm::Slr),
    ("lalr", "LALR(1)", Algorithm::Lalr),
    ("lr1", "LR(1)", Algorithm::Ielr),
];

pub fn run(check: &Check, out: &mut dyn Write) -> Outcome {
    let (source, all) = load::read(&check.input)?;
    let analyse = |grammar| Analysed::new(grammar, &check.input, Conflicts::Explained);
    let all = all.into_iter().map(analyse).collect::<Outcome<Vec<_>>>()?;
    // Of several grammars, one must have the entry point.
    let starts = all.iter().map(|analysed| analysed.start(&check.input));
    starts.reduce(|first, later| first.or_else(|failure| later.or(Err(failure)))).transpose()?;
    let (has_errors, mut written) = (all.iter().any(Analysed::has_errors), Ok(()));
    for analysed in all {
        let classes = analysed.built.as_ref().map(|built| classes(&built.0, &analysed.options));
        let line = if check.json {
            Some(as_json(&analysed, classes, &source).to_string())
        } else {
            snippets::show(&source, &analysed.diagnostics);
            summary(&analysed, classes)
        };
        // The status must tell of errors even if nobody reads the output.
        written = written
            .and_then(|()| line.iter().try_for_each(|line| writeln!(out, "{line}")))
            .and_then(|()| out.flush());
    }
    if has_errors { Err(Failure::Reported) } else { Ok(written?) }
}

/// For each class, whether no conflict is left after precedence; unknown past a limit.
fn classes(grammar: &Grammar, options: &Options) -> [Option<bool>; 4] {
    CLASSES.map(|(_, name, algorithm)| {
        let _progress = Status::new(&format!("trying {name}"));
        let options = Options { algorithm, lookahead: 1, ..options.clone() };
        let (automaton, contests) =
            contested(grammar, &options, &mut { Budget::UNLIMITED }).ok()?;
        Some(Counts::new(&automaton, &contests) == Counts::default())
    })
}

fn summary(
    Analysed { name, options, built, .. }: &Analysed,
    classes: Option<[Option<bool>; 4]>,
) -> Option<String> {
    let ((_, parser), classes) = built.as_ref().zip(classes)?;
    let (conflicts, states) = (parser.conflicts(), parser.automaton.states.len());
    let answer =
        |is_in: Option<bool>| is_in.map_or("unknown", |is_in| if is_in { "yes" } else { "no" });
    let classes: Vec<_> = CLASSES
        .iter()
        .zip(classes)
        .map(|(class, is_in)| format!("{}: {}", class.1, answer(is_in)))
        .collect();
    let settled = parser.contests.iter().any(|contest| !contest.settlement.is_conflict());
    Some(format!(
        "{name}: {states} states with {}({}), {} shift/reduce and {} reduce/reduce conflicts\n  {}{}",
        options.algorithm.name(),
        options.lookahead - usize::from(options.algorithm == Algorithm::Lr0),
        conflicts.shift_reduce,
        conflicts.reduce_reduce,
        classes.join(", "),
        if settled { ", after precedence" } else { "" },
    ))
}

fn as_json(
    Analysed { name, options, built, diagnostics, .. }: &Analysed,
    classes: Option<[Option<bool>; 4]>,
    source: &Source,
) -> Value {
    let parser = built.as_ref().map(|built| &built.1);
    let at = |place: &Range<usize>, message: &str| {
        let (line, column) = source.position(place.start);
        json!({ "line": line, "column": column, "message": message })
    };
    let diagnostic = |(diagnostic, places): &(Diagnostic, Vec<Range<usize>>)| {
        let mut value = at(&places[0], &diagnostic.message);
        value["severity"] =
            json!(if diagnostic.severity == Severity::Error { "error" } else { "warning" });
        (value["details"], value["help"]) = (json!(diagnostic.details), json!(diagnostic.help));
        value["related"] = diagnostic
            .related
            .iter()
            .zip(&places[1..])
            .map(|(related, place)| at(place, &related.1))
            .collect();
        value
    };
    json!({
        "grammar": name,
        "algorithm": options.algorithm.name(),
        "lookahead": options.lookahead,
        "states": parser.map(|parser| parser.automaton.states.len()),
        "shift_reduce": parser.map(|parser| parser.conflicts().shift_reduce),
        "reduce_reduce": parser.map(|parser| parser.conflicts().reduce_reduce),
        "classes": classes.map(|classes| CLASSES.iter().map(|class| class.0).zip(classes).collect::<Value>()),
        "diagnostics": diagnostics.iter().map(diagnostic).collect::<Value>(),
    })
}
