//! What the page's script works from. A symbol is a number: the terminals first, then the rules.

use super::excerpts::Excerpts;
use super::railroads;
use crate::commands::notation::{Notation, conflict_counts};
use crate::commands::settled::{self, Cause, Decision};
use crate::load::Chosen;
use crate::output::placed::Placed;
use crate::read::source::Source;
use crate::run::sentences::Sentences;
use crate::run::text::patterns;
use lr_core::automaton::StateId;
use lr_core::conflicts::Contest;
use lr_core::diagnostic::Diagnostics;
use lr_core::grammar::{Grammar, Symbol};
use lr_core::id::{Id, Interner};
use lr_core::options::Resolve;
use lr_core::{Parser, Unsettled};
use lr_explain::{Derivation, Explanation, explain};
use serde_json::{Value, json};
use std::collections::BTreeMap;

fn number(grammar: &Grammar, symbol: Symbol) -> usize {
    match symbol {
        Symbol::Terminal(terminal) => terminal.index(),
        Symbol::Rule(rule) => grammar.terminals.len() + rule.index(),
    }
}

pub fn all(source: &Source, chosen @ Chosen { grammar, parser, options, .. }: &Chosen) -> Value {
    let notation = Notation::new(chosen);
    let symbols =
        grammar.terminals.ids().map(Symbol::Terminal).chain(grammar.rules.ids().map(Symbol::Rule));
    let productions = grammar.productions.values().map(|production| {
        let symbols =
            [Symbol::Rule(production.rule)].into_iter().chain(production.symbols.iter().copied());
        symbols.map(|symbol| number(grammar, symbol)).collect::<Value>()
    });
    // A large grammar's states have the same long lists over and over.
    let mut lists = Interner::<usize, Vec<usize>>::default();
    let states: Value =
        parser.automaton.states.ids().map(|id| state(&notation, id, &mut lists)).collect();
    let Parser { automaton, contests, steps, .. } = parser;
    let unsettled = Unsettled { grammar, options, automaton, contests, steps: *steps };
    let explanations = explain(unsettled, &mut Diagnostics::default());
    let mut excerpts = Excerpts::new(source);
    let conflicts: Value = explanations
        .iter()
        .map(|explanation| conflict(chosen, explanation, &mut excerpts))
        .collect();
    let [settled, causes] = settled(settled::decisions(source, chosen), &mut excerpts);
    let sample = Sentences::new(chosen, 0).example().unwrap_or_default();
    json!({
        "name": chosen.name,
        "algorithm": options.algorithm.name(),
        "lookahead": options.lookahead,
        "followsAll": options.resolve == Resolve::Glr,
        "start": chosen.start.index(),
        "symbols": symbols.map(|symbol| notation.symbol(symbol)).collect::<Value>(),
        "terminals": notation.terminals().into_iter().map(Id::index).collect::<Value>(),
        "rules": notation.rules().into_iter().map(|rule| number(grammar, Symbol::Rule(rule))).collect::<Value>(),
        "fallbacks": grammar.terminals.values().map(|terminal| terminal.fallback.map(Id::index)).collect::<Value>(),
        "productions": productions.collect::<Value>(),
        "mistakes": grammar.productions.values().map(|own| own.mistakes.first().map(|mistake| &*mistake.message)).collect::<Value>(),
        "entries": grammar.entries.len(),
        "states": states,
        "lists": lists.values().map(Vec::as_slice).collect::<Value>(),
        "counts": conflict_counts(parser),
        "conflicts": conflicts,
        "settled": settled,
        "causes": causes,
        "file": source.path.file_name().unwrap_or_default().to_string_lossy(),
        "lines": excerpts.lines,
        "sample": sample.into_iter().map(Id::index).collect::<Value>(),
        "patterns": pattern_table(chosen),
        "diagrams": railroads::all(&chosen.block),
    })
}

