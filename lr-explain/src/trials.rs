//! Building other automata, to find a conflict's cause or to try a fix, within one budget.

use lr_core::automaton::Automaton;
use lr_core::budget::Budget;
use lr_core::conflicts::{Contest, Deeper, contested};
use lr_core::grammar::Grammar;
use lr_core::options::Options;

/// The states that all the automata built to try a fix may have. There is always one try.
const STATES: usize = 2_500;
/// The steps of one try are a multiple of the grammar's own, within these bounds.
const GROWTH: usize = 4;
const FEWEST_STEPS: usize = 50_000;
const MOST_STEPS: usize = 2_000_000;
/// The steps of all tries are at least so many times the fewest.
const TRIES: usize = 5;

pub struct Trials {
    states: Budget,
    own_states: usize,
    steps: Budget,
    steps_a_try: usize,
}

impl Trials {
    /// For a grammar whose `automaton` took so many `steps`.
    pub fn new(automaton: &Automaton, steps: usize, Options { effort, .. }: &Options) -> Self {
        let steps_a_try = steps.saturating_mul(GROWTH).clamp(FEWEST_STEPS, MOST_STEPS);
        Self {
            states: Budget(STATES.saturating_mul(*effort)),
            own_states: automaton.states.len(),
            steps: Budget(steps_a_try.max(TRIES * FEWEST_STEPS).saturating_mul(*effort)),
            steps_a_try: steps_a_try.saturating_mul(*effort),
        }
    }

    /// A changed `grammar`, unless that takes more than is left, here or of `all`.
    pub fn built(
        &mut self,
        grammar: &Grammar,
        options: &Options,
        all: &mut Budget,
    ) -> Option<Built> {
        self.states.spend(1).ok()?;
        _ = self.states.spend(self.own_states);
        self.steps.lend(self.steps_a_try, 1, |own| {
            own.backed_by(all, 1, |it| build(grammar, options, it))
        })
    }

    /// The same grammar by a stronger algorithm. That is tried once, and is no try of a fix.
    pub fn stronger(grammar: &Grammar, options: &Options, all: &mut Budget) -> Option<Built> {
        all.lend(MOST_STEPS.saturating_mul(options.effort), 1, |it| build(grammar, options, it))
    }
}

type Built = (Automaton, Vec<Contest>);

fn build(grammar: &Grammar, options: &Options, budget: &mut Budget) -> Option<Built> {
    contested(grammar, options, budget).ok().filter(|_| budget.0 >= Deeper::WEIGHT)
}
