//! `table`: all that a textbook exercise asks for.

use crate::arguments::Input;
use crate::commands::notation::{Notation, conflict_counts};
use crate::commands::settled::{Decision, decisions};
use crate::failure::Outcome;
use crate::load::{self, Chosen};
use crate::output::grid::write_grid;
use crate::read::source::Source;
use crate::run::text::patterns;
use lr_core::Parser;
use lr_core::analysis::{Nullable, first_sets, follow_sets};
use lr_core::automaton::ItemLookaheads;
use lr_core::grammar::{ProductionId, Symbol};
use lr_core::id::Id;
use lr_core::options::Algorithm;
use std::io::{self, Write};
use std::mem;

pub fn run(input: &Input, out: &mut dyn Write) -> Outcome {
    load::with_chosen(input, |source, chosen| carry_out(source, chosen, out))
}

fn carry_out(source: &Source, chosen: &Chosen, out: &mut dyn Write) -> Outcome {
    let notation = Notation::new(chosen);
    lexer(chosen, out)?;
    writeln!(out, "Productions")?;
    let row = |id: ProductionId| vec![id.index().to_string(), notation.production(id, None)];
    write_grid(out, &Vec::from_iter(chosen.grammar.productions.ids().map(row)))?;
    sets(&notation, out)?;
    item_sets(&notation, chosen.options.algorithm, out)?;
    actions(&notation, out)?;
    conflicts(&notation, chosen.options.lookahead, out)?;
    Ok(settled(&notation, &decisions(source, chosen), out)?)
}

fn lexer(Chosen { grammar, parser, .. }: &Chosen, out: &mut dyn Write) -> io::Result<()> {
    let Some(lexicon) = &grammar.lexicon else { return Ok(()) };
    let lexer = parser.lexer.as_ref();
    let mut rows = vec![patterns::COLUMNS.map(str::to_owned).to_vec()];
    for [mut before @ .., written] in patterns::rows(grammar, lexicon, lexer) {
        for line in written.split('\n') {
            rows.push(mem::take(&mut before).into_iter().chain([line.to_owned()]).collect());
        }
    }
    let figures = lexer.map(|lexer| format!(": {}", patterns::figures(lexicon, lexer)));
    writeln!(out, "Lexer{}", figures.unwrap_or_default())?;
    write_grid(out, &rows)?;
    writeln!(out)
}

fn sets(notation: &Notation<'_>, out: &mut dyn Write) -> io::Result<()> {
    let nullable = Nullable::new(notation.grammar);
    let first = first_sets(notation.grammar, &nullable);
    let follow = follow_sets(notation.grammar, &nullable);
    let mut rows = vec![["rule", "nullable", "FIRST", "FOLLOW"].map(str::to_owned).to_vec()];
    rows.extend(notation.rules().into_iter().map(|rule| {
        let is_nullable = if nullable.rule(rule) { "yes" } else { "no" };
        let [first, follow] = [&first, &follow].map(|sets| notation.set(&sets[rule]));
        vec![notation.symbol(Symbol::Rule(rule)), is_nullable.to_owned(), first, follow]
    }));
    writeln!(out, "\nSets")?;
    write_grid(out, &rows)
}

fn item_sets(notation: &Notation<'_>, algorithm: Algorithm, out: &mut dyn Write) -> io::Result<()> {
    let Notation { grammar, parser: Parser { automaton, .. }, .. } = notation;
    let has_lookaheads = !matches!(algorithm, Algorithm::Lr0 | Algorithm::Slr);
    let lookaheads = has_lookaheads.then(|| ItemLookaheads::new(grammar, automaton));
    for (id, state) in automaton.states.iter() {
        let mut rows = Vec::new();
        for item in automaton.items.closure(grammar, &state.kernel) {
            // A restriction has left it no way to go on.
            if automaton.items[item].next.is_some()
                && automaton.targets(grammar, id, item).is_empty()
            {
                continue;
            }
            let mut reductions = state.reductions.iter();
            let reduction =
                reductions.find(|own| automaton.items.last(grammar, own.production) == item);
            let lookahead = match (&lookaheads, reduction) {
                (Some(lookaheads), _) => notation.set(&lookaheads.get(id, item)),
                (None, Some(own)) if algorithm == Algorithm::Slr => notation.set(&own.lookahead),
                (None, _) => String::new(),
            };
            rows.push(vec![notation.item(item), lookahead]);
        }
        writeln!(out, "\nState {}", id.index())?;
        write_grid(out, &rows)?;
    }
    Ok(())
}

fn actions(notation: &Notation<'_>, out: &mut dyn Write) -> io::Result<()> {
    let terminals = notation.terminals();
    let rules = Vec::from_iter(notation.rules().into_iter().map(Symbol::Rule));
    let row = |first: String, action: &dyn Fn(_) -> String, goto: &dyn Fn(_) -> String| {
        let mut cells = vec![first, "│".to_owned()];
        cells.extend(terminals.iter().copied().map(action).chain(["│".to_owned()]));
        cells.extend(rules.iter().copied().map(goto));
        cells
    };
    let name = |terminal| notation.symbol(Symbol::Terminal(terminal));
    let mut rows = vec![row("state".to_owned(), &name, &|rule| notation.symbol(rule))];
    for (id, state) in notation.parser.automaton.states.iter() {
        let goto = |rule| state.successor(rule).map_or(String::new(), |to| to.index().to_string());
        rows.push(row(id.index().to_string(), &|terminal| notation.cell(id, terminal), &goto));
    }
    writeln!(out, "\nACTION and GOTO")?;
    write_grid(out, &rows)
}

fn conflicts(notation: &Notation<'_>, lookahead: usize, out: &mut dyn Write) -> io::Result<()> {
    let parser = notation.parser;
    writeln!(out, "\n{} states, {}", parser.automaton.states.len(), conflict_counts(parser))?;
    for contest in parser.contests.iter().filter(|contest| contest.settlement.is_conflict()) {
        let decided = format!("{lookahead} tokens decide");
        let verdict = if contest.is_conflict() { "conflict" } else { &decided };
        let terminal = &notation.names[contest.terminal];
        let cell = notation.cell(contest.state, contest.terminal);
        writeln!(out, "  {verdict} in state {} on {terminal}: {cell}", contest.state.index())?;
    }
    Ok(())
}

fn settled(notation: &Notation<'_>, all: &[Decision<'_>], out: &mut dyn Write) -> io::Result<()> {
    if all.is_empty() {
        return Ok(());
    }
    let mut rows =
        vec![["state", "on", "could end", "outcome", "settled by"].map(str::to_owned).to_vec()];
    rows.extend(all.iter().map(|Decision { contest, production, verdict, cause }| {
        vec![
            contest.state.index().to_string(),
            notation.names[contest.terminal].clone(),
            notation.production(*production, None),
            verdict.to_string(),
            cause.words.clone(),
        ]
    }));
    writeln!(out, "\nSettled conflicts")?;
    write_grid(out, &rows)
}
