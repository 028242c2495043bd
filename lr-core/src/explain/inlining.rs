//! What `#[inline]` would make of a grammar.

use crate::grammar::{DefinitionId, Grammar, Priority, Production, RuleId, Symbol};

/// The most productions that one may turn into.
const MAX_COPIES: usize = 256;

/// `grammar` with `definition` marked `#[inline]`, if it can be. For a template that takes in every
/// instance.
pub fn inlined(grammar: &Grammar, definition: DefinitionId) -> Option<Grammar> {
    let mut instances = instances(grammar, definition);
    let first = substituted(grammar, instances.next()?)?;
    instances.try_fold(first, |grammar, rule| substituted(&grammar, rule))
}

/// The one rule of `definition`; or for a template, its instances.
pub fn instances(grammar: &Grammar, definition: DefinitionId) -> impl Iterator<Item = RuleId> {
    grammar.rules.ids().filter(move |&rule| {
        grammar.definition_of(rule) == Some(definition) && !grammar.is_tail(Symbol::Rule(rule))
    })
}

/// `grammar` with the productions of `rule` at each of its uses, unless it is recursive.
fn substituted(grammar: &Grammar, rule: RuleId) -> Option<Grammar> {
    let bodies: Vec<_> =
        grammar.rules[rule].productions.iter().map(|&id| &grammar.productions[id]).collect();
    let is_recursive = bodies.iter().any(|body| body.symbols.contains(&Symbol::Rule(rule)));
    if is_recursive {
        return None;
    }
    let mut result = Grammar { productions: Default::default(), ..grammar.clone() };
    result.rules.values_mut().for_each(|rule| rule.productions.clear());
    for (id, production) in grammar.productions.iter() {
        if grammar.is_start(id) || !production.symbols.contains(&Symbol::Rule(rule)) {
            result.add_production(production.clone());
            continue;
        }
        let priority = Priority::default();
        let mut copies = vec![Production {
            symbols: Vec::new(),
            symbol_sites: Vec::new(),
            messages: Vec::new(),
            priority,
            ..*production
        }];
        for (&symbol, &site) in production.symbols.iter().zip(&production.symbol_sites) {
            let itself = [symbol];
            let parts = match symbol == Symbol::Rule(rule) {
                true => {
                    bodies.iter().map(|body| (body.symbols.as_slice(), body.priority)).collect()
                }
                false => vec![(itself.as_slice(), priority)],
            };
            let extended = |copy: &Production, &(symbols, attributes): &(&[Symbol], Priority)| {
                let mut copy = copy.clone();
                for &symbol in symbols {
                    copy.priority.pass(grammar, symbol);
                    copy.symbols.push(symbol);
                    copy.symbol_sites.push(site);
                }
                copy.priority.apply(attributes);
                copy
            };
            copies = copies
                .iter()
                .flat_map(|copy| parts.iter().map(|part| extended(copy, part)))
                .collect();
            if copies.len() > MAX_COPIES {
                return None;
            }
        }
        for mut copy in copies {
            copy.priority.apply(production.priority);
            result.add_production(copy);
        }
    }
    Some(result)
}
