//! What is used whatever `#[cfg]` leaves out. lr warns of the rest, and LALRPOP does not.

use super::ast::{Grammar, Kind, Rule, Terminal, within};
use super::expansion::{Expansion, Origin};
use std::collections::{BTreeMap, BTreeSet};

pub struct Used<'g> {
    rules: BTreeSet<&'g str>,
    terminals: BTreeSet<&'g Terminal>,
}

impl<'g> Used<'g> {
    pub fn new(grammar: &'g Grammar, expansion: &Expansion) -> Self {
        let (mut uses, mut terminals) = (BTreeMap::<_, Vec<&str>>::new(), BTreeSet::new());
        for (index, rule) in grammar.rules.iter().enumerate().filter(|it| it.1.cfgs.is_empty()) {
            for (at, production) in rule.productions.iter().enumerate() {
                let origin = Origin { rule: index, production: at };
                let is_certain = production.cfgs.is_empty() && expansion.kept.contains(&origin);
                for symbol in within(&production.symbols).filter(|_| is_certain) {
                    match &symbol.kind {
                        Kind::Rule(name, _) => {
                            uses.entry(rule.name.as_str()).or_default().push(name)
                        }
                        Kind::Terminal(terminal) => _ = terminals.insert(terminal),
                        _ => {}
                    }
                }
            }
        }
        let entries = grammar.rules.iter().filter(|rule| rule.visibility.is_some());
        let (mut work, mut rules) =
            (Vec::from_iter(entries.map(|it| it.name.as_str())), BTreeSet::new());
        while let Some(name) = work.pop() {
            rules.insert(name);
            work.extend(uses.remove(name).unwrap_or_default());
        }
        Self { rules, terminals }
    }

    pub fn has_rule(&self, rule: &Rule) -> bool {
        self.rules.contains(rule.name.as_str())
    }

    pub fn has_terminal(&self, terminal: &Terminal) -> bool {
        self.terminals.contains(terminal)
    }
}
