//! Rules that derive no sentence, which LALRPOP allows and lr does not. Each gets a production of
//! one terminal that no token is, so all that leads up to it is still read.

use super::ast::{Action, Code, Grammar, Kind, Production, Symbol, Terminal, joined};
use super::expansion::{Expansion, Node, NodeId};
use std::collections::{BTreeMap, BTreeSet};

/// The rules and instances that need such a production.
pub fn rules(expansion: &Expansion) -> Vec<NodeId> {
    let has_none = |node: &Node| node.productions.is_empty();
    let is_alive = expansion.closure(has_none, |_| true);
    let is_dead = |(id, node): &(NodeId, &Node)| {
        matches!(node.symbol.kind, Kind::Rule(..)) && (has_none(node) || !is_alive[*id])
    };
    expansion.nodes.iter().filter(is_dead).map(|it| it.0).collect()
}

/// Gives whether any rule needed it. Those that do are no macros by now.
pub fn revive(grammar: &mut Grammar, expansion: &Expansion) -> bool {
    let dead = rules(expansion).into_iter().map(|id| expansion.nodes[id].symbol.kind.to_string());
    let (dead, mut terminals) = (BTreeSet::from_iter(dead), BTreeMap::new());
    for rule in grammar.rules.iter_mut().filter(|rule| rule.parameters.is_empty()) {
        let cfgs = match absence(&rule.productions) {
            _ if dead.contains(&rule.name) => Vec::new(),
            Some(predicate) => vec![predicate],
            None => continue,
        };
        // Two rules that shared one would conflict. No terminal of the file has a blank in its name.
        let never = Terminal::Bare(format!("no {}", rule.name));
        terminals.insert(never.clone(), rule.place.clone());
        let code = Code { text: "unreachable!()".to_owned(), place: rule.place.clone() };
        rule.productions.push(Production {
            cfgs,
            symbols: vec![Symbol::new(Kind::Terminal(never), &rule.place)],
            action: Some(Action { code, is_fallible: false, starts_line: false }),
            place: rule.place.clone(),
            ..Production::default()
        });
    }
    grammar.tokens.never = terminals.into_iter().collect();
    !grammar.tokens.never.is_empty()
}

/// When `#[cfg]` leaves none of `productions`, if it can.
fn absence(productions: &[Production]) -> Option<String> {
    let all = BTreeSet::from_iter(productions.iter().map(|it| joined("all", &it.cfgs)));
    let is_certain = productions.iter().any(|it| it.cfgs.is_empty())
        || all.iter().any(|it| all.contains(&format!("not({it})")));
    (!is_certain).then(|| format!("not({})", joined("any", &Vec::from_iter(all))))
}
