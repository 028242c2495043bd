//! Chooses the advice for a cause.
//!
//! `#[inline]` and more lookahead let the parser choose later, and so lose no sentence. They are
//! advised only if a trial shows that they remove the conflicts.

use super::cause::{Cause, Kind};
use super::inlining::inlined;
use super::losses::effect::Loss;
use super::rewrites::patterns::Pattern;
use super::settling::Settling;
use super::{Context, Reason};
use lr_core::conflicts::{Contest, Deeper, Separation};
use lr_core::diagnostic::Site;
use lr_core::grammar::{DefinitionId, Dotted, Grammar, Prefer, RuleKind, Symbol, TerminalId};
use lr_core::id::Seen;
use lr_core::options::{Algorithm, Options};
use lr_core::ordered::OrderedSet;

/// How many more tokens of lookahead are tried, and the steps for each cause.
const MORE_TOKENS: usize = 4;
const LOOKAHEAD_STEPS: usize = 10_000;
/// How often inlining may show that a further rule must be inlined.
const INLINING_ROUNDS: usize = 3;

/// A change that removes the conflicts of one cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Advice {
    /// Use `ielr`.
    Algorithm {
        /// Whether it has conflicts of other causes.
        others_remain: bool,
    },
    /// Choose one reading. No sentence is known to be lost.
    Settle(Settling),
    /// Rewrite the grammar as is usual for this kind of conflict.
    Rewrite(Pattern),
    /// Mark this rule `#[inline]`, so that the choice is one that `#[prefer]` can make.
    InlineOperand(DefinitionId),
    /// Let the parser choose later, by inlining or by lookahead. If both are given, either is
    /// enough.
    Postpone {
        /// The rules to mark `#[inline]`.
        inline: Vec<DefinitionId>,
        /// A `lookahead`, and the algorithm that it is enough with.
        lookahead: Option<(usize, Algorithm)>,
    },
}

impl Advice {
    /// Whether it is certain to keep every sentence, and can be followed by a tool.
    pub fn is_safe(&self) -> bool {
        match self {
            Self::Algorithm { .. } | Self::Postpone { .. } => true,
            Self::Settle(settling) => settling.loss == Loss::None,
            Self::Rewrite(_) | Self::InlineOperand(_) => false,
        }
    }

    /// Whether it rests on a guess at what the author means, which they should look at.
    pub fn is_guess(&self) -> bool {
        matches!(self, Self::Settle(settling) if !settling.assumptions.is_empty())
    }
}

/// Identifies a conflict across a change of the grammar: its terminal, and the sites of its reductions.
fn signature(grammar: &Grammar, contest: &Contest) -> (TerminalId, Vec<Site>) {
    let sites = contest.settlement.reductions.iter().map(|&id| grammar.productions[id].site);
    (contest.terminal, Vec::from_iter(OrderedSet::from_iter(sites)))
}

