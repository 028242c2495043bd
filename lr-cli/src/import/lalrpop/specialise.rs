//! Rules of their own for the instances of a macro that cannot be one template, and for the groups
//! that need an action. Each is named as LALRPOP names it, so nothing else changes.

use super::ast::{
    Binding, Grammar, Kind, Notes, Production, Rule, Symbol, Terminal, TypePart, within,
};
use super::expansion::{Expansion, NodeId, Origin, Scope};
use std::collections::BTreeSet;

/// What must be written out.
#[derive(Default)]
pub struct Wanted {
    macros: BTreeSet<String>,
    groups: BTreeSet<String>,
}

impl Wanted {
    /// `nodes` and the `macros`, and then whatever has arguments that lr would read otherwise.
    pub fn new<'m>(
        grammar: &Grammar,
        expansion: &Expansion,
        nodes: impl Iterator<Item = NodeId>,
        macros: impl Iterator<Item = &'m str>,
    ) -> Self {
        let mut wanted = Self { macros: macros.map(str::to_owned).collect(), ..Self::default() };
        let standing = standing_parameters(grammar);
        let is_misread = |&id: &NodeId| {
            let Kind::Rule(name, arguments) = &expansion.nodes[id].symbol.kind else {
                return false;
            };
            arguments.iter().enumerate().any(|(at, it)| match &it.kind {
                _ if it.binding != Binding::None => true,
                Kind::Terminal(terminal) if !expansion.has(terminal) => {
                    standing.contains(&(name, at)) || matches!(terminal, Terminal::Regex(_))
                }
                Kind::Marker(_) => !standing.contains(&(name, at)),
                _ => false,
            })
        };
        for id in nodes.chain(expansion.nodes.ids().filter(is_misread)) {
            match &expansion.nodes[id].symbol.kind {
                Kind::Rule(name, all) if !all.is_empty() => wanted.macros.insert(name.clone()),
                group @ Kind::Group(_) => wanted.groups.insert(group.to_string()),
                _ => false,
            };
        }
        while wanted.spread(grammar, expansion) {}
        wanted
    }

    /// A template cannot name what is written out. Gives whether that adds any.
    fn spread(&mut self, grammar: &Grammar, expansion: &Expansion) -> bool {
        let count = self.macros.len();
        for (rule, symbol) in grammar.symbols().filter(|it| !it.0.parameters.is_empty()) {
            let is_wanted = match &symbol.kind {
                Kind::Rule(name, _) => self.macros.contains(name),
                Kind::Group(_) if !self.groups.is_empty() => expansion
                    .instances(rule)
                    .any(|it| self.groups.contains(&it.1.substituted(symbol).kind.to_string())),
                _ => false,
            };
            self.macros.extend(is_wanted.then(|| rule.name.clone()));
        }
        self.macros.len() > count
    }

    pub fn is_empty(&self) -> bool {
        self.macros.is_empty() && self.groups.is_empty()
    }

    pub fn apply(&self, grammar: &mut Grammar, expansion: &Expansion) {
        let mut notes = Vec::new();
        for (index, mut rule) in std::mem::take(&mut grammar.rules).into_iter().enumerate() {
            rule.notes.before.splice(0..0, notes.drain(..));
            if !self.macros.contains(&rule.name) {
                grammar.rules.push(rule);
                continue;
            }
            for (production, written) in rule.productions.iter().enumerate() {
                if !expansion.kept.contains(&Origin { rule: index, production }) {
                    let spelt = Kind::Group(written.symbols.clone());
                    rule.closing.extend([&*written.notes.before, &written.notes.after].concat());
                    rule.closing.push(format!(
                        "// No use of `{}` has the production `{spelt}`.",
                        rule.name
                    ));
                }
            }
            if expansion.instances(&rule).next().is_none() {
                notes = [rule.notes.before, rule.closing, rule.notes.after].concat();
                continue;
            }
            for (id, scope) in expansion.instances(&rule) {
                let name = expansion.nodes[id].symbol.kind.to_string();
                grammar.rules.push(Rule { name, ..instance(&rule, scope) });
            }
        }
        grammar.closing.splice(0..0, notes);
        for name in &self.groups {
            let group = &expansion.nodes[expansion.by_name[name]].symbol;
            let (symbols, place) = (group.parts().to_vec(), group.place.clone());
            grammar.rules.push(Rule {
                notes: Notes { before: vec![String::new()], after: Vec::new() },
                is_inline: true,
                name: name.clone(),
                productions: vec![Production {
                    symbols,
                    place: place.clone(),
                    ..Default::default()
                }],
                place,
                ..Rule::default()
            });
        }
        for rule in &mut grammar.rules {
            each_symbol(rule, |symbol| self.rename(symbol));
        }
    }

    fn rename(&self, symbol: &mut Symbol) {
        let is_wanted = match &symbol.kind {
            Kind::Rule(name, _) => self.macros.contains(name),
            group => self.groups.contains(&group.to_string()),
        };
        match is_wanted {
            true => symbol.kind = Kind::Rule(symbol.kind.to_string(), Vec::new()),
            false => symbol.parts_mut().iter_mut().for_each(|part| self.rename(part)),
        }
    }
}

fn instance(template: &Rule, scope: Scope<'_>) -> Rule {
    let mut rule = Rule { parameters: Vec::new(), ..template.clone() };
    // The expansion has found that each condition can be decided.
    rule.productions
        .retain_mut(|it| it.condition.take().is_none_or(|it| scope.holds(&it).unwrap_or(false)));
    each_symbol(&mut rule, |symbol| scope.substitute(symbol));
    rule
}

fn each_symbol(rule: &mut Rule, mut visit: impl FnMut(&mut Symbol)) {
    for part in rule.declared.iter_mut().flat_map(|it| &mut it.parts) {
        if let TypePart::Of(symbol) = part {
            visit(symbol);
        }
    }
    rule.productions.iter_mut().flat_map(|it| &mut it.symbols).for_each(visit);
}

/// The parameters that lr takes for symbols, whatever the conditions say, each by its macro.
fn standing_parameters(grammar: &Grammar) -> BTreeSet<(&String, usize)> {
    let mut standing = BTreeSet::new();
    loop {
        let count = standing.len();
        for (rule, production) in grammar.productions().filter(|it| !it.0.parameters.is_empty()) {
            let mut found = Vec::from_iter(&production.symbols);
            for symbol in within(&production.symbols) {
                let stands = |(at, _): &(usize, _)| match &symbol.kind {
                    Kind::Rule(name, _) => standing.contains(&(name, *at)),
                    _ => true,
                };
                found.extend(symbol.parts().iter().enumerate().filter(stands).map(|it| it.1));
            }
            for symbol in found {
                let is_it =
                    |it: &String| matches!(&symbol.kind, Kind::Parameter(name) if name == it);
                standing.extend(rule.parameters.iter().position(is_it).map(|at| (&rule.name, at)));
            }
        }
        if standing.len() == count {
            return standing;
        }
    }
}
