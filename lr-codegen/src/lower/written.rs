//! The rules as written, kept for advice; and their levels.

use crate::syntax::Block;
use lr_core::grammar::{Grammar, Level, Written, WrittenProduction, WrittenRule};
use std::sync::Arc;

pub fn record(block: &Block, grammar: &mut Grammar) {
    let (mut written, mut productions) = (Written::default(), Vec::new());
    for (rule, definition) in block.definitions.iter() {
        let levels = definition.levels.map(|level| {
            grammar.rule_levels.push(Level { associativity: level.associativity, site: level.site })
        });
        productions.extend(definition.productions.iter().map(|production| WrittenProduction {
            rule,
            level: production.level.map(|index| levels[index]),
            conditions: production.conditions.clone(),
            prec: production.prec.clone(),
            prefer: production.prefer,
            terms: production.elements.iter().map(|element| element.term.clone()).collect(),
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
    productions.sort_by_key(|production| production.site);
    for production in productions {
        written.rules[production.rule].productions.push(written.productions.next_id());
        written.productions.push(production);
    }
    grammar.written = Arc::new(written);
}
