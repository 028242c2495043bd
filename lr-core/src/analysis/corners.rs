//! Which symbols can stand at the left and right ends of a rule, its *corners*. That tells how one
//! production can go on where another ends.

use super::first::add_first;
use super::{Nullable, first_sets, reachable_rules};
use crate::bitset::BitSet;
use crate::grammar::{Dotted, Grammar, ProductionId, RuleId, Symbol, TerminalId, TerminalSet};
use crate::graph::{self, Graph};
use crate::id::IdVec;
use std::cell::OnceCell;

/// How a production that can go on is related to one that can end at the same place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Continuation {
    /// The first is a longer form of the second, as an `if` with `else` is of one without.
    Clause,
    /// The first makes the second's last operand larger, as `e • "*" e` does for `e "+" e •`.
    Operator,
}

/// The corners of all the rules.
pub struct Corners<'g> {
    /// The grammar.
    pub grammar: &'g Grammar,
    /// Its nullable rules.
    pub nullable: Nullable,
    /// For each rule, the terminals that it can begin with.
    pub first: IdVec<RuleId, TerminalSet>,
    /// From a rule to those that are a production of it by themselves.
    units: Graph<RuleId>,
    kinds: IdVec<RuleId, OnceCell<BitSet<RuleId>>>,
    /// From a rule to those that have a production which can end with it.
    ended: Graph<RuleId>,
    /// The places right after each rule, in the productions that are in use.
    places: IdVec<RuleId, Vec<Dotted>>,
}

impl<'g> Corners<'g> {
    /// Analyses `grammar`.
    pub fn new(grammar: &'g Grammar) -> Self {
        let nullable = Nullable::new(grammar);
        let reachable = reachable_rules(grammar);
        let mut units = grammar.units();
        // A copy that a restriction has made is the same kind of thing as its original.
        for (id, rule) in grammar.rules.iter().filter(|(id, rule)| rule.original != *id) {
            units[id].push(rule.original);
            units[rule.original].push(id);
        }
        let mut ended = grammar.rules.map(|_| Vec::new());
        let mut places = grammar.rules.map(|_| Vec::new());
        for (id, production) in grammar.productions.iter() {
            let mut is_last = true;
            for (index, &symbol) in production.symbols.iter().enumerate().rev() {
                if let Some(rule) = symbol.rule().filter(|_| reachable.contains(production.rule)) {
                    places[rule].push(Dotted { production: id, dot: index + 1 });
                    ended[rule].extend(is_last.then_some(production.rule));
                }
                is_last &= nullable.symbol(symbol);
            }
        }
        let first = first_sets(grammar, &nullable);
        let kinds = units.map(|_| OnceCell::new());
        Self { grammar, first, nullable, units, kinds, ended, places }
    }

    /// Whether `symbols` can begin with `terminal`.
    pub fn begins(&self, symbols: &[Symbol], terminal: TerminalId) -> bool {
        let terminal = self.grammar.base(terminal);
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(first) => return first == terminal,
                Symbol::Rule(rule) if self.first[rule].contains(terminal) => return true,
                Symbol::Rule(rule) if !self.nullable.rule(rule) => return false,
                Symbol::Rule(_) => {}
            }
        }
        false
    }

    /// The terminals that `symbols` can begin with.
    pub fn first_of(&self, symbols: &[Symbol]) -> TerminalSet {
        let mut first = self.grammar.no_terminals();
        add_first(&mut first, &self.first, self.nullable.leading(symbols));
        self.grammar.with_variants(first)
    }

    /// The rules among `symbols` that only nullable ones follow.
    pub fn last_rules(&self, symbols: &[Symbol]) -> impl Iterator<Item = RuleId> {
        let last_solid = symbols.iter().rposition(|&symbol| !self.nullable.symbol(symbol));
        symbols[last_solid.unwrap_or(0)..].iter().filter_map(|symbol| symbol.rule())
    }

    /// Whether `outer` is `inner`, or derives it through unit productions.
    pub fn is_a(&self, inner: RuleId, outer: RuleId) -> bool {
        inner == outer || self.kinds_of(outer).contains(inner)
    }

    /// Whether `inner` is `outer`, a part of it, or used as nothing but a production of it.
    pub fn is_only_a(&self, inner: RuleId, outer: RuleId) -> bool {
        let is_unit = |place: &Dotted| {
            let production = &self.grammar.productions[place.production];
            production.rule == outer && production.symbols.len() == 1
        };
        self.grammar.is_same_rule(inner, outer) || self.places[inner].iter().all(is_unit)
    }

    /// `rule`, and the rules that it derives by themselves.
    pub fn kinds_of(&self, rule: RuleId) -> &BitSet<RuleId> {
        let units = |rule| self.units[rule].iter().copied();
        self.kinds[rule].get_or_init(|| graph::reachable(self.units.len(), [rule], units))
    }

    /// `rule`, and the rules that can end with it.
    pub fn ending_with(&self, rule: RuleId) -> BitSet<RuleId> {
        graph::reachable(self.ended.len(), [rule], |rule| self.ended[rule].iter().copied())
    }

    /// The places where a `rule` can just have ended, and more is to come.
    pub fn followers(&self, rule: RuleId) -> Vec<Dotted> {
        let mut followers = Vec::new();
        for rule in self.ending_with(rule).iter() {
            followers.extend_from_slice(&self.places[rule]);
        }
        followers.retain(|&place| !self.grammar.after(place).is_empty());
        followers
    }

    /// The [`followers`](Self::followers) of `rule` at which `terminal` can come next.
    pub fn followers_on(&self, rule: RuleId, terminal: TerminalId) -> Vec<Dotted> {
        let mut followers = self.followers(rule);
        followers.retain(|&place| self.begins(self.grammar.after(place), terminal));
        followers
    }

    /// How the item `continuing` is related to the item `ending`. Both must be in one state's kernel.
    pub fn continuation(&self, ending: Dotted, continuing: Dotted) -> Option<Continuation> {
        let [own, other] = [ending, continuing].map(|place| self.grammar.rule_at(place));
        if self.grammar.rules[own].original == self.grammar.rules[other].original
            && ending.dot == continuing.dot
        {
            return Some(Continuation::Clause);
        }
        let operand = self.grammar.before(ending).last()?.rule()?;
        (continuing.dot == 1 && self.is_a(other, operand)).then_some(Continuation::Operator)
    }

    /// Whether what `ending` makes can be the left operand of `continuing`, or of the same production in
    /// another instance of their template.
    pub fn can_resume(&self, ending: Dotted, continuing: Dotted) -> bool {
        let grammar = self.grammar;
        let rule = grammar.rule_at(ending);
        let written = grammar.productions[continuing.production].written;
        let is_left_recursive = |production: ProductionId| {
            let first = grammar.productions[production].symbols.first();
            first.and_then(|first| first.rule()).is_some_and(|first| self.is_a(rule, first))
        };
        grammar.is_same_rule(rule, grammar.rule_at(continuing))
            || is_left_recursive(continuing.production)
            || (grammar.rules[rule].productions.iter())
                .any(|&id| grammar.productions[id].written == written && is_left_recursive(id))
    }
}
