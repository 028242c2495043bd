//! What settling some conflicts would do to the language.
//!
//! Each decision is first put to a proof. What that leaves in doubt is made into sentences, the
//! shortest first, and both parsers are run on them: the one as it is, and the one with the fix.

use super::sentences::{Ways, accepts, least};
use super::subject::Subject;
use crate::analysis::{Going, Inclusion, Shortest};
use crate::automaton::{Levels, StateId};
use crate::budget::Budget;
use crate::conflicts::Contest;
use crate::grammar::{Dotted, Grammar, RuleId, Symbol, TerminalId};
use crate::precedence::{Outcome, Winner};
use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

/// How many doubts are looked into, and how many sentences are made of each.
const MAX_DOUBTS: usize = 24;
const SENTENCES: [usize; 2] = [1, 40];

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

/// One choice that a fix makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Decision {
    pub ending: Dotted,
    pub going: Dotted,
    pub terminal: TerminalId,
    pub outcome: Outcome,
}

pub struct Effect {
    pub decisions: Vec<Decision>,
    pub loss: Loss,
    /// The place whose decision loses the sentence, or is in doubt.
    pub culprit: Option<Dotted>,
    /// The contests that the fix changes, as they would be.
    pub changed: Vec<Contest>,
}

/// A derivation that takes the losing side: that of `place`, with more put in at its dot.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Doubt {
    /// What has ended stands at the right edge of the symbol before the place.
    Follower { place: Dotted, ending: Dotted, terminal: TerminalId },
    /// The symbol before the place goes on as `going` does.
    Waiting { place: Dotted, going: Option<Dotted>, terminal: TerminalId },
}

