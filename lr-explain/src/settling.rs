//! Fixes that choose one reading: levels, lines of `precedence`, and `#[prefer]`.

use super::Context;
use super::inlining::inlined;
use super::losses::effect::{Effect, Loss};
use super::losses::groupings::{groupings, representative};
use super::losses::proofs::Decision;
use super::order::levels::LevelsFix;
use super::order::lines::LinesFix;
use super::order::operators::Operators;
use super::signs::Assumption;
use super::subject::{Competing, Subject};
use lr_core::budget::Budget;
use lr_core::conflicts::Contest;
use lr_core::grammar::{
    DefinitionId, Grammar, Prefer, ProductionId, RuleId, RuleKind, Symbol, WrittenId,
};
use lr_core::ordered::{OrderedMap, OrderedSet};

/// The steps that each proof or search has, besides those of the shared pool.
const OWN_STEPS: usize = 1_500;
/// How many productions may be left out of the order because they would lose a sentence.
const MAX_LEFT_OUT: usize = 4;

/// A change to how conflicts are settled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    /// Levels in a rule.
    Levels(LevelsFix),
    /// Lines of `precedence`.
    Lines(LinesFix),
    /// `#[prefer]` on this production.
    Prefer(WrittenId, Prefer),
}

impl Change {
    fn applied(&self, grammar: &Grammar) -> Grammar {
        match self {
            Self::Levels(fix) => fix.applied(grammar),
            Self::Lines(fix) => fix.applied(grammar),
            Self::Prefer(written, side) => {
                let mut changed = grammar.clone();
                let all = changed.productions.values_mut();
                for production in all.filter(|production| production.written == Some(*written)) {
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
    /// For each assumption about the order of operators, the productions that it is about.
    pub assumptions: OrderedMap<Assumption, Vec<WrittenId>>,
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
        let is_partial = !conflicts.iter().all(is_settled);
        Self {
            change,
            loss,
            groupings: Vec::new(),
            assumptions: OrderedMap::new(),
            left_out: Vec::new(),
            is_partial,
        }
    }
}

impl Context<'_> {
    /// A fix that orders the operators in `conflicts`, whose operands are of the rule `family`.
    pub(super) fn ordering(
        &self,
        family: DefinitionId,
        conflicts: &[&Contest],
    ) -> Option<Settling> {
        let operators = Operators::new(self.subject, family);
        let levels =
            |left_out: &[WrittenId]| LevelsFix::new(&operators, left_out).map(Change::Levels);
        if self.grammar.dialect.is_lr()
            && let Some(settling) = self.best(&operators, conflicts, &levels)
        {
            return Some(settling);
        }
        let inline = self.rules_hiding_signs(&operators);
        let by_lines = |operators: &Operators<'_>, conflicts: &[&Contest]| {
            self.best(operators, conflicts, &|left_out| {
                Some(Change::Lines(LinesFix {
                    inline: inline.to_vec(),
                    ..LinesFix::new(operators, left_out)?
                }))
            })
        };
        if inline.is_empty() {
            return by_lines(&operators, conflicts);
        }
        let grammar =
            inline.iter().try_fold(self.grammar.clone(), |old, &rule| inlined(&old, rule))?;
        let (automaton, contests) = self.budgets.try_fix(&grammar, self.options)?;
        let subject = Subject::new(&grammar, self.options, &automaton, &contests);
        let is_own =
            |contest: &&Contest| contest.is_conflict() && subject.family(contest) == Some(family);
        by_lines(&Operators::new(&subject, family), &Vec::from_iter(contests.iter().filter(is_own)))
    }

    /// The rules that give one name to signs of several levels, as `rule op { "+", "*" }` does.
    fn rules_hiding_signs(&self, operators: &Operators<'_>) -> OrderedSet<DefinitionId> {
        let mut rules = OrderedSet::new();
        for operator in operators.all.values().filter(|own| own.is_open && own.is_mixed) {
            for &continuing in &operator.continuing {
                let next = self.grammar.after(continuing)[0].rule();
                let signs = next.filter(|&rule| is_sign_rule(self.grammar, rule));
                rules.extend(signs.and_then(|rule| self.grammar.definition_of(rule)));
            }
        }
        rules
    }

    /// Tries `plan` on all the operators. While that may lose a sentence, it leaves out the
    /// operator to blame and tries again. If no try is proved safe, it returns the first.
    fn best(
        &self,
        operators: &Operators<'_>,
        conflicts: &[&Contest],
        plan: &dyn Fn(&[WrittenId]) -> Option<Change>,
    ) -> Option<Settling> {
        let subject = operators.subject;
        let attempt = |left_out: &[WrittenId]| {
            let change = plan(left_out)?;
            Some((self.effect(subject, &change)?, change))
        };
        let described = |effect: &Effect, change, loss, left_out: Vec<WrittenId>| Settling {
            assumptions: operators.assumptions(&left_out),
            groupings: groupings(subject, &representative(operators, &effect.decisions)),
            left_out,
            ..Settling::new(change, loss, effect, conflicts)
        };
        let (whole, whole_change) = attempt(&[])?;
        let (loss, mut culprit) = self.searching(OWN_STEPS, |budget| whole.loss(subject, budget));
        let mut left_out = Vec::new();
        while let Some(written) = culprit.and_then(|place| subject.written(place))
            && left_out.len() < MAX_LEFT_OUT
        {
            left_out.push(written);
            let Some((part, change)) = attempt(&left_out) else { break };
            if part.is_proved {
                return Some(described(&part, change, Loss::None, left_out));
            }
            culprit = part.first_culprit();
        }
        Some(described(&whole, whole_change, loss, Vec::new()))
    }

    /// A fix by `#[prefer]`, if all the `conflicts` are between one production and a shift.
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
        let change = Change::Prefer(production, side);
        let effect = self.effect(self.subject, &change)?;
        let is_operator = |decision: &&Decision| {
            decision.ending.dot > decision.continuing.dot
                && self.grammar.definition(decision.continuing.production).is_some()
        };
        let groupings =
            groupings(self.subject, effect.decisions.iter().find(is_operator).copied().as_slice());
        let (loss, _) = self.searching(OWN_STEPS, |budget| effect.loss(self.subject, budget));
        Some(Settling { groupings, ..Settling::new(change, loss, &effect, conflicts) })
    }

