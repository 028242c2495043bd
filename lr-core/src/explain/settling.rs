//! Fixes that choose one reading: levels, lines of `precedence`, and `#[prefer(shift)]`.

use super::Context;
use super::causes::is_sign_rule;
use super::inlining::inlined;
use super::levelling::Levelling;
use super::lining::Lining;
use super::losses::{Decision, Effect, Judge, Loss};
use super::operators::Operators;
use super::sentences::{Ways, accepts};
use super::subject::Subject;
use super::trials::Trials;
use crate::analysis::{Edges, Shortest};
use crate::automaton::StateId;
use crate::conflicts::Contest;
use crate::grammar::{DefinitionId, Grammar, Prefer, RuleId, TerminalId, WrittenId};
use crate::options::Algorithm;
use crate::precedence::Outcome;
use std::collections::{BTreeMap, BTreeSet};

/// The steps for finding out what one fix loses, and their weight against a construction's.
const LOSS_STEPS: usize = 30_000;
const LOSS_WEIGHT: usize = 2;
/// How many productions may be left out of the order because they would lose a sentence.
const MAX_LEFT_OUT: usize = 4;

/// How many examples show one level against another, and one against itself.
const MAX_STEPS_SHOWN: usize = 6;
const MAX_TIES_SHOWN: usize = 2;

/// A change to how conflicts are settled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    /// Levels in a rule.
    Levels(Levelling),
    /// Lines of `precedence`.
    Lines(Lining),
    /// `#[prefer(shift)]` on this production.
    PreferShift(WrittenId),
}

impl Change {
    fn applied(&self, grammar: &Grammar) -> Grammar {
        match self {
            Self::Levels(levelling) => levelling.applied(grammar),
            Self::Lines(lining) => lining.applied(grammar),
            Self::PreferShift(written) => {
                let mut changed = grammar.clone();
                for production in
                    changed.productions.values_mut().filter(|it| it.written == Some(*written))
                {
                    production.priority.prefer = Some((Prefer::Shift, grammar.site));
                }
                changed
            }
        }
    }
}

/// A change, and what comes of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Settling {
    /// The change.
    pub change: Change,
    /// What it does to the language.
    pub loss: Loss,
    /// Examples, with brackets where they would be grouped.
    pub groupings: Vec<String>,
    /// The productions whose place in the order is a guess.
    pub choices: Vec<WrittenId>,
    /// The operators that it leaves out, because they would lose sentences.
    pub left_out: Vec<WrittenId>,
    /// Whether some of the conflicts that it is for are still there after it.
    pub is_partial: bool,
}

