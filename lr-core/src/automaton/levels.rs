//! What the levels of a rule say about the contests of a state.
//!
//! Each item that a reduction ends is set against each that could go on. The levels decide only if
//! every such pair agrees. Lookaheads play no part, so the outcome is the same with every algorithm.

use super::claims::Claims;
use super::{Automaton, State};
use crate::analysis::{Edges, Going, Inclusion};
use crate::budget::Budget;
use crate::grammar::{Associativity, Dotted, Grammar, ProductionId, RuleKind, TerminalId};
use crate::precedence::{Outcome, Ruling, Rulings, compare};
use std::cmp::Ordering;

/// The steps for proving that one longer form loses no sentence.
const PROOF_STEPS: usize = 20_000;

/// The levels of a grammar, which cost nothing if it has none.
pub struct Levels<'g>(Option<Edges<'g>>);

impl<'g> Levels<'g> {
    /// Those of `grammar`.
    pub fn new(grammar: &'g Grammar) -> Self {
        Self((!grammar.rule_levels.is_empty()).then(|| Edges::new(grammar)))
    }

    /// Those of `state`, if they can say anything there.
    pub fn at(&self, automaton: &Automaton, state: &State) -> Option<StateLevels<'_>> {
        let edges = self.0.as_ref().filter(|_| !state.reductions.is_empty())?;
        let production = |&item| &edges.grammar.productions[automaton.items[item].production];
        let has_level = state.kernel.iter().any(|item| production(item).rule_level.is_some());
        let claims = has_level.then(|| Claims::new(edges, &automaton.items, state))?;
        let rule = |place: &Dotted| edges.grammar.definition(place.production);
        let is_one_rule = claims.kernel.windows(2).all(|pair| rule(&pair[0]) == rule(&pair[1]));
        Some(StateLevels { edges, claims, is_one_rule })
    }
}

/// The levels in one state.
pub struct StateLevels<'s> {
    edges: &'s Edges<'s>,
    claims: Claims,
    /// Whether all the kernel items are of one rule as written, as is usual.
    is_one_rule: bool,
}

impl StateLevels<'_> {
    /// What levels say on `terminal` about `reductions`. The `steps` grow by what that takes.
    pub fn rulings(
        &self,
        terminal: TerminalId,
        reductions: impl Iterator<Item = ProductionId>,
        steps: &mut usize,
    ) -> Rulings {
        let mut rulings = Rulings::default();
        for production in reductions {
            if self.claims.goes_on(production, terminal) {
                rulings.going_on.push(production);
                continue;
            }
            let ending = self.claims.ending(production);
            let pairs = ending
                .iter()
                .flat_map(|&a| self.claims.going(terminal).iter().map(move |&b| (a, b)));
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
            (Going::Operator, outcome) => (self.is_own_operand(ending, steps)
                && self.edges.can_resume(ending, going))
            .then_some(outcome)?,
        };
        Some(Ruling { outcome, levels })
    }

    fn is_lossless(&self, ending: Dotted, terminal: TerminalId, steps: &mut usize) -> bool {
        let inclusion = Inclusion::new(self.edges, ending, self.claims.going(terminal), terminal);
        let followers = self.edges.followers(self.edges.grammar.rule_at(ending));
        let mut budget = Budget(PROOF_STEPS);
        let is_proved = followers.iter().all(|&follower| inclusion.covers(follower, &mut budget));
        *steps += followers.len() + PROOF_STEPS - budget.0;
        is_proved
    }

    /// Whether no other rule is waiting for the operand that `ending` would take.
    fn is_own_operand(&self, ending: Dotted, steps: &mut usize) -> bool {
        if self.is_one_rule {
            return true;
        }
        *steps += self.claims.kernel.len() / 4;
        let grammar = self.edges.grammar;
        self.claims.kernel.iter().all(|&other| {
            grammar.definition(other.production) == grammar.definition(ending.production)
                || self.edges.going(ending, other).is_some()
        })
    }
}
