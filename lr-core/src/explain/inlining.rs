//! What `#[inline]` would make of a grammar.

use crate::grammar::{Grammar, Priority, Production, RuleId, RuleKind, Symbol};

/// The most productions that one may turn into.
const MAX_COPIES: usize = 256;

/// `grammar` with the productions of `rule` at each of its uses, if the rule can be `#[inline]`.
pub fn inlined(grammar: &Grammar, rule: RuleId) -> Option<Grammar> {
    let bodies: Vec<_> =
        grammar.rules[rule].productions.iter().map(|&id| &grammar.productions[id]).collect();
    let is_recursive = bodies.iter().any(|body| body.symbols.contains(&Symbol::Rule(rule)));
    if is_recursive || grammar.rules[rule].kind != RuleKind::Written {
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
