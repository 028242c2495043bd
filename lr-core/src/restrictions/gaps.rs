//! Splitting terminals by the gap before them, so that each restriction is a set of terminals.

use crate::analysis::{Nullable, first_sets, follow_sets};
use crate::grammar::{
    Gap, Grammar, Restriction, RestrictionKind, Symbol, TerminalId, TerminalSet, Variant,
};

/// `plain` with variants, and a filter for each place that has restrictions.
pub fn with_filters(plain: &Grammar) -> Grammar {
    let mut grammar = plain.clone();
    for gap in [Gap::Space, Gap::LineEnd] {
        for base in refused_after(plain, gap).iter().filter(|&base| has_gap(plain, base)) {
            grammar.terminals.push(plain.terminals[base].clone());
            grammar.variants.push(Variant { base, gap });
        }
    }
    for (id, Variant { gap, .. }) in Vec::from_iter(grammar.all_variants()) {
        grammar.terminals[id].fallback =
            grammar.terminals[id].fallback.map(|other| grammar.variant(other, gap));
    }
    for id in grammar.productions.ids() {
        let places = plain.productions[id].restrictions.chunk_by(|a, b| a.0 == b.0);
        grammar.productions[id].filters =
            places.map(|all| (all[0].0, filter(&grammar, all))).collect();
    }
    grammar.is_restricted = true;
    grammar
}

/// The end of input and the terminals of layout are no tokens on a line, so they meet neither restriction.
fn has_gap(grammar: &Grammar, terminal: TerminalId) -> bool {
    terminal > TerminalId::ERROR && grammar.empty_role(terminal).is_none()
}

/// The narrowest gap that `kind` refuses.
fn refused_gap(kind: &RestrictionKind) -> Option<Gap> {
    match kind {
        RestrictionKind::Adjacent => Some(Gap::Space),
        RestrictionKind::SameLine => Some(Gap::LineEnd),
        RestrictionKind::Not(_) => None,
    }
}

/// The terminals that can come after a restriction which refuses `gap`, and their soft keywords.
fn refused_after(grammar: &Grammar, gap: Gap) -> TerminalSet {
    let nullable = Nullable::new(grammar);
    let first = first_sets(grammar, &nullable);
    let follow = follow_sets(grammar, &nullable);
    let mut all = grammar.no_terminals();
    for production in grammar.productions.values() {
        for (position, _) in
            production.restrictions.iter().filter(|(_, own)| refused_gap(&own.kind) == Some(gap))
        {
            let rest = &production.symbols[*position..];
            let empty = rest.iter().take_while(|&&symbol| nullable.symbol(symbol)).count();
            for &symbol in rest.iter().take(empty + 1) {
                match symbol {
                    Symbol::Terminal(terminal) => all.insert(terminal),
                    Symbol::Rule(rule) => all.union(&first[rule]),
                };
            }
            if empty == rest.len() {
                all.union(&follow[production.rule]);
            }
        }
    }
    for (id, terminal) in grammar.terminals.iter() {
        if terminal.fallback.is_some_and(|other| all.contains(other)) {
            all.insert(id);
        }
    }
    all
}

/// The terminals that meet all the `restrictions`.
fn filter(grammar: &Grammar, restrictions: &[(usize, Restriction)]) -> TerminalSet {
    let mut filter = TerminalSet::of(grammar.terminals.len(), grammar.terminals.ids());
    for (_, Restriction { kind, .. }) in restrictions {
        if let RestrictionKind::Not(terminals) = kind {
            filter.subtract(&grammar.with_variants(TerminalSet::of(
                grammar.terminals.len(),
                terminals.iter().copied(),
            )));
        } else if let Some(refused) = refused_gap(kind) {
            let wide =
                grammar.all_variants().filter(|(_, own)| own.gap >= refused).map(|(id, _)| id);
            let others = grammar
                .terminals
                .ids()
                .filter(|&id| id != TerminalId::ERROR && !has_gap(grammar, id));
            wide.chain(others).for_each(|id| filter.remove(id));
        }
    }
    filter
}