impl Context<'_> {
    /// The advice for `cause`. The changes that remove its conflicts but are no fix go to `refused`.
    pub(super) fn advise(
        &self,
        cause: &Cause<'_>,
        reason: Reason,
        refused: &mut Vec<Settling>,
    ) -> Option<Advice> {
        let is_ambiguous = reason == Reason::Ambiguous;
        let postponing = || if is_ambiguous { None } else { self.postponing(cause) };
        if let Kind::Operators(family) = cause.kind {
            let Some(order) = self.ordering(family, &cause.contests) else {
                let shared = || self.recogniser().shared_start(family, &cause.contests);
                return postponing().or_else(|| shared().map(Advice::Rewrite));
            };
            if order.loss == Loss::None || order.loss == Loss::Unknown && is_ambiguous {
                return Some(Advice::Settle(order));
            }
            refused.push(order);
            return postponing();
        } else if let Some(advice) = postponing() {
            return Some(advice);
        }
        let is_likely = || is_ambiguous && self.lengthens(cause.contests[0]);
        match (&cause.kind, self.preferring(&cause.contests, Prefer::Shift)) {
            (_, Some(shift)) if shift.loss == Loss::None => Some(Advice::Settle(shift)),
            (&Kind::Known(pattern), shift) => {
                refused.extend(shift.filter(|shift| shift.loss != Loss::Unknown));
                Some(Advice::Rewrite(pattern))
            }
            (_, Some(shift)) if shift.loss == Loss::Unknown && is_likely() => {
                Some(Advice::Settle(shift))
            }
            (_, Some(shift)) => {
                refused.push(shift);
                if self.grammar.dialect.is_lr() {
                    refused.extend(self.preferring(&cause.contests, Prefer::Reduce));
                }
                None
            }
            (_, None) => is_ambiguous.then(|| self.inlining_operand(cause))?,
        }
    }

    /// For two reductions, of which one only renames an operand that the parser then goes on from.
    /// Once that rule is inlined, the conflict is one between a shift and a reduction.
    fn inlining_operand(&self, cause: &Cause<'_>) -> Option<Advice> {
        let Contest { settlement, terminal, .. } = cause.contests[0];
        let &[a, b] = &*settlement.reductions else { return None };
        let is_left_operand = |&id: &_| {
            let corners = &self.subject.corners;
            let production = &self.grammar.productions[id];
            let goes_on = |place: &Dotted| {
                self.grammar.before(*place) == [Symbol::Rule(production.rule)]
                    && self.grammar.rules[self.grammar.rule_at(*place)].kind != RuleKind::List
            };
            production.symbols.len() == 1
                && corners.followers_on(production.rule, *terminal).iter().any(goes_on)
        };
        let [only] = *Vec::from_iter([a, b].into_iter().filter(is_left_operand)) else {
            return None;
        };
        let rule = self.grammar.definition(only)?;
        let left = self.conflicts_left(cause, &inlined(self.grammar, rule)?)?;
        left.iter()
            .all(|contest| contest.settlement.reductions.len() == 1)
            .then_some(Advice::InlineOperand(rule))
    }

    /// Advice that puts off a choice which comes too early.
    fn postponing(&self, cause: &Cause<'_>) -> Option<Advice> {
        // An operator uses its own rule, which cannot be inlined.
        let may_inline = !matches!(cause.kind, Kind::Operators(_));
        let inline = may_inline.then(|| self.enough_inlining(cause)).flatten();
        let lookahead = self.enough_lookahead(cause);
        (lookahead.is_some() || inline.is_some())
            .then(|| Advice::Postpone { inline: inline.unwrap_or_default(), lookahead })
    }

    fn enough_lookahead(&self, cause: &Cause<'_>) -> Option<(usize, Algorithm)> {
        let Options { algorithm, lookahead, effort, .. } = *self.options;
        let stronger = (!algorithm.is_exact()).then_some(Algorithm::Ielr);
        let algorithms =
            [algorithm].into_iter().filter(|&own| own != Algorithm::Lr0).chain(stronger);
        algorithms.into_iter().find_map(|algorithm| {
            self.budgets.lend(LOOKAHEAD_STEPS.saturating_mul(effort), Deeper::WEIGHT, |budget| {
                let mut deeper =
                    Deeper::new(self.grammar, self.automaton, self.contests, algorithm, budget);
                let is_enough = |&k: &usize| {
                    cause
                        .contests
                        .iter()
                        .all(|contest| deeper.separate(contest, k) == Separation::Apart)
                };
                Some(((lookahead + 1..=lookahead + MORE_TOKENS).find(is_enough)?, algorithm))
            })
        })
    }

    fn enough_inlining(&self, cause: &Cause<'_>) -> Option<Vec<DefinitionId>> {
        let mut grammar = self.grammar.clone();
        let mut rules = Vec::new();
        let mut left: Vec<Contest> = cause.contests.iter().copied().cloned().collect();
        for _ in 0..INLINING_ROUNDS {
            let reductions = left.iter().flat_map(|contest| &contest.settlement.reductions);
            // Neither a list nor a tail is a rule of the user's.
            let definition = |&id: &_| {
                let is_tail = grammar.is_tail(Symbol::Rule(grammar.productions[id].rule));
                grammar.definition(id).filter(|_| !is_tail)
            };
            for rule in reductions.map(definition).collect::<Option<OrderedSet<_>>>()? {
                if rules.contains(&rule) {
                    return None;
                }
                grammar = inlined(&grammar, rule)?;
                rules.push(rule);
            }
            left = self.conflicts_left(cause, &grammar)?;
            if left.is_empty() {
                return Some(rules);
            }
        }
        None
    }

    /// The conflicts of a changed `grammar`, except those that other causes had before.
    fn conflicts_left(&self, cause: &Cause<'_>, grammar: &Grammar) -> Option<Vec<Contest>> {
        let mut others = Seen::default();
        let mut own = Seen::default();
        cause.contests.iter().for_each(|contest| _ = own.insert(signature(self.grammar, contest)));
        for contest in self.contests.iter().filter(|contest| contest.is_conflict()) {
            others.insert(signature(self.grammar, contest));
        }
        let (_, mut contests) = self.budgets.try_fix(grammar, self.options)?;
        contests.retain(|contest| {
            let signature = signature(grammar, contest);
            contest.is_conflict() && (own.contains(&signature) || !others.contains(&signature))
        });
        Some(contests)
    }
}
