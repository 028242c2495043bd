//! Grouping conflicts, so that what one change would remove is one error.

use super::Context;
use super::trials::Trials;
use crate::automaton::{Automaton, ItemId, StateId};
use crate::conflicts::Contest;
use crate::diagnostic::Site;
use crate::grammar::{Grammar, ProductionId, RuleId, RuleKind, Symbol, TerminalId};
use crate::options::{Algorithm, Options};
use std::collections::{BTreeMap, BTreeSet};

/// What the conflicts of one cause have in common.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// IELR does not have them.
    Artefact { others_remain: bool },
    /// This rule is an operand both of what came before and of what comes next.
    Operators(RuleId),
    /// The production here may end, or go on with a further clause.
    Dangling(Site),
    /// The productions here compete with a shift, or with each other.
    Other { shift: bool, reductions: Vec<Site> },
}

pub struct Cause<'c> {
    pub kind: Kind,
    /// In the order of their productions.
    pub contests: Vec<&'c Contest>,
}

/// The LR(0) states and terminals that have conflicts.
pub fn conflicted(automaton: &Automaton, contests: &[Contest]) -> BTreeSet<(StateId, TerminalId)> {
    let conflicts = contests.iter().filter(|contest| contest.is_conflict());
    conflicts.map(|contest| (automaton.states[contest.state].core, contest.terminal)).collect()
}

impl<'a> Context<'a> {
    /// In written order.
    pub(super) fn causes(&self) -> Vec<Cause<'a>> {
        let real = self.with_ielr();
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for contest in self.contests.iter().filter(|contest| contest.is_conflict()) {
            let kind = match &real {
                Some(real) if !real.contains(&(contest.state, contest.terminal)) => {
                    Kind::Artefact { others_remain: !real.is_empty() }
                }
                _ => self.kind(contest),
            };
            groups.entry(kind).or_default().push(contest);
        }
        let mut causes: Vec<_> =
            groups.into_iter().map(|(kind, contests)| Cause { kind, contests }).collect();
        for cause in &mut causes {
            cause.contests.sort_by_key(|contest| contest.settlement.reductions[0]);
        }
        causes.sort_by_key(|cause| cause.contests[0].settlement.reductions[0]);
        causes
    }

    /// The conflicts that IELR has, if the algorithm is a weaker one.
    fn with_ielr(&self) -> Option<BTreeSet<(StateId, TerminalId)>> {
        if matches!(self.options.algorithm, Algorithm::Ielr | Algorithm::Canonical) {
            return None;
        }
        let options = Options { algorithm: Algorithm::Ielr, ..self.options.clone() };
        let (automaton, contests) =
            Trials::stronger(self.grammar, &options, &mut self.steps.borrow_mut())?;
        Some(conflicted(&automaton, &contests))
    }

    fn kind(&self, contest: &Contest) -> Kind {
        let site = |&production: &ProductionId| self.grammar.productions[production].site;
        if let [reduction] = *contest.settlement.reductions {
            if self.shift_items(contest).any(|shift| self.is_dangling(reduction, shift)) {
                return Kind::Dangling(site(&reduction));
            } else if let Some(operand) = self
                .shift_items(contest)
                .find_map(|shift| self.shared_operand(contest.state, reduction, shift))
            {
                return Kind::Operators(operand);
            }
        }
        Kind::Other {
            shift: contest.settlement.shift,
            reductions: contest.settlement.reductions.iter().map(site).collect(),
        }
    }

    /// Whether `shift` is in a longer form of `reduction`.
    fn is_dangling(&self, reduction: ProductionId, shift: ItemId) -> bool {
        let item = self.automaton.items[shift];
        let [short, long] = [reduction, item.production].map(|id| &self.grammar.productions[id]);
        // A tail has the name of its rule.
        let is_same_rule =
            self.grammar.rules[short.rule].name == self.grammar.rules[long.rule].name;
        is_same_rule && short.symbols == long.symbols[..item.dot]
    }

    /// The rule that `reduction` ends with, if `shift` is an operator that it is the left operand of.
    fn shared_operand(
        &self,
        state: StateId,
        reduction: ProductionId,
        shift: ItemId,
    ) -> Option<RuleId> {
        let Self { grammar, automaton, .. } = self;
        let [_, .., Symbol::Rule(operand)] = *grammar.productions[reduction].symbols else {
            return None;
        };
        let follows_operand = |item: ItemId| automaton.items[item].dot == 1;
        let through_rule = || {
            let rule = self.rule_of(shift);
            is_operator_rule(grammar, rule)
                && self.before(state, Symbol::Rule(rule)).any(follows_operand)
        };
        (grammar.rules[operand].kind != RuleKind::List
            && (follows_operand(shift) || through_rule()))
        .then_some(operand)
    }
}

/// Whether `rule` only gives a name to some terminals.
pub fn is_operator_rule(grammar: &Grammar, rule: RuleId) -> bool {
    let is_terminals = |&id: &ProductionId| {
        matches!(
            *grammar.productions[id].symbols,
            [Symbol::Terminal(_)] | [Symbol::Terminal(_), Symbol::Terminal(_)]
        )
    };
    grammar.rules[rule].kind == RuleKind::Written
        && grammar.rules[rule].productions.iter().all(is_terminals)
}
