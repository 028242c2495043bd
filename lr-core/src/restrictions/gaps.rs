//! Splitting terminals by the gap before them, so that each restriction is a set of terminals.

use crate::analysis::next_terminals;
use crate::grammar::{
    Dotted, Gap, Grammar, Restriction, RestrictionKind, TerminalId, TerminalSet, Variant,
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

/// Whether `terminal` has a text, and so a gap before it. The end of input and the terminals of
/// layout have none, so they meet neither `@same_line` nor `@adjacent`.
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
    let mut places = Vec::new();
    for (production, own) in grammar.productions.iter() {
        let refusing =
            own.restrictions.iter().filter(|(_, own)| refused_gap(&own.kind) == Some(gap));
        places.extend(refusing.map(|&(dot, _)| Dotted { production, dot }));
    }
    let mut all = next_terminals(grammar, &places);
    for (id, terminal) in grammar.terminals.iter() {
        if terminal.fallback.is_some_and(|other| all.contains(other)) {
            all.insert(id);
        }
    }
    all
}

/// The terminals that meet all the `restrictions`.
fn filter(grammar: &Grammar, restrictions: &[(usize, Restriction)]) -> TerminalSet {
    let mut filter = grammar.terminal_set(grammar.terminals.ids());
    for (_, Restriction { kind, .. }) in restrictions {
        if let RestrictionKind::Not(terminals) = kind {
            let listed = grammar.terminal_set(terminals.iter().copied());
            filter.subtract(&grammar.with_variants(listed));
        } else if let Some(refused) = refused_gap(kind) {
            let wide = grammar.all_variants().filter(|(_, own)| own.gap >= refused);
            wide.for_each(|(id, _)| filter.remove(id));
            let textless = grammar.terminals.ids().filter(|&id| !has_gap(grammar, id));
            textless.filter(|&id| id != TerminalId::ERROR).for_each(|id| filter.remove(id));
        }
    }
    filter
}
