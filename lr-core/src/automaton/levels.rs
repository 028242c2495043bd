//! What the levels of a rule say about the contests of a state.
//!
//! The actions are put down to the kernel items that they serve. A shift *goes on* with the items
//! whose rest can begin with the terminal, and so does an empty reduction on the way to it. Any
//! other reduction *ends* an item. The levels decide only if every such pair agrees. All this
//! depends on the LR(0) state alone, so it is the same with every algorithm.

use super::{Automaton, Items, State};
use crate::analysis::{Edges, Going, Inclusion};
use crate::budget::Budget;
use crate::grammar::{
    Associativity, Dotted, Grammar, ProductionId, RuleId, RuleKind, Symbol, TerminalId,
};
use crate::graph;
use crate::precedence::{Outcome, Ruling, Rulings, compare};
use std::cmp::Ordering;
use std::collections::BTreeMap;

/// The steps for proving that one longer form loses no sentence.
const PROOF_STEPS: usize = 20_000;

/// The kernel items that the actions of one state serve.
pub struct Claims<'c> {
    edges: &'c Edges<'c>,
    /// All the kernel items.
    pub kernel: Vec<Dotted>,
    going: BTreeMap<TerminalId, Vec<Dotted>>,
    /// Each empty production, with the items that it can be the next step of.
    empties: BTreeMap<ProductionId, Vec<Dotted>>,
}

impl<'c> Claims<'c> {
    /// Those of `state`.
    pub fn new(edges: &'c Edges<'c>, items: &Items, state: &State) -> Self {
        let grammar = edges.grammar;
        let kernel: Vec<_> = state.kernel.iter().map(|&item| items[item].place()).collect();
        let mut going = BTreeMap::<_, Vec<_>>::new();
        for &place in &kernel {
            for terminal in edges.first_of(grammar.after(place)).iter() {
                going.entry(terminal).or_default().push(place);
            }
        }
        let mut empties = BTreeMap::<_, Vec<_>>::new();
        if state.reductions.iter().any(|it| grammar.productions[it.production].symbols.is_empty()) {
            for item in items.closure(grammar, &state.kernel) {
                let next = items[item].next.and_then(Symbol::rule);
                for empty in next.into_iter().flat_map(|rule| first_empties(edges, rule)) {
                    empties.entry(empty).or_default().push(items[item].place());
                }
            }
        }
        Self { edges, kernel, going, empties }
    }

    /// The kernel items that can go on with `terminal`.
    pub fn going(&self, terminal: TerminalId) -> &[Dotted] {
        self.going.get(&terminal).map_or(&[], Vec::as_slice)
    }

    /// Whether `production` is an empty one after which `terminal` can be shifted.
    pub fn goes_on(&self, production: ProductionId, terminal: TerminalId) -> bool {
        let leads_on = |&place| self.edges.begins(&self.edges.grammar.after(place)[1..], terminal);
        self.empties.get(&production).is_some_and(|places| places.iter().any(leads_on))
    }

    /// The kernel items that reducing by `production` can end.
    pub fn ending(&self, production: ProductionId) -> Vec<Dotted> {
        let Edges { grammar, nullable, .. } = self.edges;
        let Some(places) = self.empties.get(&production) else {
            return vec![grammar.end_of(production)];
        };
        let can_end = |place: &Dotted| {
            self.kernel.binary_search(place).is_ok() && nullable.all(grammar.after(*place))
        };
        places.iter().copied().filter(can_end).collect()
    }

    /// What levels say on `terminal` about `reductions`. The `steps` grow by what that takes.
    pub fn rulings(
        &self,
        terminal: TerminalId,
        reductions: impl Iterator<Item = ProductionId>,
        steps: &mut usize,
    ) -> Rulings {
        let mut rulings = Rulings::default();
        for production in reductions {
            if self.goes_on(production, terminal) {
                rulings.going_on.push(production);
                continue;
            }
            let ending = self.ending(production);
            let pairs =
                ending.iter().flat_map(|&a| self.going(terminal).iter().map(move |&b| (a, b)));
            let mut all = pairs.map(|(ending, going)| self.ruling(ending, going, terminal, steps));
            if let Some(Some(first)) = all.next()
                && all.all(|other| other.is_some_and(|other| other.outcome == first.outcome))
            {
                rulings.ending.push((production, first));
            }
        }
        if rulings.ending.is_empty() { Rulings::default() } else { rulings }
    }

