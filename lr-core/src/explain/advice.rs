//! Fixes. None is offered unless it is certain, or has removed the conflicts from a copy.

use super::Context;
use super::causes::{Cause, Kind, is_operator_rule};
use super::inlining::inlined;
use super::trials::Trials;
use crate::conflicts::{Contest, Deeper, Separation};
use crate::diagnostic::Site;
use crate::grammar::{
    Associativity, Grammar, Level, LevelId, RuleId, RuleKind, Symbol, TerminalId,
};
use crate::options::{Algorithm, Options};
use crate::precedence::duel;
use std::collections::BTreeSet;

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
    /// Give operators a precedence.
    Precedence {
        /// The rules to mark `#[inline]`, because they hide operators.
        inline: Vec<RuleId>,
        /// The terminals of a new `left` line.
        missing: Vec<TerminalId>,
        /// The `level` lines to make `left`.
        ties: Vec<LevelId>,
    },
    /// Put `#[prefer(shift)]` on the production that reduces.
    PreferShift,
    /// Either will do, if both are there.
    Postpone {
        /// The rules to mark `#[inline]`.
        inline: Vec<RuleId>,
        /// A `lookahead`, and the algorithm that it is enough with.
        lookahead: Option<(usize, Algorithm)>,
    },
}

/// What a conflict is known by in a changed grammar: its terminal, and where its reductions are.
fn signature(grammar: &Grammar, contest: &Contest) -> (TerminalId, Vec<Site>) {
    let sites = contest.settlement.reductions.iter().map(|&id| grammar.productions[id].site);
    (contest.terminal, sites.collect())
}

impl Context<'_> {
    /// For an ambiguity: a way to choose one reading.
    pub(super) fn settling(&self, cause: &Cause<'_>, trials: &mut Trials) -> Option<Advice> {
        let precedence =
            matches!(cause.kind, Kind::Operators(_)).then(|| self.precedence(cause, trials));
        let production = |contest: &Contest| match *contest.settlement.reductions {
            [only] if !self.grammar.is_start(only) => Some(&self.grammar.productions[only]),
            _ => None,
        };
        let first = production(cause.contests[0])
            .filter(|first| self.grammar.rules[first.rule].kind != RuleKind::List);
        let is_one_place = first.is_some_and(|first| {
            cause.contests.iter().all(|c| production(c).is_some_and(|p| p.site == first.site))
        });
        precedence.flatten().or(is_one_place.then_some(Advice::PreferShift))
    }

    fn precedence(&self, cause: &Cause<'_>, trials: &mut Trials) -> Option<Advice> {
        let mut inline = BTreeSet::new();
        for contest in &cause.contests {
            let symbols = &self.grammar.productions[contest.settlement.reductions[0]].symbols;
            if symbols.iter().all(|symbol| symbol.rule().is_some()) {
                inline.extend(
                    symbols
                        .iter()
                        .filter_map(|s| s.rule())
                        .filter(|&rule| is_operator_rule(self.grammar, rule)),
                );
            }
        }
        if inline.is_empty() {
            return rank(self.grammar.clone(), &cause.contests, Vec::new());
        }
        let grammar = inline
            .iter()
            .try_fold(self.grammar.clone(), |grammar, &rule| inlined(&grammar, rule))?;
        let left = self.left_of(cause, &grammar, trials)?;
        rank(grammar, &left.iter().collect::<Vec<_>>(), inline.into_iter().collect())
    }

    /// For a choice that comes too early: a way to make it later.
    pub(super) fn postponing(&self, cause: &Cause<'_>, trials: &mut Trials) -> Option<Advice> {
        let (lookahead, inline) =
            (self.enough_lookahead(cause), self.enough_inlining(cause, trials));
        (lookahead.is_some() || inline.is_some())
            .then(|| Advice::Postpone { inline: inline.unwrap_or_default(), lookahead })
    }

    fn enough_lookahead(&self, cause: &Cause<'_>) -> Option<(usize, Algorithm)> {
        let Options { algorithm, lookahead, effort, .. } = *self.options;
        let stronger = matches!(algorithm, Algorithm::Lr0 | Algorithm::Slr | Algorithm::Lalr)
            .then_some(Algorithm::Ielr);
        let algorithms =
            [algorithm].into_iter().filter(|&own| own != Algorithm::Lr0).chain(stronger);
        algorithms.into_iter().find_map(|algorithm| {
            self.within(LOOKAHEAD_STEPS.saturating_mul(effort), Deeper::WEIGHT, |budget| {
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

    fn enough_inlining(&self, cause: &Cause<'_>, trials: &mut Trials) -> Option<Vec<RuleId>> {
        let (mut grammar, mut rules) = (self.grammar.clone(), Vec::new());
        let mut left: Vec<Contest> = cause.contests.iter().copied().cloned().collect();
        for _ in 0..INLINING_ROUNDS {
            let reductions = left.iter().flat_map(|contest| &contest.settlement.reductions);
            for rule in reductions.map(|&id| grammar.productions[id].rule).collect::<BTreeSet<_>>()
            {
                if rules.contains(&rule) {
                    return None;
                }
                grammar = inlined(&grammar, rule)?;
                rules.push(rule);
            }
            left = self.left_of(cause, &grammar, trials)?;
            if left.is_empty() {
                return Some(rules);
            }
        }
        None
    }

    /// The conflicts of a changed `grammar`, but for those that other causes had before.
    fn left_of(
        &self,
        cause: &Cause<'_>,
        grammar: &Grammar,
        trials: &mut Trials,
    ) -> Option<Vec<Contest>> {
        let all = self.contests.iter().filter(|contest| contest.is_conflict());
        let mut others: BTreeSet<_> = all.map(|contest| signature(self.grammar, contest)).collect();
        cause
            .contests
            .iter()
            .for_each(|contest| _ = others.remove(&signature(self.grammar, contest)));
        let mut contests = trials.contests(grammar, self.options, &mut self.steps.borrow_mut())?;
        contests.retain(|contest| {
            contest.is_conflict() && !others.contains(&signature(grammar, contest))
        });
        Some(contests)
    }
}

/// The changes to `precedence` that settle `contests`, if some do.
fn rank(mut grammar: Grammar, contests: &[&Contest], inline: Vec<RuleId>) -> Option<Advice> {
    let (mut missing, mut ties) = (BTreeSet::new(), BTreeSet::new());
    let new = grammar.levels.push(Level { associativity: Associativity::Left, site: grammar.site });
    for contest in contests {
        let [reduction] = *contest.settlement.reductions else { return None };
        let production = &mut grammar.productions[reduction];
        let last = match production.priority.level {
            Some(_) => None,
            None => {
                Some(production.symbols.iter().rev().find_map(|&symbol| Symbol::terminal(symbol))?)
            }
        };
        let level = *production.priority.level.get_or_insert(new);
        for terminal in last.into_iter().chain([contest.terminal]) {
            if *grammar.terminals[terminal].level.get_or_insert(new) == new {
                missing.insert(terminal);
            }
        }
        ties.extend(duel(&grammar, contest.terminal, reduction).is_none().then_some(level));
    }
    Some(Advice::Precedence {
        inline,
        missing: missing.into_iter().collect(),
        ties: ties.into_iter().collect(),
    })
}
