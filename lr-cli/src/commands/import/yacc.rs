//! A yacc file, with the productions of each rule brought together.

use super::manifest;
use crate::arguments::Input;
use crate::failure::{Failure, Outcome};
use crate::import::yacc::{self, Yacc};
use crate::load::{Analysed, Chosen, Conflicts};
use crate::output::{snippets, terminal};
use crate::read::fault::Fault;
use crate::read::source::Source;
use lr_core::grammar::Symbol;
use lr_core::options::Resolve;
use lr_core::precedence::settle;
use std::collections::BTreeSet;
use std::io::Write;

pub fn import(input: &Input, source: &Source, out: &mut dyn Write) -> Outcome {
    let mut yacc = yacc::read(source)?;
    if let Some(Fault { place, message }) = &yacc.undecodable_code {
        return Err(source.malformed(place.start, message));
    }
    let mut in_comment = yacc.undecodable_comment.take();
    if let Some(fault) = &mut in_comment {
        fault.message += ", or the copy of this comment has U+FFFD in its place";
    }
    for Fault { place, message } in yacc.warnings.iter().chain(&in_comment) {
        let line = source.position(place.start).line;
        terminal::warning(&format!("{}:{line}: {message}", source.name));
    }
    let analyse = |yacc: &Yacc| {
        let analysed = Analysed::new(source, yacc.grammar(source), input, Conflicts::Settled)?;
        if analysed.has_errors() {
            snippets::show(source, &analysed.diagnostics);
            return Err(Failure::Reported);
        }
        Chosen::new(analysed, input)
    };
    let warnings = gathering_warnings(&analyse(&yacc)?);
    warnings.iter().for_each(|warning| terminal::warning(warning));
    yacc.gather_rules();
    let Chosen { options, parser, .. } = analyse(&yacc)?;
    let rust = yacc::write::file(&yacc, source, &options, parser.conflicts().distinct, &warnings)?;
    out.write_all(rust.as_bytes())?;
    manifest::show(None);
    Ok(())
}

/// The earlier of two productions wins a conflict, so gathering each rule can change the winner.
fn gathering_warnings(Chosen { grammar, parser, options, .. }: &Chosen) -> BTreeSet<String> {
    let mut warnings = BTreeSet::new();
    for contest in parser.contests.iter().filter(|_| options.resolve != Resolve::Glr) {
        let state = &parser.automaton.states[contest.state];
        let mut reductions: Vec<_> = state.reductions_on(contest.terminal).collect();
        reductions.sort_by_key(|&id| grammar.rules[grammar.productions[id].rule].productions[0]);
        let shift = state.successor(Symbol::Terminal(contest.terminal)).is_some();
        let gathered =
            settle(grammar, contest.terminal, shift, &contest.by_levels, reductions.clone(), drop);
        if gathered.winner() != contest.settlement.winner() {
            let rivals = reductions.iter().map(|&id| format!("`{}`", grammar.show(id, None)));
            let rivals = Vec::from_iter(rivals).join(" and ");
            warnings.insert(format!(
                "with each rule in one place, the conflict between {rivals} is settled differently"
            ));
        }
    }
    warnings
}
