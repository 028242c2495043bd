//! Where a state has several actions on one terminal, and what is done about it.
//!
//! Such a place is a [`Contest`]. Precedence and `#[prefer]` settle some contests, and deeper
//! lookahead some more; the rest are *conflicts*.

mod deeper;
mod settle;

pub use deeper::{Deeper, Separation};
pub use settle::{Settlement, Verdict, Winner, by_precedence, settle};

use crate::automaton::{Automaton, State, StateId};
use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId, TerminalSet};
use std::collections::BTreeSet;

/// A state and a terminal with more than one action.
#[derive(Clone, Debug)]
pub struct Contest {
    /// The state.
    pub state: StateId,
    /// The lookahead.
    pub terminal: TerminalId,
    /// The actions that precedence and `#[prefer]` leave.
    pub settlement: Settlement,
    /// What deeper lookahead makes of those, if it has been tried.
    pub separation: Option<Separation>,
}

impl Contest {
    /// Whether nothing decides between some of the actions.
    pub fn is_conflict(&self) -> bool {
        self.settlement.is_conflict() && self.separation != Some(Separation::Apart)
    }
}

/// Every contest of `automaton`, by state and then by terminal.
pub fn contests(grammar: &Grammar, automaton: &Automaton) -> Vec<Contest> {
    let mut contests = Vec::new();
    for (id, state) in automaton.states.iter() {
        for terminal in contested_terminals(grammar, state).iter() {
            let shift = state.successor(Symbol::Terminal(terminal)).is_some();
            let settlement = settle(grammar, terminal, shift, reductions_on(state, terminal));
            contests.push(Contest { state: id, terminal, settlement, separation: None });
        }
    }
    contests
}

/// The terminals on which `state` has more than one action.
pub fn contested_terminals(grammar: &Grammar, state: &State) -> TerminalSet {
    let mut contested = grammar.no_terminals();
    if state.reductions.is_empty() || state.reductions.len() + state.shifts.len() == 1 {
        return contested;
    }
    let mut taken = grammar.no_terminals();
    for &(terminal, _) in &state.shifts {
        taken.insert(terminal);
    }
    for reduction in &state.reductions {
        contested.union(&taken.intersection(&reduction.lookahead));
        taken.union(&reduction.lookahead);
    }
    contested
}

/// The productions that `state` can reduce by on `terminal`, in written order.
pub fn reductions_on(state: &State, terminal: TerminalId) -> impl Iterator<Item = ProductionId> {
    let applicable = state.reductions.iter().filter(move |r| r.lookahead.contains(terminal));
    applicable.map(|reduction| reduction.production)
}

/// The conflicts of an automaton, counted for each state and terminal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    /// The places with a shift and a reduction.
    pub shift_reduce: usize,
    /// The reductions, less one for each place.
    pub reduce_reduce: usize,
    /// The distinct pairs of an LR(0) state and a terminal, which is what `expect` counts.
    pub distinct: usize,
}

impl Counts {
    /// Counts the conflicts among `contests`.
    pub fn new(automaton: &Automaton, contests: &[Contest]) -> Self {
        let mut counts = Self::default();
        let mut distinct = BTreeSet::new();
        for contest in contests.iter().filter(|contest| contest.is_conflict()) {
            counts.shift_reduce += usize::from(contest.settlement.shift);
            counts.reduce_reduce += contest.settlement.reductions.len() - 1;
            distinct.insert((automaton.states[contest.state].core, contest.terminal));
        }
        Self { distinct: distinct.len(), ..counts }
    }
}