/// The table of the lexer's patterns. A lexer with errors has one too.
fn pattern_table(Chosen { grammar, parser, .. }: &Chosen) -> Option<Value> {
    let lexicon = grammar.lexicon.as_deref()?;
    let lexer = parser.lexer.as_ref();
    Some(json!({
        "figures": lexer.map(|lexer| patterns::figures(lexicon, lexer)),
        "columns": patterns::COLUMNS,
        "rows": patterns::rows(grammar, lexicon, lexer),
    }))
}

fn state(
    notation @ Notation { grammar, parser, .. }: &Notation<'_>,
    id: StateId,
    lists: &mut Interner<usize, Vec<usize>>,
) -> Value {
    let state = &parser.automaton.states[id];
    let items = &parser.automaton.items;
    let settlement = |terminal| notation.contest(id, terminal).map(|contest| &contest.settlement);
    let shifts =
        state.shifts.iter().filter(|shift| settlement(shift.0).is_none_or(|left| left.shift));
    let reductions = Value::from_iter(state.reductions.iter().map(|reduction| {
        let id = reduction.production;
        let is_left = |&on: &_| settlement(on).is_none_or(|left| left.reductions.contains(&id));
        json!([
            id.index(),
            lists.intern(reduction.lookahead.iter().filter(is_left).map(Id::index).collect())
        ])
    }));
    let contests = Contest::all_of(&parser.contests, id).iter();
    json!({
        "kernel": state.kernel.iter().map(|&item| json!([items[item].production.index(), items[item].dot])).collect::<Value>(),
        "shifts": lists.intern(shifts.flat_map(|shift| [shift.0.index(), shift.1.index()]).collect()),
        "gotos": lists.intern(state.gotos.iter().flat_map(|goto| [number(grammar, Symbol::Rule(goto.0)), goto.1.index()]).collect()),
        "reductions": reductions,
        "forks": parser.rows[id].forks.iter().map(|fork| fork.0.index()).collect::<Value>(),
        "conflicts": contests.filter(|contest| contest.is_conflict()).map(|contest| contest.terminal.index()).collect::<Value>(),
    })
}

/// The decisions, gathered by production and cause; and the causes, which they share.
fn settled(decisions: Vec<Decision<'_>>, excerpts: &mut Excerpts<'_>) -> [Value; 2] {
    let mut causes = Interner::<usize, Cause>::default();
    let mut gathered = BTreeMap::<_, Vec<_>>::new();
    for Decision { contest, production, verdict, cause } in decisions {
        let cells = gathered.entry((production, verdict, causes.intern(cause))).or_default();
        cells.push([contest.state.index(), contest.terminal.index()]);
    }
    let decisions = gathered.into_iter().map(|((production, verdict, cause), cells)| {
        json!({ "production": production.index(), "verdict": verdict, "cause": cause, "cells": cells })
    });
    let causes = causes.values().map(|Cause { words, places }| {
        json!({ "words": words, "marks": excerpts.marks(places.iter().cloned()) })
    });
    [decisions.collect(), causes.collect()]
}

fn conflict(
    Chosen { grammar, locator, .. }: &Chosen,
    Explanation { contest, examples, diagnostic, .. }: &Explanation,
    excerpts: &mut Excerpts<'_>,
) -> Value {
    let placed = Placed::new(diagnostic.clone(), |site| locator.place(site));
    let places = [(placed.place.clone(), "")].into_iter().chain(placed.related());
    let tree = |tree: &Derivation| {
        let nodes = tree.nodes.iter().map(|(id, node)| json!({
            "symbol": number(grammar, node.symbol),
            "children": node.production.map(|_| node.children.iter().map(|child| child.index()).collect::<Value>()),
            "isMarked": id == tree.spine[0].0,
        }));
        json!({ "nodes": nodes.collect::<Value>(), "root": tree.root().index() })
    };
    json!({
        "state": contest.state.index(),
        "message": diagnostic.message,
        "marks": excerpts.marks(places),
        "details": diagnostic.details,
        "help": diagnostic.help,
        "trees": examples.iter().flatten().map(tree).collect::<Value>(),
    })
}
