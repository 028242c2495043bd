//! The places at which a terminal can follow a rule, in the parser as it is settled so far.
//!
//! If statements need no `;`, then `a * b - c` could be `a * b` and a statement `- c`. But once
//! `#[prefer(shift)]` keeps an expression from ending before `-`, the parser never gets to that
//! statement, and the order of `*` and `-` cannot lose it.

use crate::subject::Subject;
use lr_core::automaton::Reduction;
use lr_core::conflicts::Contest;
use lr_core::grammar::{Dotted, ProductionId, RuleId, TerminalId, TerminalSet};
use lr_core::graph::{self, Graph};
use lr_core::id::IdVec;
use lr_core::ordered::OrderedMap;

pub struct Followers<'f> {
    subject: &'f Subject<'f>,
    /// The result of [`remaining_lookaheads`].
    remaining: IdVec<ProductionId, TerminalSet>,
    /// For each terminal, the result of [`enclosing_rules`].
    enclosing: OrderedMap<TerminalId, Graph<RuleId>>,
    places: OrderedMap<(RuleId, TerminalId), Vec<Dotted>>,
}

impl<'f> Followers<'f> {
    pub fn new(subject: &'f Subject<'f>) -> Self {
        let remaining = remaining_lookaheads(subject);
        Self { subject, remaining, enclosing: OrderedMap::new(), places: OrderedMap::new() }
    }

    /// Whether some state still reduces `production` before `terminal`.
    pub fn is_reduced(&self, production: ProductionId, terminal: TerminalId) -> bool {
        self.remaining[production].contains(terminal)
    }

    /// The productions that can end along with a `rule`, before `terminal`.
    pub fn reduced_after(&self, rule: RuleId, terminal: TerminalId) -> Vec<ProductionId> {
        let Subject { grammar, corners, .. } = self.subject;
        let ended = corners.ending_with(rule);
        let ends_along = |&id: &ProductionId| {
            self.is_reduced(id, terminal)
                && corners
                    .last_rules(&grammar.productions[id].symbols)
                    .any(|last| ended.contains(last))
        };
        grammar.productions.ids().filter(ends_along).collect()
    }

    /// The places that can read `terminal` after a `rule` has ended.
    pub fn on(&mut self, rule: RuleId, terminal: TerminalId) -> &[Dotted] {
        let subject = self.subject;
        self.places.entry((rule, terminal)).or_insert_with(|| {
            let enclosing = &*self.enclosing.entry(terminal).or_insert_with(|| {
                enclosing_rules(subject, |id| self.remaining[id].contains(terminal))
            });
            let ended =
                graph::reachable(enclosing.len(), [rule], |rule| enclosing[rule].iter().copied());
            let mut places = subject.corners.followers_on(rule, terminal);
            places.retain(|&place| {
                let before = subject.grammar.before(place).last().and_then(|last| last.rule());
                before.is_some_and(|before| ended.contains(before))
            });
            places
        })
    }
}

/// For each production, the terminals before which some state still reduces it.
fn remaining_lookaheads(subject: &Subject<'_>) -> IdVec<ProductionId, TerminalSet> {
    let Subject { grammar, automaton, contests, .. } = subject;
    let mut remaining = grammar.productions.map(|_| grammar.no_terminals());
    for (id, state) in automaton.states.iter() {
        for Reduction { production, mut lookahead } in state.reductions.iter().cloned() {
            for contest in Contest::all_of(contests, id) {
                if !contest.settlement.reductions.contains(&production) {
                    lookahead.remove(contest.terminal);
                }
            }
            remaining[production].union(&lookahead);
        }
    }
    remaining
}

/// From a rule to those that can end with it, by a production that `is_reduced`.
fn enclosing_rules(
    Subject { grammar, corners, .. }: &Subject<'_>,
    is_reduced: impl Fn(ProductionId) -> bool,
) -> Graph<RuleId> {
    let mut enclosing = grammar.rules.map(|_| Vec::new());
    for (_, production) in grammar.productions.iter().filter(|&(id, _)| is_reduced(id)) {
        for last in corners.last_rules(&production.symbols) {
            enclosing[last].push(production.rule);
        }
    }
    enclosing
}