impl Context<'_> {
    /// For the `conflicts` between operators whose operands are of the rule `family`.
    pub(super) fn ordering(
        &self,
        family: DefinitionId,
        conflicts: &[&Contest],
        trials: &mut Trials,
    ) -> Option<Settling> {
        let (judge, operators) = (self.judge(), Operators::new(self.subject, family));
        let levels = |left_out: &[WrittenId]| {
            Levelling::new(self.subject, &operators, left_out).map(Change::Levels)
        };
        let by_levels = self
            .grammar
            .dialect
            .pick(true, false)
            .then(|| self.best(&judge, &operators, conflicts, levels, trials))
            .flatten();
        let hiding = self.hiding(&operators);
        if by_levels.is_some() {
            return by_levels;
        } else if hiding.is_empty() {
            let lines = |left_out: &[WrittenId]| {
                Lining::new(self.subject, &operators, left_out).map(Change::Lines)
            };
            return self.best(&judge, &operators, conflicts, lines, trials);
        }

        let grammar =
            hiding.iter().try_fold(self.grammar.clone(), |it, &rule| inlined(&it, rule))?;
        let (automaton, contests) =
            trials.built(&grammar, self.options, &mut self.steps.borrow_mut())?;
        let (edges, shortest) = (Edges::new(&grammar), Shortest::new(&grammar));
        let subject = Subject::new(&edges, &automaton, &contests);
        let judge = Judge {
            subject: &subject,
            shortest: &shortest,
            ways: &Ways::from_entries(&grammar, &shortest),
        };
        let operators = Operators::new(&subject, family);
        let inline: Vec<_> =
            hiding.iter().filter_map(|&rule| self.subject.definition_of(rule)).collect();
        let lines = |left_out: &[WrittenId]| {
            let mut lining = Lining::new(&subject, &operators, left_out)?;
            lining.inline.clone_from(&inline);
            Some(Change::Lines(lining))
        };
        let conflicts =
            contests.iter().filter(|it| it.is_conflict() && subject.family(it) == Some(family));
        self.best(&judge, &operators, &Vec::from_iter(conflicts), lines, trials)
    }

    /// The rules that give one name to signs of several levels.
    fn hiding(&self, operators: &Operators<'_>) -> BTreeSet<RuleId> {
        let mixed = operators.all.values().filter(|it| it.is_open && operators.is_mixed(it));
        let next =
            mixed.flat_map(|it| &it.going).filter_map(|&going| self.grammar.after(going)[0].rule());
        next.filter(|&rule| is_sign_rule(self.grammar, rule)).collect()
    }

    /// The `plan` that leaves out the fewest productions and loses no sentence; or else the whole.
    fn best(
        &self,
        judge: &Judge<'_>,
        operators: &Operators<'_>,
        conflicts: &[&Contest],
        plan: impl Fn(&[WrittenId]) -> Option<Change>,
        trials: &mut Trials,
    ) -> Option<Settling> {
        let (mut left_out, mut whole) = (Vec::new(), None);
        while left_out.len() <= MAX_LEFT_OUT
            && let Some(change) = plan(&left_out)
            && let Some(effect) = self.effect(judge, &change)
        {
            let mut settling = self.settling(change, &effect, conflicts);
            let is_new = |id: WrittenId| {
                !left_out.contains(&id)
                    && judge.subject.grammar.written.productions[id].level.is_none()
            };
            let guessed = operators
                .all
                .iter()
                .filter(|it| it.1.is_open && is_new(*it.0) && operators.standing(it.1).is_choice);
            settling.choices =
                guessed.map(|it| *it.0).filter(|_| operators.all.len() > 1).collect();
            settling.groupings =
                self.groupings(judge, &telling(judge, operators, &effect.decisions));
            if settling.loss == Loss::None {
                return Some(Settling { left_out, ..settling });
            }
            whole.get_or_insert(settling);
            let Some(culprit) = effect
                .culprit
                .and_then(|it| judge.subject.grammar.productions[it.production].written)
            else {
                break;
            };
            left_out.push(culprit);
        }
        let mut whole = whole?;
        if let Loss::Sentence(sentence) = &whole.loss
            && self.confirms(judge.subject, &whole.change, sentence, trials) != Some(true)
        {
            whole.loss = Loss::Unknown;
        }
        Some(whole)
    }

    /// Whether `change` really loses `sentence`. Where a reduction comes to win, IELR may keep apart
    /// states that it has merged so far.
    fn confirms(
        &self,
        old: &Subject<'_>,
        change: &Change,
        sentence: &[TerminalId],
        trials: &mut Trials,
    ) -> Option<bool> {
        if self.options.algorithm != Algorithm::Ielr {
            return Some(true);
        }
        let grammar = change.applied(old.grammar);
        let (automaton, contests) =
            trials.built(&grammar, self.options, &mut self.steps.borrow_mut())?;
        self.within(LOSS_STEPS, LOSS_WEIGHT, |budget| {
            Some(grammar.entries.ids().map(|entry| (StateId::start(entry), sentence)).any(
                |input| {
                    accepts((&grammar, &automaton), &[&contests], input, budget) == Ok(false)
                        && accepts((old.grammar, old.automaton), &[old.contests], input, budget)
                            == Ok(true)
                },
            ))
        })
    }

    /// For `conflicts` in which one production could end or a shift could go on.
    pub(super) fn preferring(&self, conflicts: &[&Contest]) -> Option<Settling> {
        let written = |contest: &&Contest| match *contest.settlement.reductions {
            [only] => self.grammar.productions[only].written,
            _ => None,
        };
        let production = written(&conflicts[0])
            .filter(|&first| conflicts.iter().all(|it| written(it) == Some(first)))?;
        let (judge, change) = (self.judge(), Change::PreferShift(production));
        let effect = self.effect(&judge, &change)?;
        let mut settling = self.settling(change, &effect, conflicts);
        let is_operator = |it: &&Decision| {
            it.ending.dot > it.going.dot && self.grammar.definition(it.going.production).is_some()
        };
        settling.groupings = self
            .groupings(&judge, &Vec::from_iter(effect.decisions.iter().find(is_operator).copied()));
        Some(settling)
    }

    fn judge(&self) -> Judge<'_> {
        Judge { subject: self.subject, shortest: &self.shortest, ways: self.ways() }
    }

    fn effect(&self, judge: &Judge<'_>, change: &Change) -> Option<Effect> {
        let Subject { grammar, automaton, .. } = *judge.subject;
        let changed = change.applied(grammar);
        let touched = |contest: &Contest| match change {
            Change::Levels(Levelling { rule, .. }) => (automaton.states[contest.state]
                .kernel
                .iter())
            .any(|&item| grammar.definition(automaton.items[item].production) == Some(*rule)),
            Change::Lines(_) => true,
            Change::PreferShift(written) => contest
                .settlement
                .reductions
                .iter()
                .any(|&id| grammar.productions[id].written == Some(*written)),
        };
        let steps = LOSS_STEPS.saturating_mul(self.options.effort);
        self.within(steps, LOSS_WEIGHT, |budget| judge.effect(&changed, touched, budget))
    }

    fn settling(&self, change: Change, effect: &Effect, conflicts: &[&Contest]) -> Settling {
        let is_settled = |old: &&Contest| {
            Contest::find(&effect.changed, old.state, old.terminal)
                .is_some_and(|new| !new.is_conflict())
        };
        let is_partial = !conflicts.iter().all(is_settled);
        Settling {
            change,
            loss: effect.loss.clone(),
            groupings: Vec::new(),
            choices: Vec::new(),
            left_out: Vec::new(),
            is_partial,
        }
    }

    fn groupings(&self, judge: &Judge<'_>, decisions: &[Decision]) -> Vec<String> {
        decisions.iter().filter_map(|&decision| judge.grouping(decision)).collect()
    }
}

