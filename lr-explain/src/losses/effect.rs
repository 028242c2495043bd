//! What settling some conflicts would do to the language.
//!
//! First `proofs` tries to show that each decision keeps every sentence. For each case that it
//! cannot prove, this makes sentences that meet the decision, the shortest first. A sentence is
//! lost if the parser accepts it now and refuses it after the fix.

use super::earlier::EarlierSettlements;
use super::proofs::{Decision, MAX_OBLIGATIONS, Obligation, Proofs};
use super::simulation::accepts;
use crate::paths::{ShortestPaths, Surroundings};
use crate::subject::Subject;
use lr_core::automaton::{Levels, StateId};
use lr_core::budget::Budget;
use lr_core::conflicts::Contest;
use lr_core::grammar::{Dotted, Grammar, Symbol, TerminalId};
use lr_core::ordered::{OrderedMap, OrderedSet};
use std::cell::LazyCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// How many sentences are made for each obligation, in a first round and in a second.
const SENTENCES: [usize; 2] = [1, 20];
/// Of this many lost sentences, the shortest is shown.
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

/// What a fix does to the parser.
pub struct Effect {
    pub decisions: Vec<Decision>,
    pub is_proved: bool,
    /// The cases that the proofs leave open, each with the item whose decision it is about.
    pub obligations: OrderedMap<Obligation, Dotted>,
    /// The contests that the fix changes, as they would be.
    pub changed: Vec<Contest>,
}

impl Effect {
    /// The `fixed` grammar differs only in how it settles the contests that are `touched`. There is
    /// no effect if it overturns what was settled, or settles nothing.
    pub fn new(
        subject: &Subject<'_>,
        fixed: &Grammar,
        touched: &dyn Fn(&Contest) -> bool,
        budget: &mut Budget,
    ) -> Option<Self> {
        let Subject { automaton, contests, grammar, .. } = *subject;
        let levels =
            (fixed.rule_levels.len() > grammar.rule_levels.len()).then(|| Levels::new(fixed));
        let mut decisions = Vec::new();
        let mut changed = Vec::new();
        let mut proofs = Proofs::new(subject);
        for of_state in contests.chunk_by(|a, b| a.state == b.state) {
            let state = &automaton.states[of_state[0].state];
            let own = LazyCell::new(|| levels.as_ref()?.at(automaton, state));
            for old in of_state.iter().filter(|contest| touched(contest)) {
                let by_levels = match &*own {
                    Some(own) => {
                        own.by_levels(old.terminal, state.reductions_on(old.terminal), &mut 0)
                    }
                    None => old.by_levels.clone(),
                };
                let new = Contest::new(fixed, automaton, old.state, old.terminal, by_levels);
                let was = &old.settlement;
                let is = &new.settlement;
                if was.shift == is.shift && was.reductions == is.reductions {
                    continue;
                } else if !was.is_conflict()
                    || is.shift && !was.shift
                    || is.reductions.iter().any(|id| !was.reductions.contains(id))
                {
                    return None;
                }
                proofs.add(old, &new, &mut decisions, budget);
                changed.push(new);
            }
        }
        decisions.first()?;
        let obligations = proofs.obligations.clone();
        let earlier = EarlierSettlements { subject, decisions: &decisions, changed: &changed };
        let is_proved = proofs.is_proved() && earlier.leave_a_reading(proofs, budget);
        Some(Self { decisions, is_proved, obligations, changed })
    }

    /// What it does to the language, and the item whose decision is to blame.
    pub fn loss(&self, subject: &Subject<'_>, budget: &mut Budget) -> (Loss, Option<Dotted>) {
        for count in SENTENCES {
            let lost = self.obligations.iter().take(MAX_OBLIGATIONS).filter_map(
                |(&obligation, &culprit)| {
                    Some((self.lost(subject, obligation, count, budget)?, culprit))
                },
            );
            let shortest = lost.take(MAX_COMPARED).min_by_key(|(sentence, _)| sentence.len());
            if let Some((sentence, culprit)) = shortest {
                return (Loss::Sentence(sentence), Some(culprit));
            }
        }
        (if self.is_proved { Loss::None } else { Loss::Unknown }, self.first_culprit())
    }

