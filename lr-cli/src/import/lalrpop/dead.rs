//! Rules that derive no sentence, which LALRPOP allows and lr does not. Each gets a production of
//! one terminal that matches no token, so the input up to such a rule is still read.

use super::ast::{Action, Code, Grammar, Kind, Production, Symbol, Terminal, joined};
use super::expansion::{Expansion, Node, NodeId};
use std::collections::{BTreeMap, BTreeSet};

/// The rules and instances that derive no sentence.
pub fn rules(expansion: &Expansion) -> Vec<NodeId> {
    let has_none = |node: &Node| node.productions.is_empty();
    let is_productive = expansion.closure(has_none, |_| true);
    let is_dead = |&id: &NodeId| has_none(&expansion.nodes[id]) || !is_productive[id];
    let is_rule = |&id: &NodeId| matches!(expansion.nodes[id].symbol.kind, Kind::Rule(..));
    expansion.nodes.ids().filter(is_rule).filter(is_dead).collect()
}

/// Gives each such rule its production, and returns whether there was any. `specialise` has made
/// rules of the dead instances, so no macro needs one.
pub fn revive(grammar: &mut Grammar, expansion: &Expansion) -> bool {
    let dead = rules(expansion).into_iter().map(|id| expansion.nodes[id].symbol.kind.to_string());
    let dead = BTreeSet::from_iter(dead);
    let mut terminals = BTreeMap::new();
    for rule in grammar.rules.iter_mut().filter(|rule| rule.parameters.is_empty()) {
        let cfgs = match absence(&rule.productions) {
            _ if dead.contains(&rule.name) => Vec::new(),
            Some(predicate) => vec![predicate],
            None => continue,
        };
        // Two rules that shared one would conflict. No terminal of the file has a blank in its
        // name.
        let never = Terminal::Bare(format!("no {}", rule.name));
        terminals.insert(never.clone(), rule.place.clone());
        let code = Code { text: "unreachable!()".to_owned(), place: rule.place.clone() };
        let action = Some(Action { code, is_fallible: false, starts_line: false });
        let symbols = vec![Symbol::new(Kind::Terminal(never), &rule.place)];
        rule.productions.push(Production { cfgs, action, ..Production::new(symbols, &rule.place) });
    }
    grammar.tokens.never = terminals.into_iter().collect();
    !grammar.tokens.never.is_empty()
}

/// The predicate under which `#[cfg]` turns all the `productions` off, if that can happen.
fn absence(productions: &[Production]) -> Option<String> {
    let all =
        BTreeSet::from_iter(productions.iter().map(|production| joined("all", &production.cfgs)));
    let is_certain = productions.iter().any(|production| production.cfgs.is_empty())
        || all.iter().any(|predicate| all.contains(&format!("not({predicate})")));
    (!is_certain).then(|| format!("not({})", joined("any", &Vec::from_iter(all))))
}
