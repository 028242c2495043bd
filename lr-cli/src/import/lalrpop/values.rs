//! Which symbols have a value in lr.
//!
//! In LALRPOP all have: a keyword's is its token, and a production picks among them. In lr a
//! production passes up the one value that it has. So a terminal, or a rule whose type is inferred
//! or `()`, gets a value only if something reads that.

use super::ast::{Grammar, Kind, Rule, Symbol, Terminal, selected};
use super::bindings::{Bound, Reading};
use super::expansion::Expansion;
use super::lexicon::Lexicon;
use super::types::Types;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Holder<'g> {
    Terminal(&'g Terminal),
    Rule(&'g str),
    /// By its macro, and its place in that.
    Parameter(&'g str, usize),
    /// `!` and `()`, within another symbol. In a production, each use decides for itself.
    Error,
    Unit,
}

pub struct Values<'g> {
    valued: BTreeSet<Holder<'g>>,
    /// The parameters that some instance gives a value, read or not.
    given: BTreeSet<Holder<'g>>,
    /// By a group's rule and spelling, the symbols whose values must not count.
    dropped: BTreeMap<(&'g str, String), BTreeSet<usize>>,
    /// Whether a production reads its own `!`.
    reads_error: bool,
}

impl<'g> Values<'g> {
    pub fn new(
        grammar: &'g Grammar,
        expansion: &Expansion,
        types: &Types,
        lexicon: &'g Lexicon,
    ) -> Self {
        let (valued, given, dropped) = Default::default();
        let mut values = Self { valued, given, dropped, reads_error: false };
        let conversions = grammar.tokens.conversions.iter().filter(|it| !it.values.is_empty());
        let named =
            lexicon.patterns.iter().filter(|it| !it.is_plain()).flat_map(|it| &it.entry.terminal);
        values.valued.extend(conversions.map(|it| &it.terminal).chain(named).map(Holder::Terminal));
        let mut arguments = BTreeMap::<_, Vec<_>>::new();
        for (rule, symbol) in grammar.symbols() {
            let Kind::Rule(name, all) = &symbol.kind else { continue };
            for (at, argument) in all.iter().enumerate() {
                arguments.entry(Holder::Parameter(name, at)).or_default().push((rule, argument));
            }
        }
        values.follow_readers(grammar, types, &arguments);
        while let Some((&parameter, _)) = arguments.iter().find(|(parameter, all)| {
            !values.given.contains(parameter) && all.iter().any(|it| values.may_count(it.0, it.1))
        }) {
            values.given.insert(parameter);
        }
        values.find_dropped(grammar, expansion);
        values
    }

    fn follow_readers(
        &mut self,
        grammar: &'g Grammar,
        types: &Types,
        arguments: &BTreeMap<Holder<'g>, Vec<(&'g Rule, &'g Symbol)>>,
    ) {
        let (mut work, mut passed_up) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
        for rule in &grammar.rules {
            let of_type = types.of_rule(rule).filter(|it| !it.is_unit());
            let is_own = rule.declared.is_some()
                || rule.visibility.is_some()
                || rule.productions.iter().any(|it| it.action.is_some());
            work.extend((is_own && of_type.is_some()).then_some(Holder::Rule(&rule.name)));
            let sources = passed_up.entry(Holder::Rule(&rule.name)).or_default();
            sources.extend(
                of_type.iter().flat_map(|it| it.parameters()).filter_map(|it| parameter(rule, it)),
            );
            for production in &rule.productions {
                let symbols = &production.symbols;
                let (read, holders) = match &production.action {
                    None if of_type.is_none() => continue,
                    None => (selected(symbols), &mut *sources),
                    Some(action) => {
                        let readings =
                            Bound::new(symbols, &action.code.text, &[]).readings(symbols);
                        (
                            (0..symbols.len())
                                .filter(|&at| readings[at] == Reading::Value)
                                .collect(),
                            &mut work,
                        )
                    }
                };
                for symbol in read.into_iter().map(|at| &symbols[at]) {
                    match &symbol.kind {
                        Kind::Error => self.reads_error = true,
                        Kind::Group(all) if all.is_empty() => {}
                        // The action can spell it out.
                        Kind::Terminal(Terminal::Literal(_)) if grammar.has_lexer() => {}
                        _ => collect(rule, symbol, holders),
                    }
                }
            }
        }
        while let Some(holder) = work.pop() {
            if self.valued.insert(holder) {
                work.extend(passed_up.get(&holder).into_iter().flatten());
                let arguments = arguments.get(&holder).into_iter().flatten();
                arguments.for_each(|(rule, argument)| collect(rule, argument, &mut work));
            }
        }
    }

    /// Groups that are one to LALRPOP must be one to lr, or two lists of them could conflict.
    fn find_dropped(&mut self, grammar: &'g Grammar, expansion: &Expansion) {
        let (mut groups, mut shared) = (BTreeMap::new(), BTreeMap::<_, BTreeSet<usize>>::new());
        for (rule, group) in grammar.symbols().filter(|it| matches!(it.1.kind, Kind::Group(_))) {
            let (key, kept) =
                ((rule.name.as_str(), group.kind.to_string()), selected(group.parts()));
            let is_dropped =
                |at: &usize| !kept.contains(at) && self.may_count(rule, &group.parts()[*at]);
            let own = (0..group.parts().len()).filter(is_dropped).collect();
            self.dropped.insert(key.clone(), own);
            let names =
                expansion.instances(rule).map(|it| it.1.substituted(group).kind.to_string());
            groups.insert(key, Vec::from_iter(names));
        }
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (own, names) in self.dropped.values_mut().zip(groups.values()) {
                for name in names {
                    let theirs = shared.entry(name).or_default();
                    has_grown |= own != theirs;
                    theirs.extend(&*own);
                    own.extend(&*theirs);
                }
            }
        }
    }

    /// Whether `symbol` of `rule` has a value in some instance.
    pub fn may_count(&self, rule: &Rule, symbol: &Symbol) -> bool {
        let mut holders = Vec::new();
        collect(rule, symbol, &mut holders);
        has_marker(symbol)
            || holders.iter().any(|it| self.valued.contains(it) || self.given.contains(it))
    }

    pub fn terminal_has_value(&self, terminal: &Terminal) -> bool {
        self.valued.contains(&Holder::Terminal(terminal))
    }

    pub fn rule_has_value(&self, rule: &Rule) -> bool {
        self.valued.contains(&Holder::Rule(&rule.name))
    }

    pub fn inner_error_has_value(&self) -> bool {
        self.valued.contains(&Holder::Error)
    }

    pub fn inner_unit_has_value(&self) -> bool {
        self.valued.contains(&Holder::Unit)
    }

    /// Whether any `!` is read.
    pub fn needs_recovery(&self) -> bool {
        self.reads_error || self.inner_error_has_value()
    }

    pub fn is_dropped(&self, rule: &Rule, group: &Symbol, at: usize) -> bool {
        self.dropped.get(&(&rule.name, group.kind.to_string())).is_some_and(|it| it.contains(&at))
    }

    pub fn drops_any(&self) -> bool {
        self.dropped.values().any(|places| !places.is_empty())
    }
}

fn parameter<'g>(rule: &'g Rule, name: &str) -> Option<Holder<'g>> {
    Some(Holder::Parameter(&rule.name, rule.parameters.iter().position(|it| it == name)?))
}

/// Adds what the value of `symbol` is made of.
fn collect<'g>(rule: &'g Rule, symbol: &'g Symbol, holders: &mut Vec<Holder<'g>>) {
    match &symbol.kind {
        Kind::Terminal(terminal) => holders.push(Holder::Terminal(terminal)),
        Kind::Rule(name, _) => holders.push(Holder::Rule(name)),
        Kind::Parameter(name) => holders.extend(parameter(rule, name)),
        Kind::Error => holders.push(Holder::Error),
        Kind::Group(all) if all.is_empty() => holders.push(Holder::Unit),
        Kind::Group(all) => {
            selected(all).into_iter().for_each(|at| collect(rule, &all[at], holders))
        }
        Kind::Repeat(inner, _) => collect(rule, inner, holders),
        Kind::Marker(_) => {}
    }
}

/// Whether a position is part of its value.
fn has_marker(symbol: &Symbol) -> bool {
    match &symbol.kind {
        Kind::Group(all) => selected(all).into_iter().any(|at| has_marker(&all[at])),
        Kind::Repeat(inner, _) => has_marker(inner),
        other => matches!(other, Kind::Marker(_)),
    }
}
