//! Graphs in Graphviz's DOT language.

use crate::commands::notation::Notation;
use lr_core::automaton::{ItemId, StateId};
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

fn edge(from: &str, to: &str, label: &str, style: &str) -> String {
    format!("  {from} -> {to} [label=\"{}\"{style}];\n", escaped(label))
}

pub fn automaton(notation: &Notation<'_>) -> String {
    let conflicts = notation.parser.contests.iter().filter(|contest| contest.is_conflict());
    let conflicted = BTreeSet::from_iter(conflicts.map(|contest| contest.state));
    let name = |state: StateId| format!("s{}", state.index());
    let mut body = String::new();
    for (id, state) in notation.parser.automaton.states.iter() {
        let items = String::from_iter(
            state.kernel.iter().map(|&item| escaped(&notation.item(item)) + "\\l"),
        );
        let style = if conflicted.contains(&id) { ", color=red" } else { "" };
        body += &format!("  {} [label=\"{}\\n{items}\"{style}];\n", name(id), id.index());
        let shifts = state.shifts.iter().map(|&(terminal, to)| (Symbol::Terminal(terminal), to));
        let gotos = state.gotos.iter().map(|&(rule, to)| (Symbol::Rule(rule), to));
        for (symbol, to) in shifts.chain(gotos) {
            body += &edge(&name(id), &name(to), &notation.symbol(symbol), "");
        }
    }
    graph(&body)
}

/// The automaton of items, whose subset construction is the LR(0) automaton.
pub fn nfa(notation @ Notation { grammar, parser, .. }: &Notation<'_>) -> String {
    let items = &parser.automaton.items;
    let name = |item: ItemId| format!("i{}", item.index());
    let mut body = String::new();
    for item in (0..items.count()).map(Id::new) {
        let label = escaped(&notation.item(item));
        let style = if items[item].next.is_none() { ", peripheries=2" } else { "" };
        body += &format!("  {} [label=\"{label}\"{style}];\n", name(item));
        let Some(symbol) = items[item].next else { continue };
        body += &edge(&name(item), &name(item.advanced()), &notation.symbol(symbol), "");
        for &production in symbol.rule().iter().flat_map(|&rule| &grammar.rules[rule].productions) {
            body += &edge(&name(item), &name(items.first(production)), "ε", ", style=dashed");
        }
    }
    graph(&body)
}
