//! Where a state has several steps on one terminal, and what is done about it.
//!
//! Such a place is a [`Contest`]. Levels, precedence and `#[prefer]` settle some contests, and deeper
//! lookahead some more; the rest are *conflicts*.

mod deeper;

pub use deeper::{Deeper, Separation};

use crate::automaton::{Automaton, Levels, Limit, StateId, TooLarge, all_steps};
use crate::budget::Budget;
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::options::Options;
use crate::ordered::OrderedSet;
use crate::precedence::{LevelOutcomes, Resolution, Settlement, settle};

/// The steps that proving a `lookahead` enough may take, for all contests: some seconds' worth.
const LOOKAHEAD_STEPS: usize = 1_500_000;

/// A state and a terminal with more than one step.
#[derive(Clone, Debug)]
pub struct Contest {
    /// The state.
    pub state: StateId,
    /// The lookahead.
    pub terminal: TerminalId,
    /// The terminal as it is written, if the lookahead is a variant. Otherwise the lookahead again.
    pub base: TerminalId,
    /// The reductions that the levels of a rule decide.
    pub by_levels: LevelOutcomes,
    /// The steps that levels, precedence and `#[prefer]` leave.
    pub settlement: Settlement,
    /// Whether deeper lookahead tells those steps apart, if it has been tried.
    pub separation: Option<Separation>,
}

impl Contest {
    /// Settles it as far as one token can.
    pub fn new(
        grammar: &Grammar,
        automaton: &Automaton,
        id: StateId,
        terminal: TerminalId,
        by_levels: LevelOutcomes,
    ) -> Self {
        let state = &automaton.states[id];
        let shift = state.successor(Symbol::Terminal(terminal)).is_some();
        let settlement =
            settle(grammar, terminal, shift, &by_levels, state.reductions_on(terminal), drop);
        let base = grammar.base(terminal);
        Self { state: id, terminal, base, by_levels, settlement, separation: None }
    }

    /// Whether it is on a variant, and its state has a conflict on the terminal itself too.
    pub fn is_repeated(&self, contests: &[Self]) -> bool {
        self.base != self.terminal
            && Self::find(contests, self.state, self.base).is_some_and(Self::is_conflict)
    }

    /// The one of `state` and `terminal` among `contests`, which are in that order.
    pub fn find(contests: &[Self], state: StateId, terminal: TerminalId) -> Option<&Self> {
        let found = contests
            .binary_search_by_key(&(state, terminal), |contest| (contest.state, contest.terminal));
        found.ok().map(|index| &contests[index])
    }

    /// Those of `state` among `contests`, which are in the order of their states.
    pub fn all_of(contests: &[Self], state: StateId) -> &[Self] {
        let rest = &contests[contests.partition_point(|contest| contest.state < state)..];
        &rest[..rest.partition_point(|contest| contest.state == state)]
    }

    /// Whether nothing decides between some of the steps.
    pub fn is_conflict(&self) -> bool {
        self.settlement.is_conflict() && self.separation != Some(Separation::Apart)
    }

    /// The decisions that have led to its settlement, in order.
    pub fn resolutions(&self, grammar: &Grammar, automaton: &Automaton) -> Vec<Resolution> {
        let state = &automaton.states[self.state];
        let mut resolutions = Vec::new();
        let shift = state.successor(Symbol::Terminal(self.terminal)).is_some();
        let reductions = state.reductions_on(self.terminal);
        settle(grammar, self.terminal, shift, &self.by_levels, reductions, |resolution| {
            resolutions.push(resolution)
        });
        resolutions
    }
}

/// The automaton, and its contests as far as they can be settled. The steps come from `budget`,
/// and each pass has its own limit besides.
pub fn contested(
    grammar: &Grammar,
    options: &Options,
    budget: &mut Budget,
) -> Result<(Automaton, Vec<Contest>), TooLarge> {
    let before = budget.0;
    let automaton = Automaton::build(grammar, options, budget)?;
    let mut contests = contests(grammar, &automaton, Limit::new(grammar, options, budget))?;
    if options.lookahead > 1 {
        let left = all_steps(options).saturating_sub(before - budget.0) / Deeper::WEIGHT;
        budget.lend(LOOKAHEAD_STEPS.min(left), Deeper::WEIGHT, |budget| {
            let settled = contests.clone();
            let mut deeper = Deeper::new(grammar, &automaton, &settled, options.algorithm, budget);
            for contest in contests.iter_mut().filter(|contest| contest.is_conflict()) {
                contest.separation = Some(deeper.separate(contest, options.lookahead));
            }
        });
    }
    Ok((automaton, contests))
}

/// Every contest of `automaton`, by state and then by terminal.
pub(crate) fn contests(
    grammar: &Grammar,
    automaton: &Automaton,
    mut limit: Limit<'_>,
) -> Result<Vec<Contest>, TooLarge> {
    let mut contests = Vec::new();
    let levels = Levels::new(grammar);
    for (id, state) in automaton.states.iter() {
        let own = levels.at(automaton, state);
        for terminal in state.contested_terminals(grammar).iter() {
            let mut steps = 1 + state.reductions.len() / 4;
            let by_levels = own.as_ref().map_or_else(LevelOutcomes::default, |own| {
                own.by_levels(terminal, state.reductions_on(terminal), &mut steps)
            });
            limit.spend(steps, TooLarge::Steps)?;
            contests.push(Contest::new(grammar, automaton, id, terminal, by_levels));
        }
    }
    Ok(contests)
}

/// The LR(0) states and terminals that have conflicts. A variant counts as its terminal.
pub fn conflicted(
    automaton: &Automaton,
    contests: &[Contest],
) -> OrderedSet<(StateId, TerminalId)> {
    let conflicts = contests.iter().filter(|contest| contest.is_conflict());
    conflicts.map(|contest| (automaton.states[contest.state].core, contest.base)).collect()
}

/// The conflicts of an automaton, counted for each state and terminal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    /// The places with a shift and a reduction.
    pub shift_reduce: usize,
    /// The reductions, less one for each place. As in Bison, those behind `nonassoc` count.
    pub reduce_reduce: usize,
    /// The distinct pairs of an LR(0) state and a terminal, which is what `expect` counts.
    pub distinct: usize,
}

impl Counts {
    /// Counts the conflicts among `contests`.
    pub fn new(automaton: &Automaton, contests: &[Contest]) -> Self {
        let mut counts = Self::default();
        for contest in contests {
            counts.reduce_reduce += contest.settlement.hidden.len().saturating_sub(1);
            if !contest.is_conflict() {
                continue;
            }
            counts.shift_reduce += usize::from(contest.settlement.shift);
            counts.reduce_reduce += contest.settlement.reductions.len() - 1;
        }
        Self { distinct: conflicted(automaton, contests).len(), ..counts }
    }
}
