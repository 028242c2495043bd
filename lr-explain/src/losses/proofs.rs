//! Proving that the decisions of a fix lose no sentence, or else saying where they might.
//!
//! Each decision is taken alone, in the grammar as written: whatever could follow the losing step
//! must be able to follow the winning one. Of the other settlements only one thing is used: what
//! could follow a reduction that has lost everywhere is not there to be lost again. The rest
//! is left to `earlier`.

use super::followers::Followers;
use crate::subject::Subject;
use lr_core::analysis::{Continuation, Corners, Inclusion};
use lr_core::automaton::StateId;
use lr_core::budget::Budget;
use lr_core::conflicts::Contest;
use lr_core::diagnostic::Site;
use lr_core::grammar::{Dotted, RuleId, Symbol, TerminalId};
use lr_core::ordered::{OrderedMap, OrderedSet};
use lr_core::precedence::{Outcome, Winner};

/// With this many open obligations, no more are looked for.
pub const MAX_OBLIGATIONS: usize = 12;

/// One choice that a fix makes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Decision {
    pub ending: Dotted,
    pub continuing: Dotted,
    pub terminal: TerminalId,
    pub outcome: Outcome,
}

/// A case that the proof has not covered: a derivation through `place` that takes the losing step.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Obligation {
    /// The production of `ending` is at the right end of the symbol before `place`.
    Follower { place: Dotted, ending: Dotted, terminal: TerminalId },
    /// The symbol before the place goes on as `continuing` does.
    Waiting { place: Dotted, continuing: Option<Dotted>, terminal: TerminalId },
}

pub struct Proofs<'p> {
    subject: &'p Subject<'p>,
    pub followers: Followers<'p>,
    /// For an item that ends in a state, the others that wait for its operand.
    waiting: OrderedMap<(StateId, Dotted), Vec<Dotted>>,
    /// The cases that are not covered, each with the item whose decision it is about.
    pub obligations: OrderedMap<Obligation, Dotted>,
    /// Whether every decision is of a kind that there is a proof for.
    is_complete: bool,
}

impl<'p> Proofs<'p> {
    pub fn new(subject: &'p Subject<'p>) -> Self {
        Self {
            subject,
            followers: Followers::new(subject),
            waiting: OrderedMap::new(),
            obligations: OrderedMap::new(),
            is_complete: true,
        }
    }

    /// Whether all that was added keeps every sentence.
    pub fn is_proved(&self) -> bool {
        self.obligations.is_empty() && self.is_complete
    }

    /// The productions that the proofs of `decisions` add to a derivation, or make longer or
    /// shorter. Each is known by its site, which the instances of a template share.
    pub fn regrouped(&mut self, decisions: &[Decision]) -> OrderedSet<Site> {
        let grammar = self.subject.grammar;
        let mut productions = OrderedSet::new();
        let mut postponed = OrderedSet::new();
        for &Decision { ending, continuing, terminal, outcome } in decisions {
            productions.extend([ending.production, continuing.production]);
            if outcome == Outcome::GoOn {
                postponed.insert((grammar.rule_at(ending), terminal));
            }
        }
        for (rule, terminal) in postponed {
            productions.extend(self.followers.reduced_after(rule, terminal));
            productions
                .extend(self.followers.on(rule, terminal).iter().map(|place| place.production));
        }
        productions.into_iter().map(|id| grammar.productions[id].site).collect()
    }