    fn ruling(
        &self,
        ending: Dotted,
        going: Dotted,
        terminal: TerminalId,
        steps: &mut usize,
    ) -> Option<Ruling> {
        *steps += 1;
        let grammar = self.edges.grammar;
        let kind = self.edges.going(ending, going)?;
        // A list goes on as a part of the production that it stands in.
        let (going, kind) = match grammar.rules[grammar.rule_at(going)].kind {
            RuleKind::List => (ending, Going::Clause),
            _ => (going, kind),
        };
        let [own, other] = [ending, going].map(|place| &grammar.productions[place.production]);
        let levels = [own.rule_level?, other.rule_level?];
        if grammar.definition(ending.production) != grammar.definition(going.production) {
            return None;
        }
        let (order, tie) =
            (levels[1].cmp(&levels[0]), grammar.rule_levels[levels[0]].associativity);
        let outcome = match (kind, compare(order, tie)?) {
            // To end first would leave the longer form no use, whatever the levels are.
            (Going::Clause, _) => {
                let is_asked_for = own.written == other.written
                    || (order, tie) == (Ordering::Equal, Associativity::Right);
                (is_asked_for || self.is_lossless(ending, terminal, steps))
                    .then_some(Outcome::GoOn)?
            }
            (Going::Operator, Outcome::GoOn) => Outcome::GoOn,
            (Going::Operator, outcome) => {
                *steps += self.kernel.len() / 16;
                (self.is_own_operand(ending) && self.can_resume(ending, going))
                    .then_some(outcome)?
            }
        };
        Some(Ruling { outcome, levels })
    }

    fn is_lossless(&self, ending: Dotted, terminal: TerminalId, steps: &mut usize) -> bool {
        let inclusion = Inclusion::new(self.edges, ending, self.going(terminal), terminal);
        let followers = self.edges.followers(self.edges.grammar.rule_at(ending));
        let mut budget = Budget(PROOF_STEPS);
        let is_proved = followers.iter().all(|&follower| inclusion.covers(follower, &mut budget));
        *steps += followers.len() + PROOF_STEPS - budget.0;
        is_proved
    }

    /// Whether no other rule is waiting for the operand that `ending` would take.
    fn is_own_operand(&self, ending: Dotted) -> bool {
        let grammar = self.edges.grammar;
        self.kernel.iter().all(|&other| {
            grammar.definition(other.production) == grammar.definition(ending.production)
                || self.edges.going(ending, other).is_some()
        })
    }

    /// Whether what `ending` makes can be the left operand of `going`, or of the same production in
    /// another instance of their template.
    pub fn can_resume(&self, ending: Dotted, going: Dotted) -> bool {
        let grammar = self.edges.grammar;
        let (rule, written) =
            (grammar.rule_at(ending), grammar.productions[going.production].written);
        let is_left_recursive = |production: ProductionId| {
            let first = grammar.productions[production].symbols.first();
            first.and_then(|first| first.rule()).is_some_and(|first| self.edges.is_a(rule, first))
        };
        grammar.is_same_rule(rule, grammar.rule_at(going))
            || is_left_recursive(going.production)
            || (grammar.rules[rule].productions.iter())
                .any(|&id| grammar.productions[id].written == written && is_left_recursive(id))
    }
}

/// The empty productions that can be the first step in deriving nothing from `rule`.
fn first_empties(Edges { grammar, nullable, .. }: &Edges<'_>, rule: RuleId) -> Vec<ProductionId> {
    let mut empties = Vec::new();
    graph::reachable(grammar.rules.len(), nullable.rule(rule).then_some(rule), |rule| {
        let mut firsts = Vec::new();
        for &id in &grammar.rules[rule].productions {
            match &*grammar.productions[id].symbols {
                [] => empties.push(id),
                symbols if nullable.all(symbols) => firsts.extend(symbols[0].rule()),
                _ => {}
            }
        }
        firsts
    });
    empties
}

/// The levels of a grammar, which cost nothing if it has none.
pub struct Levels<'g>(Option<Edges<'g>>);

impl<'g> Levels<'g> {
    /// Those of `grammar`.
    pub fn new(grammar: &'g Grammar) -> Self {
        Self((!grammar.rule_levels.is_empty()).then(|| Edges::new(grammar)))
    }

    /// The claims in `state`, if levels can say anything there.
    pub fn claims(&self, automaton: &Automaton, state: &State) -> Option<Claims<'_>> {
        let edges = self.0.as_ref().filter(|_| !state.reductions.is_empty())?;
        let production = |&item| &edges.grammar.productions[automaton.items[item].production];
        let has_level = state.kernel.iter().any(|item| production(item).rule_level.is_some());
        has_level.then(|| Claims::new(edges, &automaton.items, state))
    }
}
