//! The bounds on an automaton. Few states can be too much as well, if each is huge.

use super::{Automaton, State};
use crate::budget::Budget;
use crate::grammar::Grammar;
use crate::options::Options;

/// The size that each of `max_states` allows. A state of PostgreSQL's has about as much.
pub const SIZE_OF_A_STATE: usize = 100;
/// Following this many transitions takes as long as one step.
const TRANSITIONS_A_STEP: usize = 8;

/// The steps that making or comparing a small set takes.
pub const SET_OPERATION: usize = 4;

/// The limit that an automaton would pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TooLarge {
    /// `max_states`.
    States,
    /// This one, on the size of all the states.
    Size(usize),
    /// This one, on the steps to find the lookaheads and the conflicts.
    Steps(usize),
    /// This one, on the steps to find the states that IELR must split.
    Splitting(usize),
    /// The limit on the sequences of lookaheads in canonical LR(k).
    Lookaheads,
}

fn size(options: &Options) -> usize {
    options.max_states.max(Options::default().max_states).saturating_mul(SIZE_OF_A_STATE)
}

/// The steps for a grammar's automaton, its lookahead and the explanation of its conflicts together.
pub fn all_steps(options: &Options) -> usize {
    size(options).saturating_add(size(options) / 5)
}

/// What one construction may still make and do. A step takes about as long as an item.
pub struct Limit<'l> {
    states: usize,
    size: usize,
    left: Budget,
    /// What the caller allows for all constructions together.
    shared: &'l mut Budget,
    /// The size of a set of terminals, in items.
    set: usize,
}

impl<'l> Limit<'l> {
    /// All that it takes is taken from `shared` too.
    pub fn new(grammar: &Grammar, options: &Options, shared: &'l mut Budget) -> Self {
        let states = options.max_states;
        let size = size(options);
        Self { states, size, left: Budget(size), shared, set: grammar.terminals.len() / 512 }
    }

    pub(super) fn shared_steps(&self) -> usize {
        self.shared.0
    }

    /// Checks the number of states that have been found.
    pub fn count(&self, states: usize) -> Result<(), TooLarge> {
        if states > self.states { Err(TooLarge::States) } else { Ok(()) }
    }

    /// Takes `steps`, or else fails for that `reason`.
    pub fn spend(&mut self, steps: usize, reason: fn(usize) -> TooLarge) -> Result<(), TooLarge> {
        self.shared.spend(steps).and(self.left.spend(steps)).map_err(|_| reason(self.size))
    }

    /// Charges a state of so many `items`, with the sets and the contests that it may need.
    pub(super) fn add(&mut self, state: &State, items: usize) -> Result<(), TooLarge> {
        let sets = state.kernel.len() + state.gotos.len() + state.reductions.len();
        let contests = state.shifts.len() * state.reductions.len();
        self.spend(items + sets * self.set + 3 * contests, TooLarge::Size)
    }

    /// Charges so many of IELR's `steps`, which take longer with very many terminals.
    pub(super) fn split(&mut self, steps: usize) -> Result<(), TooLarge> {
        self.spend(steps * (1 + self.set), TooLarge::Splitting)
    }

    /// Charges the work of LALR, which follows each production from each goto on its rule.
    pub(super) fn walk(
        &mut self,
        grammar: &Grammar,
        automaton: &Automaton,
    ) -> Result<(), TooLarge> {
        let mut lengths = grammar.rules.map(|_| 0);
        for production in grammar.productions.values() {
            lengths[production.rule] += production.symbols.len();
        }
        let gotos = automaton.states.values().flat_map(|state| &state.gotos);
        let transitions: usize = gotos.map(|goto| lengths[goto.0]).sum();
        self.spend(transitions / TRANSITIONS_A_STEP, TooLarge::Steps)
    }
}
