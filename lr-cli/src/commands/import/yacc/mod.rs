//! A yacc file, with the productions of each rule brought together.

mod grmtools;
mod writer;

use crate::arguments::Input;
use crate::failure::{Failure, Outcome};
use crate::import::yacc::{self, Spelling, Yacc};
use crate::load::{Analysed, Chosen, Conflicts};
use crate::output::{snippets, terminal};
use crate::read::fault::Fault;
use crate::read::source::Source;
use grmtools::Actions;
use lr_core::grammar::Symbol;
use lr_core::options::Resolve;
use lr_core::precedence::settle;
use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;
use writer::Writer;

pub fn import(input: &Input, source: &Source, out: &mut dyn Write) -> Outcome {
    let mut yacc = yacc::read(source)?;
    if let Some(Fault { place, message }) = &yacc.undecodable.in_code {
        return Err(source.malformed(place.start, message));
    }
    let in_comment = yacc.undecodable.in_comment.take().map(|Fault { place, message }| Fault {
        place,
        message: format!("{message}, or the copy of this comment has U+FFFD in its place"),
    });
    for Fault { place, message } in yacc.warnings.iter().chain(&in_comment) {
        terminal::warning(&format!(
            "{}:{}: {message}",
            source.name,
            source.position(place.start).line
        ));
    }
    let analyse = |yacc: &Yacc| {
        let analysed = Analysed::new(source, yacc.grammar(source), input, Conflicts::Settled)?;
        if analysed.has_errors() {
            snippets::show(source, &analysed.diagnostics);
            return Err(Failure::Reported);
        }
        Chosen::new(analysed, input)
    };
    let as_written = analyse(&yacc)?;
    let warnings = regrouping_warnings(&as_written);
    warnings.iter().for_each(|warning| terminal::warning(warning));
    let first_at = first_positions(&yacc);
    yacc.productions.sort_by_key(|production| first_at[&production.rule.spelling]);
    // Another order can leave other conflicts, and `expect` must count those.
    yacc.expected = Default::default();
    let regrouped = analyse(&yacc)?;
    let actions = yacc.grmtools.as_ref().map(|own| Actions::new(&yacc, own, source)).transpose()?;
    Ok(out.write_all(Writer::new(&yacc, actions).file(&regrouped, &warnings).as_bytes())?)
}

fn first_positions(yacc: &Yacc) -> BTreeMap<Spelling, usize> {
    yacc.productions
        .iter()
        .enumerate()
        .rev()
        .map(|(position, production)| (production.rule.spelling.clone(), position))
        .collect()
}

/// lr keeps a rule's productions together, and the earlier of two productions wins a conflict.
fn regrouping_warnings(Chosen { grammar, parser, options, .. }: &Chosen) -> BTreeSet<String> {
    let mut warnings = BTreeSet::new();
    for contest in parser.contests.iter().filter(|_| options.resolve != Resolve::Glr) {
        let state = &parser.automaton.states[contest.state];
        let mut reductions: Vec<_> = state.reductions_on(contest.terminal).collect();
        reductions.sort_by_key(|&id| grammar.rules[grammar.productions[id].rule].productions[0]);
        let shift = state.successor(Symbol::Terminal(contest.terminal)).is_some();
        if settle(grammar, contest.terminal, shift, &contest.rulings, reductions.clone(), drop)
            .winner()
            != contest.settlement.winner()
        {
            let rivals: Vec<_> =
                reductions.iter().map(|&id| format!("`{}`", grammar.show(id, None))).collect();
            warnings.insert(format!(
                "with each rule in one place, the conflict between {} is settled differently",
                rivals.join(" and ")
            ));
        }
    }
    warnings
}
