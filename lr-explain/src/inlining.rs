//! What `#[inline]` would make of a grammar.

use lr_core::bitset::BitSet;
use lr_core::grammar::{DefinitionId, Grammar, Priority, Production, RuleId, Symbol};

/// The most productions that one may turn into.
const MAX_COPIES: usize = 256;

/// `grammar` with the productions of `definition` at each of its uses, if it can be `#[inline]`.
pub fn inlined(grammar: &Grammar, definition: DefinitionId) -> Option<Grammar> {
    // A template is inlined in all its instances. A plain rule is its own only one.
    let instances = grammar.rules.ids().filter(|&rule| {
        grammar.definition_of(rule) == Some(definition) && !grammar.is_tail(Symbol::Rule(rule))
    });
    let instances = BitSet::of(grammar.rules.len(), instances);
    let instance = |symbol: Symbol| symbol.rule().filter(|&rule| instances.contains(rule));
    let uses_it = |production: &Production| {
        production.symbols.iter().any(|&symbol| instance(symbol).is_some())
    };
    let bodies =
        |rule: RuleId| grammar.rules[rule].productions.iter().map(|&id| &grammar.productions[id]);
    // A filter before the rule would have to move into its productions.
    let has_filters = |own: &Production| {
        !own.filters.is_empty() && (uses_it(own) || instances.contains(own.rule))
    };
    if instances.iter().any(|rule| bodies(rule).any(uses_it))
        || grammar.productions.values().any(has_filters)
    {
        return None;
    }
    let mut result = Grammar { productions: Default::default(), ..grammar.clone() };
    result.rules.values_mut().for_each(|rule| rule.productions.clear());
    for (id, production) in grammar.productions.iter() {
        if grammar.is_start(id) || !uses_it(production) {
            result.add_production(production.clone());
            continue;
        }
        let empty = Production::new(production.rule, production.site);
        let Production { rule_level, written, rank, .. } = *production;
        let mut copies = vec![Production { rule_level, written, rank, ..empty }];
        for (&symbol, &site) in production.symbols.iter().zip(&production.symbol_sites) {
            for copy in std::mem::take(&mut copies) {
                let mut add = |symbols: &[Symbol], attributes| {
                    let mut copy = copy.clone();
                    for &symbol in symbols {
                        copy.priority.pass(grammar, symbol);
                        copy.symbols.push(symbol);
                        copy.symbol_sites.push(site);
                    }
                    copy.priority.apply(attributes);
                    copies.push(copy);
                };
                match instance(symbol) {
                    Some(rule) => bodies(rule).for_each(|body| add(&body.symbols, body.priority)),
                    None => add(&[symbol], Priority::default()),
                }
                if copies.len() > MAX_COPIES {
                    return None;
                }
            }
        }
        for mut copy in copies {
            copy.priority.apply(production.priority);
            result.add_production(copy);
        }
    }
    Some(result)
}
