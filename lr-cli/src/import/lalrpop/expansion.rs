//! The nonterminals that LALRPOP makes of a file: one for each instance, group and repetition.
//!
//! The translation keeps macros as templates. This tells it what their instances will be.

use super::ast::{Binding, Condition, Grammar, Kind, Repeat, Rule, Symbol, Terminal, within};
use crate::read::fault::{Checked, Fault};
use lr_core::id::{Id, IdVec, define_id};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use std::collections::{BTreeMap, BTreeSet};

/// These limits stop a macro that passes itself ever larger arguments.
const MAX_PARTS: usize = 500;
const MAX_TOTAL_LENGTH: usize = 5_000_000;

/// For the automaton of a condition's expression, in bytes.
const MAX_REGEX_SIZE: usize = 1 << 20;

define_id! {
    /// A terminal or a nonterminal.
    NodeId
}

/// A production as written: the index of its rule in the file, and its own index in that rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Origin {
    pub rule: usize,
    pub production: usize,
}

/// The rules with each name, and their indices in the file.
type RulesByName<'g> = BTreeMap<&'g str, Vec<(usize, &'g Rule)>>;

/// A production of a node.
pub struct Expanded {
    /// The written production that this comes from. A group, a repetition or a marker has none.
    pub origin: Option<Origin>,
    pub symbols: Vec<NodeId>,
}

pub struct Node {
    /// The symbol where it is first used, with arguments in place of all parameters.
    pub symbol: Symbol,
    pub is_inline: bool,
    pub productions: Vec<Expanded>,
}

#[derive(Default)]
pub struct Expansion {
    pub nodes: IdVec<NodeId, Node>,
    pub by_name: BTreeMap<String, NodeId>,
    /// The instances of each rule. One that is no macro has just itself.
    instances: BTreeMap<String, Vec<NodeId>>,
    /// The productions that some instance has.
    pub kept: BTreeSet<Origin>,
    total_length: usize,
}

impl Expansion {
    pub fn new(grammar: &Grammar) -> Checked<Self> {
        let mut expansion = Self::default();
        let mut rules = BTreeMap::<_, Vec<_>>::new();
        for (index, rule) in grammar.rules.iter().enumerate() {
            rules.entry(rule.name.as_str()).or_default().push((index, rule));
            if rule.parameters.is_empty() {
                expansion.add(&Symbol::rule(&rule.name, &rule.place))?;
            }
        }
        let mut done = 0;
        while done < expansion.nodes.len() {
            expansion.define(NodeId::new(done), &rules)?;
            done += 1;
        }
        Ok(expansion)
    }

    fn add(&mut self, symbol: &Symbol) -> Result<NodeId, Fault> {
        let name = symbol.kind.to_string();
        self.total_length += name.len() + 1;
        if self.total_length > MAX_TOTAL_LENGTH {
            let limit = format!("its symbols pass {MAX_TOTAL_LENGTH} characters");
            return Err(endless(symbol, &limit));
        }
        let node = || Node { symbol: symbol.clone(), is_inline: false, productions: Vec::new() };
        Ok(*self.by_name.entry(name).or_insert_with(|| self.nodes.push(node())))
    }

    /// Gives the node `id` its productions. With `#[cfg]`, several `rules` can have one name.
    fn define(&mut self, id: NodeId, rules: &RulesByName<'_>) -> Result<(), Fault> {
        let symbol = self.nodes[id].symbol.clone();
        let (is_inline, productions) = match &symbol.kind {
            Kind::Rule(name, arguments) => {
                self.instances.entry(name.clone()).or_default().push(id);
                // A terminal among the arguments may be only for a condition, and so no symbol.
                for argument in arguments.iter().filter(|argument| argument.terminal().is_none()) {
                    self.add(argument)?;
                }
                let mut definitions = rules[name.as_str()].iter();
                return definitions
                    .try_for_each(|&(index, rule)| self.instantiate(id, index, rule));
            }
            Kind::Group(symbols) => {
                (true, vec![symbols.iter().map(|part| self.add(part)).collect::<Result<_, _>>()?])
            }
            Kind::Repeat(inner, Repeat::Optional) => (true, vec![vec![self.add(inner)?], vec![]]),
            Kind::Repeat(inner, Repeat::Any) => {
                let list = Symbol::new(Kind::Repeat(inner.clone(), Repeat::Some), &symbol.place);
                (true, vec![vec![], vec![self.add(&list)?]])
            }
            Kind::Repeat(inner, Repeat::Some) => {
                let item = self.add(inner)?;
                (false, vec![vec![item], vec![id, item]])
            }
            Kind::Marker(_) => (true, vec![vec![]]),
            Kind::Terminal(_) | Kind::Parameter(_) | Kind::Error => return Ok(()),
        };
        self.nodes[id].is_inline = is_inline;
        let productions = productions.into_iter().map(|symbols| Expanded { origin: None, symbols });
        self.nodes[id].productions.extend(productions);
        Ok(())
    }

    fn instantiate(&mut self, id: NodeId, index: usize, rule: &Rule) -> Result<(), Fault> {
        let arguments = self.nodes[id].symbol.parts().to_vec();
        let scope = Scope { parameters: &rule.parameters, arguments: &arguments };
        self.nodes[id].is_inline = rule.is_inline;
        for (production, written) in rule.productions.iter().enumerate() {
            self.total_length += 1;
            if !written.condition.as_ref().map_or(Ok(true), |condition| scope.holds(condition))? {
                continue;
            }
            let mut symbols = Vec::new();
            for symbol in &written.symbols {
                if !arguments.is_empty() && scope.size(symbol) > MAX_PARTS {
                    return Err(endless(symbol, &format!("this passes {MAX_PARTS} parts")));
                }
                symbols.push(self.add(&scope.substituted(symbol))?);
            }
            let origin = Origin { rule: index, production };
            self.kept.insert(origin);
            self.nodes[id].productions.push(Expanded { origin: Some(origin), symbols });
        }
        Ok(())
    }

    /// Each instance of `rule`, with its arguments.
    pub fn instances<'e>(&'e self, rule: &'e Rule) -> impl Iterator<Item = (NodeId, Scope<'e>)> {
        self.instances.get(&rule.name).into_iter().flatten().map(|&id| {
            (id, Scope { parameters: &rule.parameters, arguments: self.nodes[id].symbol.parts() })
        })
    }

    /// LALRPOP's name for `symbol` in each instance of `rule`.
    pub fn spellings(&self, rule: &Rule, symbol: &Symbol) -> Vec<String> {
        self.instances(rule).map(|(_, scope)| scope.substituted(symbol).kind.to_string()).collect()
    }

    /// Whether some production has `terminal` as a symbol.
    pub fn has(&self, terminal: &Terminal) -> bool {
        self.by_name.contains_key(&terminal.to_string())
    }

    /// The least set that has the `given` nodes, and each node that is a `candidate` and has a
    /// production of only nodes in the set. This is how nullable and productive rules are found.
    pub fn closure(
        &self,
        given: impl Fn(&Node) -> bool,
        candidate: impl Fn(&Node) -> bool,
    ) -> IdVec<NodeId, bool> {
        let mut users = self.nodes.map(|_| Vec::new());
        let mut waiting = Vec::new();
        let mut work = Vec::from_iter(self.nodes.ids().filter(|&id| given(&self.nodes[id])));
        for (id, node) in self.nodes.iter().filter(|(_, node)| candidate(node)) {
            for Expanded { symbols, .. } in &node.productions {
                symbols.iter().for_each(|&symbol| users[symbol].push((id, waiting.len())));
                waiting.push(symbols.len());
                work.extend(symbols.is_empty().then_some(id));
            }
        }
        let mut found = self.nodes.map(|_| false);
        while let Some(id) = work.pop() {
            found[id] = true;
            for (user, production) in std::mem::take(&mut users[id]) {
                waiting[production] -= 1;
                work.extend((waiting[production] == 0).then_some(user));
            }
        }
        found
    }
}