    /// Adds the `decisions` that turn the contest `old` into `new`, and tries to prove each.
    pub fn add(
        &mut self,
        old: &Contest,
        new: &Contest,
        decisions: &mut Vec<Decision>,
        budget: &mut Budget,
    ) {
        let subject = self.subject;
        let terminal = old.terminal;
        let was = subject.competing(old);
        let is = subject.competing(new);
        let decide = |ending, outcome| {
            was.continuing.iter().map(move |&continuing| Decision {
                ending,
                continuing,
                terminal,
                outcome,
            })
        };
        // An empty reduction on the way to the terminal can lose to the shift as well.
        let is_dropped = |id: &&_| {
            new.settlement.shift
                && !new.settlement.reductions.contains(id)
                && subject.step_items(old.state).goes_on(**id, terminal)
        };
        let mut losers = was.ending.clone();
        losers.retain(|ending| !is.ending.contains(ending));
        for &id in old.settlement.reductions.iter().filter(is_dropped) {
            losers.push(subject.grammar.end_of(id));
        }
        for ending in losers {
            decisions.extend(decide(ending, Outcome::GoOn));
            if self.obligations.len() < MAX_OBLIGATIONS {
                self.prove_going_on(ending, is.continuing, terminal, budget);
            }
        }
        if !is.continuing.is_empty() && old.settlement.shift != new.settlement.shift {
            for ending in new.settlement.overruled_by.iter().map(|&id| subject.grammar.end_of(id)) {
                decisions.extend(decide(ending, Outcome::End));
                let obligation =
                    |&place| (Obligation::Waiting { place, continuing: None, terminal }, ending);
                self.obligations
                    .extend(was.continuing.iter().take(MAX_OBLIGATIONS).map(obligation));
            }
        } else if is.continuing.is_empty() && !was.continuing.is_empty() {
            self.is_complete &= is.ending.len() == 1;
            for &ending in is.ending.iter().chain(&was.ending).take(1) {
                decisions.extend(decide(ending, Outcome::End));
                if self.obligations.len() < MAX_OBLIGATIONS {
                    self.prove_ending(old, ending, was.continuing);
                }
            }
        }
        // There is no proof for such a reduction that wins against the shift.
        self.is_complete &= new.settlement.winner() != Winner::Error
            && (is.continuing.is_empty() || old.settlement.shift == new.settlement.shift);
    }

    /// Going on keeps every sentence if the `continuing` items can read whatever could have
    /// followed the end of the production.
    fn prove_going_on(
        &mut self,
        ending: Dotted,
        continuing: &[Dotted],
        terminal: TerminalId,
        budget: &mut Budget,
    ) {
        let Subject { grammar, corners, .. } = self.subject;
        let rule = grammar.rule_at(ending);
        let followers = self.followers.on(rule, terminal);
        let inclusion = Inclusion::new(corners, ending, continuing, terminal);
        for &place in followers
            .iter()
            .filter(|&&place| !inclusion.covers(place, budget))
            .take(MAX_OBLIGATIONS)
        {
            self.obligations.insert(Obligation::Follower { place, ending, terminal }, ending);
        }
    }

    /// Ending first keeps every sentence if nothing else waits for the operand, and whatever could
    /// have gone on with the operand can go on with the whole.
    fn prove_ending(
        &mut self,
        &Contest { state, terminal, .. }: &Contest,
        ending: Dotted,
        continuing: &[Dotted],
    ) {
        let Subject { grammar, corners, .. } = self.subject;
        let step_items = self.subject.step_items(state);
        let waits = |&place: &Dotted| match corners.continuation(ending, place) {
            Some(Continuation::Operator) => (!commutes(corners, ending, place)).then_some(ending),
            _ => (place != ending || !grammar.after(place).is_empty()).then_some(place),
        };
        let all = self.waiting.entry((state, ending)).or_insert_with(|| {
            step_items.kernel.iter().filter_map(waits).take(MAX_OBLIGATIONS).collect()
        });
        for &waiting in &*all {
            for &continuing in continuing {
                let is_operator =
                    corners.continuation(ending, continuing) == Some(Continuation::Operator);
                let mut obligation = |place, continuing| {
                    self.obligations
                        .insert(Obligation::Waiting { place, continuing, terminal }, ending)
                };
                obligation(
                    if is_operator { waiting } else { continuing },
                    is_operator.then_some(continuing),
                );
                if !is_operator && continuing.dot < ending.dot {
                    obligation(ending, Some(continuing));
                }
            }
        }
    }
}

/// Whether `α [Y δ]` can always be read as `[α Y] δ`, where `ending` is `α Y` and `continuing` is `Y δ`.
fn commutes(corners: &Corners<'_>, ending: Dotted, continuing: Dotted) -> bool {
    let grammar = corners.grammar;
    let [own, other] = [ending, continuing].map(|place| grammar.rule_at(place));
    let Some(operand) = grammar.before(continuing)[0].rule() else { return false };
    let goes_on_alike = |outer: RuleId| {
        let again = [&[Symbol::Rule(outer)], grammar.after(continuing)].concat();
        let mut productions =
            corners.kinds_of(outer).iter().flat_map(|kind| &grammar.rules[kind].productions);
        productions.any(|&id| grammar.productions[id].symbols == again)
    };
    // In a template, `[α Y]` may belong to another instance than `Y`, with the same operator.
    let has_operator_too = || {
        let outers = corners.ending_with(own);
        outers.iter().any(|outer| corners.is_only_a(own, outer) && goes_on_alike(outer))
    };
    corners.is_only_a(other, operand) && (corners.is_only_a(own, operand) || has_operator_too())
}
