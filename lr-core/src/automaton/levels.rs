//! What the levels of a rule say about the contests of a state.
//!
//! Each item that a reduction ends is set against each that could go on. The levels decide only if
//! every such pair agrees. Lookaheads play no part, so the outcome is the same with every algorithm.

use super::step_items::StepItems;
use super::{Automaton, State};
use crate::analysis::{Continuation, Corners, Inclusion};
use crate::budget::Budget;
use crate::grammar::{Associativity, Dotted, Grammar, ProductionId, RuleKind, TerminalId};
use crate::precedence::{LevelOutcome, LevelOutcomes, Outcome, compare};
use std::cmp::Ordering;

/// The steps for proving that one longer form loses no sentence.
const PROOF_STEPS: usize = 20_000;

/// The levels of a grammar, which cost nothing if it has none.
pub struct Levels<'g>(Option<Corners<'g>>);

impl<'g> Levels<'g> {
    /// Analyses `grammar`, if it has levels.
    pub fn new(grammar: &'g Grammar) -> Self {
        Self((!grammar.rule_levels.is_empty()).then(|| Corners::new(grammar)))
    }

    /// The levels in `state`, if it has a reduction and an item with a level.
    pub fn at(&self, automaton: &Automaton, state: &State) -> Option<StateLevels<'_>> {
        let corners = self.0.as_ref().filter(|_| !state.reductions.is_empty())?;
        let production = |&item| &corners.grammar.productions[automaton.items[item].production];
        let has_level = state.kernel.iter().any(|item| production(item).rule_level.is_some());
        let step_items = has_level.then(|| StepItems::new(corners, &automaton.items, state))?;
        let rule = |place: &Dotted| corners.grammar.definition(place.production);
        let is_one_rule = step_items.kernel.windows(2).all(|pair| rule(&pair[0]) == rule(&pair[1]));
        Some(StateLevels { corners, step_items, is_one_rule })
    }
}

/// The levels in one state.
pub struct StateLevels<'s> {
    corners: &'s Corners<'s>,
    step_items: StepItems,
    /// Whether all the kernel items are of one rule as written, as is usual.
    is_one_rule: bool,
}

impl StateLevels<'_> {
    /// Decides each of `reductions` against the shift of `terminal`, where levels can. It adds the work
    /// done to `steps`.
    pub fn by_levels(
        &self,
        terminal: TerminalId,
        reductions: impl Iterator<Item = ProductionId>,
        steps: &mut usize,
    ) -> LevelOutcomes {
        let mut by_levels = LevelOutcomes::default();
        for production in reductions {
            if self.step_items.goes_on(production, terminal) {
                by_levels.going_on.push(production);
                continue;
            }
            let ending = self.step_items.ending(production);
            let pairs = ending
                .iter()
                .flat_map(|&a| self.step_items.continuing(terminal).iter().map(move |&b| (a, b)));
            let mut all = pairs.map(|(ending, continuing)| {
                self.level_outcome(ending, continuing, terminal, steps)
            });
            if let Some(Some(first)) = all.next()
                && all.all(|other| other.is_some_and(|other| other.outcome == first.outcome))
            {
                by_levels.ending.push((production, first));
            }
        }
        if by_levels.ending.is_empty() { LevelOutcomes::default() } else { by_levels }
    }

    fn level_outcome(
        &self,
        ending: Dotted,
        continuing: Dotted,
        terminal: TerminalId,
        steps: &mut usize,
    ) -> Option<LevelOutcome> {
        *steps += 1;
        let grammar = self.corners.grammar;
        let kind = self.corners.continuation(ending, continuing)?;
        // A list goes on as a part of the production that it stands in.
        let (continuing, kind) = match grammar.rules[grammar.rule_at(continuing)].kind {
            RuleKind::List => (ending, Continuation::Clause),
            _ => (continuing, kind),
        };
        let [own, other] = [ending, continuing].map(|place| &grammar.productions[place.production]);
        let levels = [own.rule_level?, other.rule_level?];
        if grammar.definition(ending.production) != grammar.definition(continuing.production) {
            return None;
        }
        let order = levels[1].cmp(&levels[0]);
        let tie = grammar.rule_levels[levels[0]].associativity;
        let outcome = match (kind, compare(order, tie)?) {
            // To end first would leave the longer form no use, whatever the levels are.
            (Continuation::Clause, _) => {
                let is_asked_for = own.written == other.written
                    || (order, tie) == (Ordering::Equal, Associativity::Right);
                (is_asked_for || self.is_lossless(ending, terminal, steps))
                    .then_some(Outcome::GoOn)?
            }
            (Continuation::Operator, Outcome::GoOn) => Outcome::GoOn,
            (Continuation::Operator, outcome) => (self.is_own_operand(ending, steps)
                && self.corners.can_resume(ending, continuing))
            .then_some(outcome)?,
        };
        Some(LevelOutcome { outcome, levels })
    }

    fn is_lossless(&self, ending: Dotted, terminal: TerminalId, steps: &mut usize) -> bool {
        let inclusion =
            Inclusion::new(self.corners, ending, self.step_items.continuing(terminal), terminal);
        let followers = self.corners.followers(self.corners.grammar.rule_at(ending));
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
        *steps += self.step_items.kernel.len() / 4;
        let grammar = self.corners.grammar;
        self.step_items.kernel.iter().all(|&other| {
            grammar.definition(other.production) == grammar.definition(ending.production)
                || self.corners.continuation(ending, other).is_some()
        })
    }
}