/// One decision for each class against the next tighter one, and for each against itself.
fn telling(judge: &Judge<'_>, operators: &Operators<'_>, decisions: &[Decision]) -> Vec<Decision> {
    let Judge { subject, shortest, .. } = judge;
    let mut classes = BTreeMap::new();
    for operator in operators.all.values() {
        let (whole, is_mixed) = (operators.standing(operator).class, operators.is_mixed(operator));
        classes.extend(operator.ending.iter().map(|ending| (ending.production, whole)));
        for &going in &operator.going {
            let sign = subject.grammar.after(going)[0].terminal().filter(|_| is_mixed);
            let class =
                sign.map_or(whole, |sign| operators.standing_at(operator, going, sign).class);
            classes.insert(going.production, class);
        }
    }
    let mut best = BTreeMap::new();
    for &decision @ Decision { ending, going, outcome, .. } in decisions {
        let [Some(&own), Some(&other)] = [ending, going].map(|it| classes.get(&it.production))
        else {
            continue;
        };
        let (is_clause, is_tie) = (!subject.are_operators(ending, going), own == other);
        let size = shortest.total(subject.grammar.before(ending))
            + shortest.total(subject.grammar.after(going));
        let key = (is_tie && !is_clause, own.min(other), is_clause);
        let rank = (own.max(other), outcome != Outcome::GoOn, size, decision);
        best.entry(key)
            .and_modify(|known: &mut (_, _, _, _)| *known = rank.min(*known))
            .or_insert(rank);
    }
    let (ties, steps): (Vec<_>, Vec<_>) = best.into_iter().partition(|it| it.0.0);
    let spread = |all: Vec<(_, (_, _, _, Decision))>, most: usize| {
        let every = all.len().div_ceil(most).max(1);
        all.into_iter().step_by(every).map(|it| it.1.3)
    };
    spread(steps, MAX_STEPS_SHOWN).chain(spread(ties, MAX_TIES_SHOWN)).collect()
}
