//! Which symbols have a value in lr.
//!
//! In LALRPOP all have: a keyword's is its token, and a production picks among them. In lr a
//! production passes up the one value that it has. So a terminal, or a rule whose type is inferred
//! or `()`, gets a value only if something reads that.

use super::ast::{Grammar, Kind, Rule, Symbol, Terminal, selected};
use super::bindings::{Bound, Reading};
use super::expansion::Expansion;
use super::lexicon::Lexicon;
use super::types::{Inferred, Types};
use std::collections::{BTreeMap, BTreeSet};

/// Something that may have a value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Holder<'g> {
    Terminal(&'g Terminal),
    Rule(&'g str),
    /// By its macro and its index.
    Parameter(&'g str, usize),
    /// `!` and `()`, within another symbol. In a production, each use decides for itself.
    Error,
    Unit,
}

/// The arguments that each parameter is given, with the rules in which they stand.
type Arguments<'g> = BTreeMap<Holder<'g>, Vec<(&'g Rule, &'g Symbol)>>;

#[derive(Default)]
pub struct Values<'g> {
    /// What has a value in lr.
    valued: BTreeSet<Holder<'g>>,
    /// The parameters that some instance gives a value, read or not.
    given: BTreeSet<Holder<'g>>,
    /// By a group's rule and spelling, the symbols whose values must be left out of its tuple.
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
        let mut values = Self::default();
        let conversions = grammar.tokens.conversions.iter().filter(|own| !own.values.is_empty());
        let named = lexicon.patterns.iter().filter(|pattern| !pattern.is_plain());
        let named = named.flat_map(|pattern| &pattern.entry.terminal);
        let terminals = conversions.map(|own| &own.terminal).chain(named);
        values.valued.extend(terminals.map(Holder::Terminal));
        let mut arguments = Arguments::new();
        for (rule, symbol) in grammar.symbols() {
            let Kind::Rule(name, all) = &symbol.kind else { continue };
            for (at, argument) in all.iter().enumerate() {
                arguments.entry(Holder::Parameter(name, at)).or_default().push((rule, argument));
            }
        }
        values.follow_readers(grammar, types, &arguments);
        while let Some((&parameter, _)) = arguments.iter().find(|(parameter, all)| {
            !values.given.contains(parameter)
                && all.iter().any(|(rule, argument)| values.may_have_value(rule, argument))
        }) {
            values.given.insert(parameter);
        }
        values.find_dropped(grammar, expansion);
        values
    }

    /// Gives a value to all that an action reads or an entry point returns, and to whatever those
    /// values are made of.
    fn follow_readers(&mut self, grammar: &'g Grammar, types: &Types, arguments: &Arguments<'g>) {
        let mut work = Vec::new();
        let mut passed_up = BTreeMap::<_, Vec<_>>::new();
        for rule in &grammar.rules {
            let of_type = types.of_rule(rule).filter(|own| !own.is_unit());
            let is_own = rule.declared.is_some()
                || rule.visibility.is_some()
                || rule.productions.iter().any(|production| production.action.is_some());
            work.extend((is_own && of_type.is_some()).then_some(Holder::Rule(&rule.name)));
            let sources = passed_up.entry(Holder::Rule(&rule.name)).or_default();
            let parameters = of_type.iter().flat_map(Inferred::parameters);
            sources.extend(parameters.filter_map(|name| parameter(rule, name)));
            for production in &rule.productions {
                let symbols = &production.symbols;
                let (read, holders) = match &production.action {
                    None if of_type.is_none() => continue,
                    None => (selected(symbols), &mut *sources),
                    Some(action) => {
                        let bound = Bound::new(symbols, &action.code.text, &[]);
                        let readings = bound.readings(symbols);
                        let is_read = |&at: &usize| readings[at] == Reading::Value;
                        ((0..symbols.len()).filter(is_read).collect(), &mut work)
                    }
                };
                for symbol in read.into_iter().map(|at| &symbols[at]) {
                    match &symbol.kind {
                        Kind::Error => self.reads_error = true,
                        Kind::Group(all) if all.is_empty() => {}
                        // The action gets the literal's text as a constant.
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

    /// Finds the symbols of each group that need `drop<…>`. Groups that are the same to LALRPOP
    /// must drop the same symbols, or lr would make two rules for lists of them, which could
    /// conflict.
    fn find_dropped(&mut self, grammar: &'g Grammar, expansion: &Expansion) {
        let mut groups = BTreeMap::new();
        let mut shared = BTreeMap::<_, BTreeSet<usize>>::new();
        for (rule, group) in
            grammar.symbols().filter(|(_, symbol)| matches!(symbol.kind, Kind::Group(_)))
        {
            let key = (rule.name.as_str(), group.kind.to_string());
            let kept = selected(group.parts());
            let is_dropped =
                |at: &usize| !kept.contains(at) && self.may_have_value(rule, &group.parts()[*at]);
            let own = (0..group.parts().len()).filter(is_dropped).collect();
            self.dropped.insert(key.clone(), own);
            groups.insert(key, expansion.spellings(rule, group));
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
    pub fn may_have_value(&self, rule: &Rule, symbol: &Symbol) -> bool {
        let mut holders = Vec::new();
        collect(rule, symbol, &mut holders);
        let has_value = |holder| self.valued.contains(holder) || self.given.contains(holder);
        has_marker(symbol) || holders.iter().any(has_value)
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
        self.dropped
            .get(&(&rule.name, group.kind.to_string()))
            .is_some_and(|indices| indices.contains(&at))
    }

    pub fn drops_any(&self) -> bool {
        self.dropped.values().any(|places| !places.is_empty())
    }
}

fn parameter<'g>(rule: &'g Rule, name: &str) -> Option<Holder<'g>> {
    Some(Holder::Parameter(&rule.name, rule.parameters.iter().position(|own| own == name)?))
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
