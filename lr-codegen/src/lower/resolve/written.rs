//! The rules as written, kept for advice; and their levels.

use crate::syntax::{Block, Marker, Term, TermKind};
use lr_core::grammar::{Grammar, Level, Written, WrittenProduction, WrittenRule};
use lr_core::ordered::Order;
use std::sync::Arc;

pub fn record(block: &Block, grammar: &mut Grammar) {
    let mut written = Written::default();
    let mut productions = Vec::new();
    for (rule, definition) in block.definitions.iter() {
        let levels = definition.levels.map(|level| {
            grammar.rule_levels.push(Level { associativity: level.associativity, site: level.site })
        });
        productions.extend(definition.productions.iter().map(|production| WrittenProduction {
            rule,
            level: production.level.map(|index| levels[index]),
            conditions: production.conditions.clone(),
            mistake: production.mistake.as_ref().map(|mistake| mistake.0.clone()),
            prec: production.prec.clone(),
            prefer: production.prefer,
            terms: symbols(production.elements.iter().map(|element| &element.term)),
            site: production.site,
        }));
        written.rules.push(WrittenRule {
            name: definition.name.clone(),
            parameters: definition.parameters.iter().map(|name| name.text.clone()).collect(),
            is_entry: definition.visibility.is_some(),
            is_inline: definition.inline,
            levels: levels.into_values().collect(),
            productions: Vec::new(),
        });
    }
    // A yacc file may scatter a rule's productions.
    productions.order_by_key(|production| production.site);
    for production in productions {
        written.rules[production.rule].productions.push(written.productions.next_id());
        written.productions.push(production);
    }
    grammar.written = Arc::new(written);
}

/// The symbols of a sequence, with its restrictions beside them. `@start` and `@end` are nothing to
/// the language, and are left out. If no symbol remains, there is a `()`.
fn symbols<'t>(terms: impl Iterator<Item = &'t Term>) -> Vec<Term> {
    let mut kept = Vec::new();
    let mut restrictions = Vec::new();
    let mut terms = terms.peekable();
    let Some(site) = terms.peek().map(|first| first.site) else { return kept };
    for term in terms.filter(|term| !is_marker(term)) {
        if term.is_restriction() {
            restrictions.push(term.to_string());
        } else {
            let mut symbol = plain(term);
            symbol.beside.before = std::mem::take(&mut restrictions);
            kept.push(symbol);
        }
    }
    let mut last = kept.pop().unwrap_or_else(|| Term::new(TermKind::Group(vec![Vec::new()]), site));
    last.beside.after = restrictions;
    kept.push(last);
    kept
}

fn is_marker(term: &Term) -> bool {
    term.name().is_some_and(|name| Marker::named(&name.text).is_some())
}

fn plain(term: &Term) -> Term {
    let kind = match &term.kind {
        _ if is_marker(term) => TermKind::Group(vec![Vec::new()]),
        TermKind::Named(name, own) => {
            TermKind::Named(name.clone(), own.iter().map(plain).collect())
        }
        TermKind::Group(all) => {
            TermKind::Group(all.iter().map(|terms| symbols(terms.iter())).collect())
        }
        TermKind::Optional(inner) => TermKind::Optional(plain(inner).into()),
        TermKind::ZeroOrMore(inner) => TermKind::ZeroOrMore(plain(inner).into()),
        TermKind::OneOrMore(inner) => TermKind::OneOrMore(plain(inner).into()),
    };
    Term {
        annotations: term.annotations.clone(),
        settings: term.settings.clone(),
        ..Term::new(kind, term.site)
    }
}
