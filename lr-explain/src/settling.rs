//! Fixes that choose one reading: levels, lines of `precedence`, and `#[prefer]`.

use super::Context;
use super::inlining::inlined;
use super::losses::groupings::telling;
use super::losses::judge::{Effect, Judge, Loss};
use super::losses::proofs::Decision;
use super::losses::sentences::Ways;
use super::order::levelling::Levelling;
use super::order::lining::Lining;
use super::order::operators::Operators;
use super::signs::Guess;
use super::subject::{Rivals, Subject};
use super::trials::Trials;
use lr_core::analysis::{Edges, Shortest};
use lr_core::budget::Budget;
use lr_core::conflicts::Contest;
use lr_core::grammar::{
    DefinitionId, Grammar, Prefer, ProductionId, RuleId, RuleKind, Symbol, WrittenId,
};
use lr_core::ordered::{OrderedMap, OrderedSet};

/// The steps for finding out what fixes lose: for each, and for any to borrow from.
const OWN_STEPS: usize = 1_500;
pub const SPARE_LOSS_STEPS: usize = 16_000;
/// One of them takes as long as so many of a construction's.
const WEIGHT: usize = 4;
/// How many productions may be left out of the order because they would lose a sentence.
const MAX_LEFT_OUT: usize = 4;

/// A change to how conflicts are settled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    /// Levels in a rule.
    Levels(Levelling),
    /// Lines of `precedence`.
    Lines(Lining),
    /// `#[prefer]` on this production.
    Prefer(WrittenId, Prefer),
}

