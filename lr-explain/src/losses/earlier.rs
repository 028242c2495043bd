//! Checking the proof of a fix against the contests that were settled before it.
//!
//! The proof gives a sentence another derivation, and that may need a step which is gone. Reading
//! `[ - a ] ! ;` as `- [ a ! ] ;` is no use if precedence never lets `"-" e` end before `;`. So
//! each earlier settlement that a new derivation can meet needs a proof too. That proof changes
//! the derivation again, and can meet further settlements.

use super::proofs::{Decision, Proofs};
use crate::subject::Subject;
use lr_core::analysis::Continuation;
use lr_core::budget::Budget;
use lr_core::conflicts::Contest;
use lr_core::diagnostic::Site;
use lr_core::grammar::{Dotted, ProductionId, Symbol, TerminalId};
use lr_core::ordered::OrderedSet;
use lr_core::precedence::{Settlement, Winner};

pub struct EarlierSettlements<'e> {
    pub subject: &'e Subject<'e>,
    /// The decisions of the fix.
    pub decisions: &'e [Decision],
    /// The contests that the fix changes, as they would be.
    pub changed: &'e [Contest],
}

impl EarlierSettlements<'_> {
    /// Whether the earlier settlements leave a derivation to each sentence that the fix regroups.
    /// The `proofs` are those of the fix, and have no open obligations.
    pub fn leave_a_reading(&self, mut proofs: Proofs<'_>, budget: &mut Budget) -> bool {
        let contests = self.subject.contests.iter();
        let mut waiting = Vec::from_iter(contests.filter(|old| self.is_settled(old)));
        let clauses = self.clauses();
        let mut regrouped = OrderedSet::new();
        let mut decisions = self.decisions.to_vec();
        while !decisions.is_empty() {
            regrouped.extend(proofs.regrouped(&std::mem::take(&mut decisions)));
            let met = waiting.extract_if(.., |old| self.can_meet(old, &regrouped, &proofs));
            for old in Vec::from_iter(met) {
                if !self.only_refuses_chains(old, &clauses) {
                    proofs.add(&self.unsettled(old), self.fixed(old), &mut decisions, budget);
                }
                if !proofs.is_proved() {
                    return false;
                }
            }
        }
        true
    }

    /// Whether a derivation can come to need a step that `old` has removed, when only the
    /// `regrouped` productions change their extent. Any other subtree keeps its steps, but may
    /// move to another state. That is harmless if the step is removed wherever the subtree stands.
    fn can_meet(&self, old: &Contest, regrouped: &OrderedSet<Site>, proofs: &Proofs<'_>) -> bool {
        let Subject { grammar, automaton, corners, .. } = self.subject;
        let step_items = self.subject.step_items(old.state);
        let is_regrouped = |id: ProductionId| regrouped.contains(&grammar.productions[id].site);
        let meets_reduction = |id: ProductionId| {
            is_regrouped(id)
                || step_items.ending(id).iter().any(|ending| is_regrouped(ending.production))
                || proofs.followers.is_reduced(id, old.terminal)
        };
        let meets_shift = |winner: ProductionId| {
            let is_unrelated =
                |place: Dotted| corners.continuation(grammar.end_of(winner), place).is_none();
            is_regrouped(winner)
                || step_items
                    .continuing(old.terminal)
                    .iter()
                    .any(|continuing| is_regrouped(continuing.production))
                || step_items.kernel.iter().copied().any(is_unrelated)
        };
        let reductions = automaton.states[old.state].reductions_on(old.terminal);
        reductions.filter(|id| !old.settlement.reductions.contains(id)).any(meets_reduction)
            || old.settlement.overruled_by.is_some_and(meets_shift)
    }

    /// Whether `old` refuses a chain of infix `nonassoc` operators, and the fix can make such a
    /// chain only by ordering operators. Once `+` is tighter, `a == b + c == d` is one, and to
    /// refuse it is what `nonassoc` asks for. The fix's `clauses` make none if they take it in.
    fn only_refuses_chains(&self, old: &Contest, clauses: &OrderedSet<Dotted>) -> bool {
        let grammar = self.subject.grammar;
        let is_infix = |place: &Dotted| {
            let production = &grammar.productions[place.production];
            let is_operand = |rule| self.subject.is_kind_of(production.rule, rule);
            matches!(*production.symbols, [Symbol::Rule(left), _, .., Symbol::Rule(right)]
                if is_operand(left) && is_operand(right))
        };
        let competing = self.subject.all_competing(old);
        old.settlement.winner() == Winner::Error
            && competing.ending.iter().chain(competing.continuing).all(is_infix)
            && clauses.iter().all(|&clause| self.goes_on_before(clause, old.terminal))
    }

    /// The items that could go on in those decisions of the fix that are not between operators.
    fn clauses(&self) -> OrderedSet<Dotted> {
        let is_clause = |decision: &&Decision| {
            self.subject.corners.continuation(decision.ending, decision.continuing)
                != Some(Continuation::Operator)
        };
        self.decisions.iter().filter(is_clause).map(|decision| decision.continuing).collect()
    }

    /// Whether the production of `place`, after the fix, loses every contest on `terminal`.
    fn goes_on_before(&self, place: Dotted, terminal: TerminalId) -> bool {
        let subject = self.subject;
        subject.contests.iter().filter(|old| old.terminal == terminal).all(|old| {
            let fixed = self.fixed(old);
            let competing = if fixed.settlement.shift {
                subject.competing(fixed)
            } else {
                subject.all_competing(fixed)
            };
            competing.ending.iter().all(|&ending| subject.written(ending) != subject.written(place))
        })
    }

    fn is_settled(&self, old: &Contest) -> bool {
        old.settlement != self.unsettled(old).settlement
    }

    /// `old` with all its steps.
    fn unsettled(&self, old: &Contest) -> Contest {
        let state = &self.subject.automaton.states[old.state];
        let settlement = Settlement {
            shift: state.successor(Symbol::Terminal(old.terminal)).is_some(),
            reductions: state.reductions_on(old.terminal).collect(),
            overruled_by: None,
            hidden: Vec::new(),
        };
        Contest { settlement, ..old.clone() }
    }

    /// `old` as the fix leaves it.
    fn fixed<'c>(&'c self, old: &'c Contest) -> &'c Contest {
        Contest::find(self.changed, old.state, old.terminal).unwrap_or(old)
    }
}