fn endless(symbol: &Symbol, limit: &str) -> Fault {
    let message = format!("the expansion of macros does not end, or is too large: {limit}");
    Fault::new(&symbol.place, message)
}

/// The arguments of an instance.
#[derive(Clone, Copy)]
pub struct Scope<'s> {
    parameters: &'s [String],
    arguments: &'s [Symbol],
}

impl<'s> Scope<'s> {
    pub fn argument(&self, parameter: &str) -> Option<&'s Symbol> {
        self.arguments.get(self.parameters.iter().position(|name| name == parameter)?)
    }

    fn replacement(&self, symbol: &Symbol) -> Option<&'s Symbol> {
        if let Kind::Parameter(name) = &symbol.kind { self.argument(name) } else { None }
    }

    fn size(&self, symbol: &Symbol) -> usize {
        let size = |part| {
            self.replacement(part)
                .map_or(1, |argument| within(std::slice::from_ref(argument)).count())
        };
        within(std::slice::from_ref(symbol)).map(size).sum()
    }

    fn substituted(&self, symbol: &Symbol) -> Symbol {
        let mut symbol = symbol.clone();
        self.substitute(&mut symbol);
        symbol
    }

    pub fn substitute(&self, symbol: &mut Symbol) {
        let Some(argument) = self.replacement(symbol) else {
            return symbol.parts_mut().iter_mut().for_each(|part| self.substitute(part));
        };
        symbol.kind = argument.kind.clone();
        symbol.place = argument.place.clone();
        if symbol.binding == Binding::None {
            symbol.binding = argument.binding.clone();
        }
    }

    pub fn holds(&self, condition: &Condition) -> Result<bool, Fault> {
        let Condition { parameter, is_regex, is_negated, text, place } = condition;
        let argument = self.argument(parameter);
        let Some(Terminal::Literal(given)) = argument.and_then(Symbol::terminal) else {
            let message = format!("`{parameter}` is in a condition, so it must be given a string");
            return Err(Fault::new(argument.map_or(place, |argument| &argument.place), message));
        };
        if !is_regex {
            return Ok((given == text) != *is_negated);
        }
        let limit = thompson::Config::new().nfa_size_limit(Some(MAX_REGEX_SIZE));
        let regex = PikeVM::builder().thompson(limit).build(text);
        let regex = regex
            .map_err(|_| Fault::new(place, "this regular expression is wrong or too large"))?;
        Ok(regex.is_match(&mut regex.create_cache(), given) != *is_negated)
    }
}
