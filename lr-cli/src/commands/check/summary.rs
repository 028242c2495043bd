//! A grammar's figures and the classes that it belongs to, in words or as `--json` gives them.

use crate::commands::notation::conflict_counts;
use crate::load::{Analysed, Built};
use crate::output::placed::Placed;
use crate::output::terminal::Status;
use crate::read::source::{Position, Source};
use crate::run::text::patterns;
use lr_core::analysis::Sound;
use lr_core::budget::Budget;
use lr_core::conflicts::{Counts, contested};
use lr_core::grammar::{Grammar, Lexicon};
use lr_core::lexer::Lexer;
use lr_core::options::{Algorithm, Options};
use lr_core::precedence::{Resolution, ResolvedBy};
use serde_json::{Value, json};
use std::ops::Range;

struct Class {
    /// For `--json`.
    key: &'static str,
    name: &'static str,
    algorithm: Algorithm,
}

/// IELR has a conflict just where canonical LR(1) has, and is far quicker to build.
const CLASSES: [Class; 4] = [
    Class { key: "lr0", name: "LR(0)", algorithm: Algorithm::Lr0 },
    Class { key: "slr", name: "SLR(1)", algorithm: Algorithm::Slr },
    Class { key: "lalr", name: "LALR(1)", algorithm: Algorithm::Lalr },
    Class { key: "lr1", name: "LR(1)", algorithm: Algorithm::Ielr },
];

/// For each class, whether no conflict is left after precedence; unknown past a limit. Known mistakes
/// make no conflict.
fn classes(grammar: &Grammar, options: &Options) -> [Option<bool>; 4] {
    let sound = grammar.has_mistakes().then(|| Sound::new(grammar).grammar);
    let grammar = sound.as_ref().unwrap_or(grammar);
    CLASSES.map(|Class { name, algorithm, .. }| {
        let _progress = Status::new(&format!("trying {name}"));
        let options = Options { algorithm, lookahead: 1, ..options.clone() };
        let (automaton, contests) =
            contested(grammar, &options, &mut { Budget::UNLIMITED }).ok()?;
        Some(Counts::new(&automaton, &contests) == Counts::default())
    })
}

/// Names the `file` if there is one. A grammar with no automaton has no summary.
pub fn in_words(analysed: &Analysed, file: Option<&str>) -> Option<String> {
    let Analysed { name, options, .. } = analysed;
    let built @ Built { grammar, parser, .. } = analysed.built.as_ref()?;
    let algorithm = options.algorithm.name();
    let lookahead = options.lookahead - usize::from(options.algorithm == Algorithm::Lr0);
    let states = parser.automaton.states.len();
    let mut text = format!(
        "{name}: {states} states with {algorithm}({lookahead}), {}",
        conflict_counts(parser)
    );
    text.extend(file.map(|file| format!(", in {file}")));
    let answers = CLASSES.iter().zip(classes(grammar, options)).map(|(class, is_in)| {
        let answer = is_in.map_or("unknown", |is_in| if is_in { "yes" } else { "no" });
        format!("{}: {answer}", class.name)
    });
    text += &format!("\n  {}{}", Vec::from_iter(answers).join(", "), settled_by(built));
    if let Some((lexicon, lexer)) = lexer(built) {
        text += &format!("\n  lexer: {}", patterns::figures(lexicon, lexer));
    }
    Some(text)
}

fn lexer(Built { grammar, parser, .. }: &Built) -> Option<(&Lexicon, &Lexer)> {
    grammar.lexicon.as_deref().zip(parser.lexer.as_ref())
}

/// What has settled conflicts, and so may be why the grammar is in a class. `#[prefer]` counts as
/// precedence.
fn settled_by(Built { grammar, parser, .. }: &Built) -> &'static str {
    let settled = parser.contests.iter().filter(|contest| !contest.settlement.is_conflict());
    let resolutions =
        Vec::from_iter(settled.flat_map(|contest| contest.resolutions(grammar, &parser.automaton)));
    let is_by_levels =
        |resolution: &Resolution| matches!(resolution.resolved_by, ResolvedBy::RuleLevels(_));
    match (resolutions.iter().any(is_by_levels), !resolutions.iter().all(is_by_levels)) {
        (true, true) => ", after levels and precedence",
        (true, false) => ", after levels",
        (false, true) => ", after precedence",
        (false, false) => "",
    }
}

pub fn as_json(analysed: &Analysed, source: &Source) -> Value {
    let Analysed { name, options, built, diagnostics, .. } = analysed;
    let classes = built.as_ref().map(|built| classes(&built.grammar, options));
    let parser = built.as_ref().map(|built| &built.parser);
    let at = |place: &Range<usize>, message: &str| {
        let Position { line, column } = source.position(place.start);
        json!({ "line": line, "column": column, "message": message })
    };
    let diagnostic = |placed @ Placed { diagnostic, place, .. }: &Placed| {
        let mut value = at(place, &diagnostic.message);
        value["severity"] = json!(placed.level());
        value["details"] = json!(diagnostic.details);
        value["help"] = json!(diagnostic.help);
        value["related"] = placed.related().map(|(place, message)| at(&place, message)).collect();
        value
    };
    let lexer = built.as_ref().and_then(lexer);
    let lexer = lexer.map(|(lexicon, Lexer { packed, .. })| {
        json!({
            "patterns": lexicon.patterns.len(),
            "states": packed.states,
            "classes": packed.class_count(),
            "bytes": packed.size(),
        })
    });
    json!({
        "file": source.path.to_string_lossy(),
        "grammar": name,
        "algorithm": options.algorithm.name(),
        "lookahead": options.lookahead,
        "states": parser.map(|parser| parser.automaton.states.len()),
        "shift_reduce": parser.map(|parser| parser.conflicts().shift_reduce),
        "reduce_reduce": parser.map(|parser| parser.conflicts().reduce_reduce),
        "classes": classes.map(|classes| CLASSES.iter().map(|class| class.key).zip(classes).collect::<Value>()),
        "lexer": lexer,
        "diagnostics": diagnostics.iter().map(diagnostic).collect::<Value>(),
    })
}
