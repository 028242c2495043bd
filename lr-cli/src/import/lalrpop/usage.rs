//! The rules and terminals that are used whatever `#[cfg]` turns off. lr warns of the others and
//! LALRPOP does not, so those get an `#[allow]`.

use super::ast::{Grammar, Kind, Symbol, Terminal, within};
use super::expansion::{Expansion, Origin};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
pub struct Used<'g> {
    pub rules: BTreeSet<&'g str>,
    pub terminals: BTreeSet<&'g Terminal>,
}

impl<'g> Used<'g> {
    pub fn new(grammar: &'g Grammar, expansion: &Expansion) -> Self {
        let mut used = Self::default();
        let mut symbols = BTreeMap::<&str, Vec<&Symbol>>::new();
        for &Origin { rule, production } in &expansion.kept {
            let rule = &grammar.rules[rule];
            let production = &rule.productions[production];
            if rule.cfgs.is_empty() && production.cfgs.is_empty() {
                symbols.entry(&rule.name).or_default().extend(within(&production.symbols));
                used.terminals.extend(within(&production.symbols).filter_map(Symbol::terminal));
            }
        }
        let mut work = Vec::from_iter(grammar.entries().map(|rule| rule.name.as_str()));
        while let Some(name) = work.pop() {
            used.rules.insert(name);
            for symbol in symbols.remove(name).unwrap_or_default() {
                if let Kind::Rule(name, _) = &symbol.kind {
                    work.push(name);
                }
            }
        }
        used
    }
}
