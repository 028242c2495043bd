//! The faults that leave a grammar without a parser, whatever the algorithm.

use super::Nullable;
use super::derivable::productive;
use crate::bitset::BitSet;
use crate::diagnostic::{Diagnostic, Diagnostics, prose_list};
use crate::grammar::{Grammar, Production, RuleId, RuleKind};
use crate::graph::{self, Graph};

/// How many of the other rules on a cycle its error names.
const MAX_NAMED: usize = 4;

/// Reports the rules that derive no sentence and those that derive themselves.
pub fn validate(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    // `restrictions::lower` has checked the grammar as written. The rules that it leaves with no
    // production are unused, and so are no errors.
    if grammar.is_restricted {
        return;
    }
    endless_rules(grammar, diagnostics);
    cyclic_rules(grammar, diagnostics);
}

/// The rules that some entry point uses.
pub fn reachable_rules(grammar: &Grammar) -> BitSet<RuleId> {
    let uses = rule_graph(grammar, |production| production.rules().collect());
    let starts = grammar.entries.values().map(|&start| grammar.productions[start].rule);
    graph::reachable(grammar.rules.len(), starts, |rule| uses[rule].iter().copied())
}

fn rule_graph(grammar: &Grammar, edges: impl Fn(&Production) -> Vec<RuleId>) -> Graph<RuleId> {
    let mut graph = grammar.rules.map(|_| Vec::new());
    for production in grammar.productions.values() {
        graph[production.rule].extend(edges(production));
    }
    graph
}

/// The rule of a component that a message should name: one that the user wrote, if possible.
fn representative(grammar: &Grammar, members: &[RuleId]) -> RuleId {
    let rank = |&rule: &RuleId| (grammar.rules[rule].kind as u8, rule);
    members.iter().copied().min_by_key(rank).unwrap_or(members[0])
}

/// Blames only the rules at the root of the trouble, and not all those that use them.
fn endless_rules(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let productive = productive(grammar);
    let waits_for = rule_graph(grammar, |production| {
        production.rules().filter(|&rule| !productive.contains(rule)).collect()
    });
    graph::components(&waits_for, |members| {
        let members: Vec<_> =
            members.iter().copied().filter(|&rule| !productive.contains(rule)).collect();
        let inside = |next: &RuleId| members.contains(next);
        if members.is_empty() || !members.iter().all(|&rule| waits_for[rule].iter().all(inside)) {
            return;
        }
        let rule = &grammar.rules[representative(grammar, &members)];
        let reason = if rule.productions.is_empty() {
            "it has no productions".to_owned()
        } else {
            format!("each of its productions leads back to `{}`", rule.name)
        };
        let message = format!("`{}` derives no sentence: {reason}", rule.name);
        let empty = grammar.dialect.pick("()", "%empty");
        let help =
            format!("add a production that ends the recursion; the empty one is written `{empty}`");
        let error = Diagnostic::error(rule.site, message);
        diagnostics.push_damage(if rule.productions.is_empty() { error } else { error.help(help) });
    });
}

/// A rule that derives itself gives each of its sentences endlessly many derivations.
fn cyclic_rules(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let nullable = Nullable::new(grammar);
    let alone = |production: &Production| -> Vec<RuleId> {
        let mut solid = production.symbols.iter().filter(|&&symbol| !nullable.symbol(symbol));
        match (solid.next(), solid.next()) {
            (None, _) => production.rules().collect(),
            (Some(symbol), None) => symbol.rule().into_iter().collect(),
            _ => Vec::new(),
        }
    };
    for members in graph::cycles(&rule_graph(grammar, alone)) {
        let rule = &grammar.rules[representative(grammar, &members)];
        let on_cycle = |production: &Production| {
            alone(production).iter().any(|next| members.binary_search(next).is_ok())
        };
        let mut productions = rule.productions.iter().map(|&id| &grammar.productions[id]);
        let Some(production) = productions.find(|production| on_cycle(production)) else {
            continue;
        };
        let others = members.iter().map(|&member| &grammar.rules[member]);
        let others = others.filter(|other| other.name != rule.name).take(MAX_NAMED);
        let through = prose_list(others.map(|other| format!("`{}`", other.name)), "and");
        let through = if through.is_empty() { through } else { format!(" through {through}") };
        let message = format!(
            "`{}` derives itself{through} without reading a token, so its parser would never stop",
            rule.name
        );
        let mut error = Diagnostic::error(production.site, message);
        let beside = production.rules().filter(|used| members.binary_search(used).is_err());
        if let Some(empty) = beside.map(|used| &grammar.rules[used]).next() {
            error = error.help(match rule.kind {
                RuleKind::List => format!("`{}` can be empty; repeat what cannot", empty.name),
                _ => format!("`{}` can be empty; make this production read a token", empty.name),
            });
        }
        diagnostics.push_damage(error);
    }
}
