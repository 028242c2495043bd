//! Rules of their own for the instances of a macro that cannot be one template, and for the groups
//! that need an action. Each is named as LALRPOP names it, so nothing else changes.

use super::ast::{
    Binding, Grammar, Kind, Notes, Production, Rule, Symbol, Terminal, TypePart, within,
};
use super::expansion::{Expansion, NodeId, Origin, Scope};
use std::collections::BTreeSet;

/// The macros and groups that get rules of their own, by their names.
#[derive(Default)]
pub struct Wanted {
    macros: BTreeSet<String>,
    groups: BTreeSet<String>,
}

impl Wanted {
    /// The given `nodes` and `macros`, and each macro with arguments that lr would read otherwise.
    pub fn new<'m>(
        grammar: &Grammar,
        expansion: &Expansion,
        nodes: impl Iterator<Item = NodeId>,
        macros: impl Iterator<Item = &'m str>,
    ) -> Self {
        let mut wanted = Self { macros: macros.map(str::to_owned).collect(), ..Self::default() };
        let as_symbols = symbol_parameters(grammar);
        let is_misread = |&id: &NodeId| {
            let Kind::Rule(name, arguments) = &expansion.nodes[id].symbol.kind else {
                return false;
            };
            arguments.iter().enumerate().any(|(at, argument)| match &argument.kind {
                _ if argument.binding != Binding::None => true,
                Kind::Terminal(terminal) if !expansion.has(terminal) => {
                    as_symbols.contains(&(name, at)) || matches!(terminal, Terminal::Regex(_))
                }
                Kind::Marker(_) => !as_symbols.contains(&(name, at)),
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

    /// Adds each macro that uses what is written out, which a template cannot name. Says whether
    /// there was any.
    fn spread(&mut self, grammar: &Grammar, expansion: &Expansion) -> bool {
        let count = self.macros.len();
        for (rule, symbol) in grammar.symbols().filter(|(rule, _)| !rule.parameters.is_empty()) {
            let is_wanted = match &symbol.kind {
                Kind::Rule(name, _) => self.macros.contains(name),
                Kind::Group(_) if !self.groups.is_empty() => {
                    expansion.spellings(rule, symbol).iter().any(|name| self.groups.contains(name))
                }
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
                    let name = &rule.name;
                    rule.closing
                        .push(format!("// No use of `{name}` has the production `{spelt}`."));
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
            grammar.rules.push(Rule {
                notes: Notes { before: vec![String::new()], after: Vec::new() },
                is_inline: true,
                name: name.clone(),
                productions: vec![Production::new(group.parts().to_vec(), &group.place)],
                place: group.place.clone(),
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
    rule.productions.retain_mut(|production| {
        production.condition.take().is_none_or(|condition| scope.holds(&condition).unwrap_or(false))
    });
    each_symbol(&mut rule, |symbol| scope.substitute(symbol));
    rule
}

fn each_symbol(rule: &mut Rule, mut visit: impl FnMut(&mut Symbol)) {
    for part in rule.declared.iter_mut().flat_map(|of_type| &mut of_type.parts) {
        if let TypePart::Of(symbol) = part {
            visit(symbol);
        }
    }
    rule.productions.iter_mut().flat_map(|production| &mut production.symbols).for_each(visit);
}

/// The parameters that are used as symbols, and not only in conditions. Each is given by its macro
/// and its index.
fn symbol_parameters(grammar: &Grammar) -> BTreeSet<(&String, usize)> {
    let mut as_symbols = BTreeSet::new();
    loop {
        let count = as_symbols.len();
        for (rule, production) in
            grammar.productions().filter(|(rule, _)| !rule.parameters.is_empty())
        {
            let mut found = Vec::from_iter(&production.symbols);
            for symbol in within(&production.symbols) {
                let is_symbol = |(at, _): &(usize, _)| match &symbol.kind {
                    Kind::Rule(name, _) => as_symbols.contains(&(name, *at)),
                    _ => true,
                };
                found.extend(
                    symbol.parts().iter().enumerate().filter(is_symbol).map(|(_, part)| part),
                );
            }
            for symbol in found {
                let is_named =
                    |own: &String| matches!(&symbol.kind, Kind::Parameter(name) if name == own);
                as_symbols
                    .extend(rule.parameters.iter().position(is_named).map(|at| (&rule.name, at)));
            }
        }
        if as_symbols.len() == count {
            return as_symbols;
        }
    }
}