pub struct Judge<'j> {
    pub subject: &'j Subject<'j>,
    pub shortest: &'j Shortest,
    pub ways: &'j Ways,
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
        let mut effect =
            Effect { decisions: Vec::new(), loss: Loss::None, culprit: None, changed: Vec::new() };
        let mut proofs = Proofs {
            subject: self.subject,
            followers: BTreeMap::new(),
            doubts: BTreeMap::new(),
            is_complete: true,
        };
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
        effect.culprit = proofs.doubts.values().next().copied();
        if !proofs.doubts.is_empty() || !proofs.is_complete {
            let lost = SENTENCES.iter().find_map(|&count| {
                let doubts = proofs.doubts.iter().take(MAX_DOUBTS);
                let lost = doubts.filter_map(|(&doubt, &culprit)| {
                    Some((self.lost(doubt, &effect.changed, count, budget)?, culprit))
                });
                lost.min_by_key(|lost| lost.0.len())
            });
            effect.culprit = lost.as_ref().map(|lost| lost.1).or(effect.culprit);
            effect.loss = lost.map_or(Loss::Unknown, |lost| Loss::Sentence(lost.0));
        }
        Some(effect)
    }

    /// The shortest input that meets `decision`, with brackets around what it groups.
    pub fn grouping(&self, Decision { ending, going, outcome, .. }: Decision) -> Option<String> {
        let grammar = self.subject.grammar;
        let spell =
            |symbols: &[Symbol]| Some(grammar.spell(&least(grammar, self.shortest, symbols)?));
        let (before, shared) =
            grammar.before(ending).split_at_checked(ending.dot.checked_sub(going.dot)?)?;
        let rest = grammar.after(going);
        let (shared, rest) = (spell(shared)?, spell(rest)?);
        Some(match (outcome, before) {
            (Outcome::GoOn, []) => {
                let outer = spell(grammar.before(ending).split_last()?.1)?;
                self.subject
                    .operand(ending)
                    .filter(|&it| Some(it) == grammar.definition(ending.production))?;
                format!("{outer} [ {shared} {rest} ]")
            }
            (Outcome::GoOn, _) => format!("{} [ {shared} {rest} ]", spell(before)?),
            _ => format!("[ {} {shared} ] {rest}", spell(before)?),
        })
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
                budget.spend(grammar.rules.len() / 4).ok()?;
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
        let (mut seen, mut tried) = (BTreeSet::new(), BTreeSet::new());
        while let Some(Reverse((_, form))) = forms.pop().filter(|_| tried.len() < count) {
            let is_begun = form.first()?.terminal().is_some();
            if is_begun
                && let Some(sentence) =
                    least(grammar, self.shortest, &[&before[..], &form, &after].concat())
                && tried.insert(sentence.clone())
            {
                let input = (StateId::start(entry), sentence.as_slice());
                if !accepts((grammar, automaton), &[changed, contests], input, budget).ok()?
                    && accepts((grammar, automaton), &[contests], input, budget).ok()?
                {
                    return Some(sentence);
                }
            }
            for (index, symbol) in
                form.iter().enumerate().take(if is_begun { form.len() } else { 1 })
            {
                for &id in symbol.rule().iter().flat_map(|&rule| &grammar.rules[rule].productions) {
                    budget.spend(1).ok()?;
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

struct Proofs<'p> {
    subject: &'p Subject<'p>,
    followers: BTreeMap<(RuleId, TerminalId), Vec<Dotted>>,
    /// Each with the place that the decision behind it is about.
    doubts: BTreeMap<Doubt, Dotted>,
    /// Whether every decision is of a kind that there is a proof for.
    is_complete: bool,
}

impl Proofs<'_> {
    fn add(
        &mut self,
        old: &Contest,
        new: &Contest,
        decisions: &mut Vec<Decision>,
        budget: &mut Budget,
    ) {
        let (subject, terminal) = (self.subject, old.terminal);
        let (was, is) = (subject.rivals(old), subject.rivals(new));
        let decide = |ending, outcome| {
            was.going.iter().map(move |&going| Decision { ending, going, terminal, outcome })
        };
        for &ending in was.ending.iter().filter(|ending| !is.ending.contains(ending)) {
            decisions.extend(decide(ending, Outcome::GoOn));
            self.going_on(ending, is.going, terminal, budget);
        }
        if is.going.is_empty() && !was.going.is_empty() {
            self.is_complete &= is.ending.len() == 1;
            for &ending in is.ending.iter().chain(&was.ending).take(1) {
                decisions.extend(decide(ending, Outcome::End));
                self.ending(old, ending, was.going);
            }
        }
        // An empty reduction that goes on has lost to the shift, or the shift to it.
        let lost = old.settlement.reductions.len() - new.settlement.reductions.len();
        self.is_complete &= new.settlement.winner() != Winner::Error
            && (is.going.is_empty()
                || old.settlement.shift == new.settlement.shift
                    && lost <= was.ending.len() - is.ending.len());
    }

    fn going_on(
        &mut self,
        ending: Dotted,
        going: &[Dotted],
        terminal: TerminalId,
        budget: &mut Budget,
    ) {
        let Subject { grammar, edges, .. } = *self.subject;
        let rule = grammar.rule_at(ending);
        let followers = self.followers.entry((rule, terminal)).or_insert_with(|| {
            let mut followers = edges.followers(rule);
            followers.retain(|&place| edges.begins(grammar.after(place), terminal));
            followers
        });
        let inclusion = Inclusion::new(edges, ending, going, terminal);
        for &place in followers.iter().filter(|&&place| !inclusion.covers(place, budget)) {
            self.doubts.insert(Doubt::Follower { place, ending, terminal }, ending);
        }
    }

    /// Ending first keeps every sentence if nothing else waits for the operand, and whatever could
    /// have gone on with the operand can go on with the whole.
    fn ending(
        &mut self,
        &Contest { state, terminal, .. }: &Contest,
        ending: Dotted,
        going: &[Dotted],
    ) {
        let (Subject { grammar, edges, .. }, claims) = (self.subject, self.subject.claims(state));
        for &place in &claims.kernel {
            let waiting = match edges.going(ending, place) {
                Some(Going::Operator) if self.commutes(ending, place) => continue,
                Some(Going::Operator) => ending,
                _ if place == ending && grammar.after(place).is_empty() => continue,
                _ => place,
            };
            for &going in going {
                let is_operator = edges.going(ending, going) == Some(Going::Operator);
                let (place, going) =
                    if is_operator { (waiting, Some(going)) } else { (going, None) };
                self.doubts.insert(Doubt::Waiting { place, going, terminal }, ending);
            }
        }
    }

    /// Whether `α [Y δ]` can always be read as `[α Y] δ`, where `ending` is `α Y` and `going` is `Y δ`.
    fn commutes(&self, ending: Dotted, going: Dotted) -> bool {
        let Subject { grammar, edges, .. } = self.subject;
        let [own, other] = [ending, going].map(|place| grammar.rule_at(place));
        let Some(operand) = grammar.before(going)[0].rule() else { return false };
        let again = [&[Symbol::Rule(own)], grammar.after(going)].concat();
        let has_it_too = || {
            grammar.rules[own]
                .productions
                .iter()
                .any(|&id| grammar.productions[id].symbols == again)
        };
        edges.is_only_a(other, operand)
            && (edges.is_only_a(own, operand) || other == operand && has_it_too())
    }
}