    /// Whether the shift of `contest` makes what could end longer, which is what is usually meant.
    pub(super) fn lengthens(&self, contest: &Contest) -> bool {
        let Competing { ending, continuing } = self.subject.competing(contest);
        ending.iter().all(|&ending| {
            continuing
                .iter()
                .any(|&continuing| self.subject.corners.continuation(ending, continuing).is_some())
        })
    }

    fn searching<T>(&self, own: usize, search: impl FnOnce(&mut Budget) -> T) -> T {
        self.budgets.share(&self.budgets.loss, own.saturating_mul(self.options.effort), search)
    }

    fn effect(&self, subject: &Subject<'_>, change: &Change) -> Option<Effect> {
        let Subject { grammar, automaton, .. } = *subject;
        let touched = |Contest { state, settlement, .. }: &Contest| match change {
            Change::Levels(LevelsFix { rule, .. }) => {
                let mut kernel = automaton.states[*state].kernel.iter();
                kernel.any(|&item| {
                    grammar.definition(automaton.items[item].production) == Some(*rule)
                })
            }
            Change::Lines(_) => true,
            Change::Prefer(written, _) => settlement
                .reductions
                .iter()
                .any(|&id| grammar.productions[id].written == Some(*written)),
        };
        // A proof must be made again for each instance of a template.
        self.searching(OWN_STEPS * most_instances(grammar), |budget| {
            Effect::new(subject, &change.applied(grammar), &touched, budget)
        })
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
