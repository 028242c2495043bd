//! The places at which a terminal can follow a rule, in the parser as it is settled so far.
//!
//! If statements need no `;`, then `a * b - c` could be `a * b` and a statement `- c`. But once
//! `#[prefer(shift)]` keeps an expression from ending before `-`, the parser never gets to that
//! statement, and the order of `*` and `-` cannot lose it.

use crate::bitset::BitSet;
use crate::conflicts::Contest;
use crate::explain::subject::Subject;
use crate::grammar::{Dotted, RuleId, TerminalId};
use crate::graph::{self, Graph};
use crate::ordered::OrderedMap;

pub struct Followers<'f> {
    subject: &'f Subject<'f>,
    /// For each terminal, the result of [`enclosing_rules`].
    enclosing: OrderedMap<TerminalId, Graph<RuleId>>,
    places: OrderedMap<(RuleId, TerminalId), Vec<Dotted>>,
}

impl<'f> Followers<'f> {
    pub fn new(subject: &'f Subject<'f>) -> Self {
        Self { subject, enclosing: OrderedMap::new(), places: OrderedMap::new() }
    }

    /// The places that can read `terminal` after a `rule` has ended.
    pub fn on(&mut self, rule: RuleId, terminal: TerminalId) -> &[Dotted] {
        let subject = self.subject;
        self.places.entry((rule, terminal)).or_insert_with(|| {
            let enclosing = &*self
                .enclosing
                .entry(terminal)
                .or_insert_with(|| enclosing_rules(subject, terminal));
            let ended =
                graph::reachable(enclosing.len(), [rule], |rule| enclosing[rule].iter().copied());
            let mut places = subject.edges.followers_on(rule, terminal);
            places.retain(|&place| {
                let before = subject.grammar.before(place).last().and_then(|last| last.rule());
                before.is_some_and(|before| ended.contains(before))
            });
            places
        })
    }
}

/// From a rule to those that can end with it, by a production that some state still reduces before
/// `terminal`.
fn enclosing_rules(subject: &Subject<'_>, terminal: TerminalId) -> Graph<RuleId> {
    let Subject { grammar, automaton, contests, edges, .. } = subject;
    let mut reduced = BitSet::new(grammar.productions.len());
    for (id, state) in automaton.states.iter() {
        for production in state.reductions_on(terminal) {
            let contest = Contest::find(contests, id, terminal);
            if contest.is_none_or(|contest| contest.settlement.reductions.contains(&production)) {
                reduced.insert(production);
            }
        }
    }
    let mut enclosing = grammar.rules.map(|_| Vec::new());
    for production in reduced.iter().map(|id| &grammar.productions[id]) {
        let symbols = &production.symbols;
        let last_solid = symbols.iter().rposition(|&symbol| !edges.nullable.symbol(symbol));
        for last in symbols[last_solid.unwrap_or(0)..].iter().filter_map(|symbol| symbol.rule()) {
            enclosing[last].push(production.rule);
        }
    }
    enclosing
}