    pub fn first_culprit(&self) -> Option<Dotted> {
        self.obligations.values().next().copied()
    }

    /// The first of `count` sentences for `obligation` that only the fixed parser refuses.
    fn lost(
        &self,
        subject: &Subject<'_>,
        obligation: Obligation,
        count: usize,
        budget: &mut Budget,
    ) -> Option<Vec<TerminalId>> {
        let Subject { grammar, corners, shortest, .. } = subject;
        let (Obligation::Follower { terminal, .. } | Obligation::Waiting { terminal, .. }) =
            obligation;
        let SententialForm { start, before, middle, after } =
            SententialForm::new(subject, obligation, budget)?;
        let mut middles = BinaryHeap::from([Reverse((0, middle))]);
        let mut seen = OrderedSet::new();
        let mut tried = OrderedSet::new();
        while let Some(Reverse((_, middle))) = middles.pop().filter(|_| tried.len() < count) {
            let is_begun = middle.first()?.terminal().is_some();
            if is_begun
                && let Some(sentence) =
                    subject.shortest_sentence(&[&before[..], &middle, &after].concat())
                && tried.insert(sentence.clone())
                && !accepts(subject, &self.changed, start, &sentence, budget).ok()?
                && accepts(subject, &[], start, &sentence, budget).ok()?
            {
                return Some(sentence);
            }
            for index in 0..if is_begun { middle.len() } else { 1 } {
                let Symbol::Rule(rule) = middle[index] else { continue };
                for &id in &grammar.rules[rule].productions {
                    budget.spend(2).ok()?;
                    let symbols = &grammar.productions[id].symbols;
                    let next = [&middle[..index], symbols, &middle[index + 1..]].concat();
                    if corners.begins(&next, terminal) && seen.insert(next.clone()) {
                        middles.push(Reverse((shortest.total(&next), next)));
                    }
                }
            }
        }
        None
    }
}

/// A sentential form whose parser meets the decision right after `before`.
struct SententialForm {
    start: StateId,
    before: Vec<Symbol>,
    /// The part that is derived in several ways, each beginning with the decision's terminal.
    middle: Vec<Symbol>,
    after: Vec<Symbol>,
}

impl SententialForm {
    fn new(subject: &Subject<'_>, obligation: Obligation, budget: &mut Budget) -> Option<Self> {
        let Subject { grammar, corners, shortest, .. } = subject;
        let (Obligation::Follower { place, .. } | Obligation::Waiting { place, .. }) = obligation;
        let Surroundings { root, mut before, after } =
            subject.paths.around(grammar, grammar.rule_at(place))?;
        before.extend_from_slice(grammar.before(place));
        let mut middle = Vec::new();
        match obligation {
            Obligation::Follower { ending, .. } => {
                budget.spend(grammar.rules.len() / 8).ok()?;
                let inner = grammar.rule_at(ending);
                let paths = ShortestPaths::to_end(corners, shortest, before.pop()?.rule()?, inner);
                let inside = paths.around(grammar, inner)?.before;
                before = [&before, &inside, grammar.before(ending)].concat();
            }
            Obligation::Waiting { continuing: Some(continuing), .. } => {
                middle = grammar.after(continuing).to_vec()
            }
            Obligation::Waiting { continuing: None, .. } => {}
        }
        middle.extend_from_slice(grammar.after(place));
        let mut entries = grammar.entries.iter();
        let (entry, _) = entries.find(|(_, start)| grammar.productions[**start].rule == root)?;
        Some(Self { start: StateId::start(entry), before, middle, after })
    }
}
