//! The bounds on an automaton. Few states can be too much as well, if each is huge.

use super::State;
use crate::budget::Budget;
use crate::grammar::Grammar;
use crate::options::Options;

/// The size that each of `max_states` allows. A state of PostgreSQL's has about as much.
pub const SIZE_OF_A_STATE: usize = 100;

/// The limit that an automaton would pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TooLarge {
    /// `max_states`.
    States,
    /// This one, on the size of all the states.
    Size(usize),
    /// That on the sequences of lookaheads in canonical LR(k).
    Lookaheads,
}

/// What one construction may still make.
pub struct Limit {
    states: usize,
    size: usize,
    left: Budget,
    /// The size of a set of terminals, in items.
    set: usize,
}

impl Limit {
    pub fn new(grammar: &Grammar, options: &Options) -> Self {
        let states = options.max_states;
        let size = states.max(Options::default().max_states).saturating_mul(SIZE_OF_A_STATE);
        Self { states, size, left: Budget(size), set: grammar.terminals.len() / 512 }
    }

    /// Checks the number of states that have been found.
    pub fn count(&self, states: usize) -> Result<(), TooLarge> {
        if states > self.states { Err(TooLarge::States) } else { Ok(()) }
    }

    /// Takes in a state of so many `items`, with the sets and the contests that it may need.
    pub fn add(&mut self, state: &State, items: usize) -> Result<(), TooLarge> {
        let sets = state.kernel.len() + state.gotos.len() + state.reductions.len();
        let contests = state.shifts.len() * state.reductions.len();
        self.left
            .spend(items + sets * self.set + 3 * contests)
            .map_err(|_| TooLarge::Size(self.size))
    }
}
