//! Graphs in Graphviz's DOT language.

use crate::commands::notation::Notation;
use lr_core::grammar::Symbol;
use lr_core::id::Id;
use std::collections::BTreeSet;

fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

fn graph(body: &str) -> String {
    format!(
        "digraph {{\n  rankdir=LR;\n  node [shape=box, fontname=monospace];\n  edge [fontname=monospace];\n{body}}}\n"
    )
}

pub fn automaton(notation: &Notation<'_>) -> String {
    let conflicts = notation.parser.contests.iter().filter(|contest| contest.is_conflict());
    let (conflicted, mut body) = (BTreeSet::from_iter(conflicts.map(|it| it.state)), String::new());
    for (id, state) in notation.parser.automaton.states.iter() {
        let items: String =
            state.kernel.iter().map(|&item| escaped(&notation.item(item)) + "\\l").collect();
        body += &format!(
            "  s{0} [label=\"{0}\\n{items}\"{1}];\n",
            id.index(),
            if conflicted.contains(&id) { ", color=red" } else { "" }
        );
        let shifts =
            state.shifts.iter().map(|&(terminal, target)| (Symbol::Terminal(terminal), target));
        for (symbol, target) in
            shifts.chain(state.gotos.iter().map(|&(rule, target)| (Symbol::Rule(rule), target)))
        {
            body += &format!(
                "  s{} -> s{} [label=\"{}\"];\n",
                id.index(),
                target.index(),
                escaped(&notation.symbol(symbol))
            );
        }
    }
    graph(&body)
}

/// The automaton of items, whose subset construction is the LR(0) automaton.
pub fn nfa(notation @ Notation { grammar, parser, .. }: &Notation<'_>) -> String {
    let (items, mut body) = (&parser.automaton.items, String::new());
    for item in (0..items.count()).map(Id::new) {
        let (from, next) = (Id::index(item), items[item].next);
        body += &format!(
            "  i{from} [label=\"{}\"{}];\n",
            escaped(&notation.item(item)),
            if next.is_none() { ", peripheries=2" } else { "" }
        );
        let Some(symbol) = next else { continue };
        body += &format!(
            "  i{from} -> i{} [label=\"{}\"];\n",
            item.advanced().index(),
            escaped(&notation.symbol(symbol))
        );
        for &production in symbol.rule().iter().flat_map(|&rule| &grammar.rules[rule].productions) {
            body += &format!(
                "  i{from} -> i{} [label=\"ε\", style=dashed];\n",
                items.first(production).index()
            );
        }
    }
    graph(&body)
}
