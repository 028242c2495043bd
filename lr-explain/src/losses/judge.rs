//! What settling some conflicts would do to the language.
//!
//! Each decision is first put to a proof. What that leaves in doubt is made into sentences, the
//! shortest first, and both parsers are run on them: the one as it is, and the one with the fix.

use super::earlier::Earlier;
use super::proofs::{Decision, Doubt, Proofs};
use super::sentences::{Ways, least};
use super::settled::Settled;
use crate::subject::Subject;
use lr_core::analysis::Shortest;
use lr_core::automaton::{Levels, StateId};
use lr_core::budget::Budget;
use lr_core::conflicts::Contest;
use lr_core::grammar::{Dotted, Grammar, TerminalId};
use lr_core::ordered::OrderedSet;
use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// How many doubts are looked into, and how many sentences are made of each.
const MAX_DOUBTS: usize = 12;
const SENTENCES: [usize; 2] = [1, 20];
/// Of so many lost sentences, the shortest is shown.
const MAX_COMPARED: usize = 3;

/// What a fix does to the language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Loss {
    /// It is proved to keep every sentence.
    None,
    /// The parser would refuse this sentence.
    Sentence(Vec<TerminalId>),
    /// The search could not tell.
    Unknown,
}

pub struct Effect {
    pub decisions: Vec<Decision>,
    pub is_proved: bool,
    /// Each with the place whose decision it is about.
    pub doubts: Vec<(Doubt, Dotted)>,
    /// The contests that the fix changes, as they would be.
    pub changed: Vec<Contest>,
}

pub struct Judge<'j> {
    pub subject: &'j Subject<'j>,
    pub shortest: &'j Shortest,
    pub ways: &'j Ways,
    /// Whether the algorithm behaves as canonical LR(1).
    pub is_exact: bool,
}

impl Judge<'_> {
    /// What `changed` does, which differs only in how it settles, and only in the contests that
    /// are `touched`. There is none if it overturns what was settled, or settles nothing.
    pub fn effect(
        &self,
        changed: &Grammar,
        touched: impl Fn(&Contest) -> bool,
        budget: &mut Budget,
    ) -> Option<Effect> {
        let Subject { automaton, contests, grammar, .. } = *self.subject;
        let levels =
            (changed.rule_levels.len() > grammar.rule_levels.len()).then(|| Levels::new(changed));
        let mut effect = Effect {
            decisions: Vec::new(),
            doubts: Vec::new(),
            is_proved: false,
            changed: Vec::new(),
        };
        let mut proofs = Proofs::new(self.subject);
        for of_state in contests.chunk_by(|a, b| a.state == b.state) {
            let (state, own) = (&automaton.states[of_state[0].state], OnceCell::new());
            for old in of_state.iter().filter(|contest| touched(contest)) {
                let rulings = match own.get_or_init(|| levels.as_ref()?.at(automaton, state)) {
                    Some(own) => {
                        own.rulings(old.terminal, state.reductions_on(old.terminal), &mut 0)
                    }
                    None => old.rulings.clone(),
                };
                let new = Contest::new(changed, (old.state, state), old.terminal, rulings);
                let [was, is] =
                    [old, &new].map(|it| (it.settlement.shift, &it.settlement.reductions));
                if was == is {
                    continue;
                } else if !old.settlement.is_conflict()
                    || is.0 && !was.0
                    || is.1.iter().any(|it| !was.1.contains(it))
                {
                    return None;
                }
                proofs.add(old, &new, &mut effect.decisions, budget);
                effect.changed.push(new);
            }
        }
        effect.decisions.first()?;
        effect.doubts.extend(proofs.doubts.iter().map(|(&doubt, &place)| (doubt, place)));
        let earlier = Earlier {
            subject: self.subject,
            decisions: &effect.decisions,
            changed: &effect.changed,
        };
        effect.is_proved = proofs.is_proved() && earlier.leave_a_reading(proofs, budget);
        Some(effect)
    }

    /// What `effect` does to the language, and the place whose decision is to blame.
    pub fn loss(&self, effect: &Effect, budget: &mut Budget) -> (Loss, Option<Dotted>) {
        let lost = SENTENCES.iter().find_map(|&count| {
            let lost = effect.doubts.iter().take(MAX_DOUBTS).filter_map(|&(doubt, culprit)| {
                Some((self.lost(doubt, &effect.changed, count, budget)?, culprit))
            });
            lost.take(MAX_COMPARED).min_by_key(|lost| lost.0.len())
        });
        match lost {
            Some((sentence, culprit)) => (Loss::Sentence(sentence), Some(culprit)),
            None if effect.is_proved => (Loss::None, None),
            None => (Loss::Unknown, effect.doubts.first().map(|doubt| doubt.1)),
        }
    }

    /// The first of `count` sentences for `doubt` that the `changed` contests make the parser refuse.
    fn lost(
        &self,
        doubt: Doubt,
        changed: &[Contest],
        count: usize,
        budget: &mut Budget,
    ) -> Option<Vec<TerminalId>> {
        let Subject { grammar, automaton, contests, edges, .. } = *self.subject;
        let (Doubt::Follower { place, terminal, .. } | Doubt::Waiting { place, terminal, .. }) =
            doubt;
        let (root, [mut before, after]) = self.ways.around(grammar, grammar.rule_at(place))?;
        before.extend(grammar.before(place));
        let mut rest = grammar.after(place).to_vec();
        match doubt {
            Doubt::Follower { ending, .. } => {
                budget.spend(grammar.rules.len() / 8).ok()?;
                let (outer, inner) = (before.pop()?.rule()?, grammar.rule_at(ending));
                let (_, [inside, _]) =
                    Ways::to_end(edges, self.shortest, outer, inner).around(grammar, inner)?;
                before.extend(inside.iter().chain(grammar.before(ending)));
            }
            Doubt::Waiting { going, .. } => {
                rest.splice(..0, going.iter().flat_map(|&going| grammar.after(going)).copied());
            }
        }
        let entry = grammar
            .entries
            .ids()
            .find(|&it| grammar.productions[grammar.entries[it]].rule == root)?;
        let mut forms = BinaryHeap::from([Reverse((0, rest))]);
        let (mut seen, mut tried) = (OrderedSet::new(), OrderedSet::new());
        while let Some(Reverse((_, form))) = forms.pop().filter(|_| tried.len() < count) {
            let is_begun = form.first()?.terminal().is_some();
            if is_begun
                && let Some(sentence) =
                    least(grammar, self.shortest, &[&before[..], &form, &after].concat())
                && tried.insert(sentence.clone())
            {
                let input = (StateId::start(entry), sentence.as_slice());
                let parser = |changed| Settled {
                    grammar,
                    automaton,
                    contests,
                    changed,
                    is_exact: self.is_exact,
                };
                if !parser(changed).accepts(input, budget).ok()?
                    && parser(&[]).accepts(input, budget).ok()?
                {
                    return Some(sentence);
                }
            }
            for (index, symbol) in
                form.iter().enumerate().take(if is_begun { form.len() } else { 1 })
            {
                for &id in symbol.rule().iter().flat_map(|&rule| &grammar.rules[rule].productions) {
                    budget.spend(2).ok()?;
                    let next =
                        [&form[..index], &grammar.productions[id].symbols, &form[index + 1..]]
                            .concat();
                    if edges.begins(&next, terminal) && seen.insert(next.clone()) {
                        forms.push(Reverse((self.shortest.total(&next), next)));
                    }
                }
            }
        }
        None
    }
}
