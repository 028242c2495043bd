//! FIRST and FOLLOW.

use super::{Nullable, reachable_rules};
use crate::bitset::BitSet;
use crate::grammar::{Dotted, Grammar, RuleId, Symbol, TerminalId, TerminalSet};
use crate::graph::{self, Graph};
use crate::id::{Id, IdVec};

/// For each rule, the terminals that its sentences can begin with.
pub fn first_sets(grammar: &Grammar, nullable: &Nullable) -> IdVec<RuleId, TerminalSet> {
    left_corners(grammar, nullable, grammar.terminals.len(), Symbol::terminal)
}

/// For each rule, the rules that can stand first in a form that it derives.
pub fn first_rules(grammar: &Grammar, nullable: &Nullable) -> IdVec<RuleId, BitSet<RuleId>> {
    left_corners(grammar, nullable, grammar.rules.len(), Symbol::rule)
}

fn left_corners<I: Id>(
    grammar: &Grammar,
    nullable: &Nullable,
    count: usize,
    select: fn(Symbol) -> Option<I>,
) -> IdVec<RuleId, BitSet<I>> {
    let mut first = grammar.rules.map(|_| BitSet::new(count));
    let mut begins_with: Graph<RuleId> = grammar.rules.map(|_| Vec::new());
    for production in grammar.productions.values() {
        for &symbol in nullable.leading(&production.symbols) {
            if let Some(id) = select(symbol) {
                first[production.rule].insert(id);
            }
            begins_with[production.rule].extend(symbol.rule());
        }
    }
    graph::close(&begins_with, &mut first);
    first
}

/// For each rule, the terminals that can come right after it in a sentence.
pub fn follow_sets(grammar: &Grammar, nullable: &Nullable) -> IdVec<RuleId, TerminalSet> {
    let first = first_sets(grammar, nullable);
    let reachable = reachable_rules(grammar);
    let mut follow = grammar.rules.map(|_| grammar.no_terminals());
    let mut ends: Graph<RuleId> = grammar.rules.map(|_| Vec::new());
    for &start in grammar.entries.values() {
        follow[grammar.productions[start].rule].insert(TerminalId::END);
    }
    for production in grammar.productions.values().filter(|p| reachable.contains(p.rule)) {
        let mut after = grammar.no_terminals();
        let mut at_end = true;
        for &symbol in production.symbols.iter().rev() {
            if let Symbol::Rule(rule) = symbol {
                follow[rule].union(&after);
                if at_end {
                    ends[rule].push(production.rule);
                }
            }
            if !nullable.symbol(symbol) {
                after.clear();
                at_end = false;
            }
            add_first(&mut after, &first, &[symbol]);
        }
    }
    graph::close(&ends, &mut follow);
    follow
}

/// The terminals that can come next at any of `places`.
pub fn next_terminals(grammar: &Grammar, places: &[Dotted]) -> TerminalSet {
    let nullable = Nullable::new(grammar);
    let first = first_sets(grammar, &nullable);
    let follow = follow_sets(grammar, &nullable);
    let mut next = grammar.no_terminals();
    for &place in places {
        add_first(&mut next, &first, nullable.leading(grammar.after(place)));
        if nullable.all(grammar.after(place)) {
            next.union(&follow[grammar.rule_at(place)]);
        }
    }
    next
}

/// Adds to `set` the terminals that any of `symbols` can begin with.
pub fn add_first(set: &mut TerminalSet, first: &IdVec<RuleId, TerminalSet>, symbols: &[Symbol]) {
    for &symbol in symbols {
        match symbol {
            Symbol::Terminal(terminal) => set.insert(terminal),
            Symbol::Rule(rule) => set.union(&first[rule]),
        };
    }
}