impl Change {
    fn applied(&self, grammar: &Grammar) -> Grammar {
        match self {
            Self::Levels(levelling) => levelling.applied(grammar),
            Self::Lines(lining) => lining.applied(grammar),
            Self::Prefer(written, side) => {
                let mut changed = grammar.clone();
                for production in
                    changed.productions.values_mut().filter(|it| it.written == Some(*written))
                {
                    production.priority.prefer = Some((*side, grammar.site));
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
    /// The productions whose place in the order is a guess, by the reason.
    pub guesses: OrderedMap<Guess, Vec<WrittenId>>,
    /// The operators that it leaves out, because they would lose sentences.
    pub left_out: Vec<WrittenId>,
    /// Whether some of the conflicts that it is for are still there after it.
    pub is_partial: bool,
}

impl Settling {
    fn new(change: Change, loss: Loss, effect: &Effect, conflicts: &[&Contest]) -> Self {
        let is_settled = |old: &&Contest| {
            Contest::find(&effect.changed, old.state, old.terminal)
                .is_some_and(|new| !new.is_conflict())
        };
        let (groupings, guesses, left_out) = Default::default();
        Self {
            change,
            loss,
            groupings,
            guesses,
            left_out,
            is_partial: !conflicts.iter().all(is_settled),
        }
    }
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
        if self.grammar.dialect.is_lr()
            && let Some(settling) = self.best(&judge, &operators, conflicts, levels)
        {
            return Some(settling);
        }
        let hiding = self.hiding(&operators);
        if hiding.is_empty() {
            let lines = |left_out: &[WrittenId]| {
                Lining::new(self.subject, &operators, left_out).map(Change::Lines)
            };
            return self.best(&judge, &operators, conflicts, lines);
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
            ..judge
        };
        let operators = Operators::new(&subject, family);
        let inline = Vec::from_iter(hiding);
        let lines = |left_out: &[WrittenId]| {
            let mut lining = Lining::new(&subject, &operators, left_out)?;
            lining.inline.clone_from(&inline);
            Some(Change::Lines(lining))
        };
        let conflicts =
            contests.iter().filter(|it| it.is_conflict() && subject.family(it) == Some(family));
        self.best(&judge, &operators, &Vec::from_iter(conflicts), lines)
    }

    /// The rules that give one name to signs of several levels.
    fn hiding(&self, operators: &Operators<'_>) -> OrderedSet<DefinitionId> {
        let mixed = operators.all.values().filter(|it| it.is_open && it.is_mixed);
        let next =
            mixed.flat_map(|it| &it.going).filter_map(|&going| self.grammar.after(going)[0].rule());
        let sign_rules = next.filter(|&rule| is_sign_rule(self.grammar, rule));
        sign_rules.filter_map(|rule| self.grammar.definition_of(rule)).collect()
    }

    /// The `plan` that leaves out the fewest productions and loses no sentence; or else the whole.
    fn best(
        &self,
        judge: &Judge<'_>,
        operators: &Operators<'_>,
        conflicts: &[&Contest],
        plan: impl Fn(&[WrittenId]) -> Option<Change>,
    ) -> Option<Settling> {
        let attempt = |left_out: &[WrittenId]| {
            let change = plan(left_out)?;
            Some((self.effect(judge, &change)?, change))
        };
        let described =
            |(effect, change): (Effect, Change), loss, left_out: Vec<WrittenId>| Settling {
                guesses: operators.guesses(&left_out),
                groupings: self.groupings(judge, &telling(judge, operators, &effect.decisions)),
                left_out,
                ..Settling::new(change, loss, &effect, conflicts)
            };
        let whole = attempt(&[])?;
        let ((loss, mut culprit), mut left_out) =
            (self.searching(OWN_STEPS, |budget| judge.loss(&whole.0, budget)), Vec::new());
        while let Some(written) =
            culprit.and_then(|it| judge.subject.grammar.productions[it.production].written)
            && left_out.len() < MAX_LEFT_OUT
        {
            left_out.push(written);
            match attempt(&left_out) {
                Some(part) if part.0.is_proved => {
                    return Some(described(part, Loss::None, left_out));
                }
                part => culprit = part.and_then(|it| it.0.doubts.first().map(|doubt| doubt.1)),
            }
        }
        Some(described(whole, loss, Vec::new()))
    }

    /// For `conflicts` in which one production could end or a shift could go on.
    pub(super) fn preferring(&self, conflicts: &[&Contest], side: Prefer) -> Option<Settling> {
        let reductions = conflicts.iter().flat_map(|contest| &contest.settlement.reductions);
        let mut written = reductions.map(|&id| self.grammar.productions[id].written);
        let production = written.next()?.filter(|&first| written.all(|id| id == Some(first)))?;
        // Against a shift it may compete in several instances of its template, and loses in all.
        let is_settled = |contest: &&Contest| {
            contest.settlement.reductions.len() == 1
                || contest.settlement.shift && side == Prefer::Shift
        };
        conflicts.iter().all(is_settled).then_some(())?;
        let (judge, change) = (self.judge(), Change::Prefer(production, side));
        let effect = self.effect(&judge, &change)?;
        let is_operator = |it: &&Decision| {
            it.ending.dot > it.going.dot && self.grammar.definition(it.going.production).is_some()
        };
        let groupings =
            self.groupings(&judge, effect.decisions.iter().find(is_operator).copied().as_slice());
        let (loss, _) = self.searching(OWN_STEPS, |budget| judge.loss(&effect, budget));
        Some(Settling { groupings, ..Settling::new(change, loss, &effect, conflicts) })
    }

    /// Whether the shift of `contest` makes what could end longer, which is what is usually meant.
    pub(super) fn lengthens(&self, contest: &Contest) -> bool {
        let Rivals { ending, going } = self.subject.rivals(contest);
        ending.iter().all(|&ending| {
            going.iter().any(|&going| self.subject.edges.going(ending, going).is_some())
        })
    }

    fn judge(&self) -> Judge<'_> {
        let is_exact = self.options.algorithm.is_exact();
        Judge { subject: self.subject, shortest: &self.shortest, ways: self.ways(), is_exact }
    }

    /// Gives `search` its `own` steps, and some that all share.
    fn searching<T>(&self, own: usize, search: impl FnOnce(&mut Budget) -> T) -> T {
        let borrowed = self.spare_loss_steps.get() / 2;
        self.within(borrowed + own.saturating_mul(self.options.effort), WEIGHT, |budget| {
            let found = search(budget);
            self.spare_loss_steps
                .set(self.spare_loss_steps.get() - borrowed.saturating_sub(budget.0));
            found
        })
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
            Change::Prefer(written, _) => contest
                .settlement
                .reductions
                .iter()
                .any(|&id| grammar.productions[id].written == Some(*written)),
        };
        // A proof must be made again for each instance of a template.
        self.searching(OWN_STEPS * most_instances(grammar), |budget| {
            judge.effect(&changed, touched, budget)
        })
    }

    fn groupings(&self, judge: &Judge<'_>, decisions: &[Decision]) -> Vec<String> {
        let mut seen = OrderedSet::new();
        let all = decisions.iter().filter_map(|&decision| judge.grouping(decision));
        all.filter(|grouping| seen.insert(grouping.clone())).collect()
    }
}

/// The most instances that one template has, or 1.
fn most_instances(grammar: &Grammar) -> usize {
    let mut counts = grammar.written.rules.map(|_| 0);
    let instances = grammar.rules.ids().filter(|&id| grammar.rules[id].kind == RuleKind::Instance);
    for template in instances.filter_map(|instance| grammar.definition_of(instance)) {
        counts[template] += 1;
    }
    counts.into_values().fold(1, usize::max)
}

/// Whether `rule` only gives a name to some terminals.
fn is_sign_rule(grammar: &Grammar, rule: RuleId) -> bool {
    let is_terminals = |&id: &ProductionId| {
        matches!(
            *grammar.productions[id].symbols,
            [Symbol::Terminal(_)] | [Symbol::Terminal(_), Symbol::Terminal(_)]
        )
    };
    matches!(grammar.rules[rule].kind, RuleKind::Written | RuleKind::Instance)
        && grammar.rules[rule].productions.iter().all(is_terminals)
}
