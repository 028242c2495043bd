//! The limits on explaining. Each search has its own, and all take from one total.
//!
//! The total is counted in the steps of an automaton's construction. A search's *weight* is the
//! number of those that take as long as one step of its own.

use lr_core::Unsettled;
use lr_core::automaton::{Automaton, all_steps};
use lr_core::budget::Budget;
use lr_core::conflicts::{Contest, Deeper, contested};
use lr_core::grammar::Grammar;
use lr_core::options::Options;
use std::cell::RefCell;

/// What is left for explaining, however large the automaton was.
const FEWEST_STEPS: usize = 200_000;

/// The states that all the automata built to try a fix may have. There is always one try.
const TRIAL_STATES: usize = 2_500;
/// The steps of one try are a multiple of the grammar's own, within these bounds.
const TRIAL_GROWTH: usize = 4;
const FEWEST_TRIAL_STEPS: usize = 50_000;
const MOST_TRIAL_STEPS: usize = 2_000_000;
/// The steps of all tries are at least this many times the fewest.
const TRIALS: usize = 5;

/// The steps that all the searches of one kind share.
pub struct Pool {
    steps: RefCell<Budget>,
    /// One search may take this fraction of what is left, as 4 for a quarter.
    divisor: usize,
    weight: usize,
}

pub struct Budgets {
    total: RefCell<Budget>,
    pub ambiguity: Pool,
    pub divergence: Pool,
    pub loss: Pool,
    trial_steps: RefCell<Budget>,
    steps_a_trial: usize,
    trial_states: RefCell<Budget>,
    own_states: usize,
}

type Built = (Automaton, Vec<Contest>);

impl Budgets {
    pub fn new(Unsettled { options, automaton, steps, .. }: Unsettled<'_>) -> Self {
        let scaled = |steps: usize| steps.saturating_mul(options.effort);
        let budget = |steps| RefCell::new(Budget(scaled(steps)));
        let total = scaled(all_steps(options)).saturating_sub(steps).max(FEWEST_STEPS);
        let trial = steps.saturating_mul(TRIAL_GROWTH).clamp(FEWEST_TRIAL_STEPS, MOST_TRIAL_STEPS);
        Self {
            total: RefCell::new(Budget(total)),
            ambiguity: Pool { steps: budget(150_000), divisor: 4, weight: 8 },
            divergence: Pool { steps: budget(400_000), divisor: 1, weight: 4 },
            loss: Pool { steps: budget(16_000), divisor: 2, weight: 4 },
            trial_steps: budget(trial.max(TRIALS * FEWEST_TRIAL_STEPS)),
            steps_a_trial: scaled(trial),
            trial_states: budget(TRIAL_STATES),
            own_states: automaton.states.len(),
        }
    }

    /// Gives `search` up to `most` steps.
    pub fn lend<T>(&self, most: usize, weight: usize, search: impl FnOnce(&mut Budget) -> T) -> T {
        self.total.borrow_mut().lend(most, weight, search)
    }

    /// Gives `search` its `own` steps, and then some from `pool`.
    pub fn share<T>(&self, pool: &Pool, own: usize, search: impl FnOnce(&mut Budget) -> T) -> T {
        let borrowed = pool.steps.borrow().0 / pool.divisor;
        self.lend(borrowed.saturating_add(own), pool.weight, |budget| {
            let found = search(budget);
            pool.steps.borrow_mut().0 -= borrowed.saturating_sub(budget.0);
            found
        })
    }

    /// The automaton of a `grammar` that a fix has changed, unless it takes more than is left.
    pub fn try_fix(&self, grammar: &Grammar, options: &Options) -> Option<Built> {
        self.trial_states.borrow_mut().spend(1).ok()?;
        _ = self.trial_states.borrow_mut().spend(self.own_states);
        let mut left = self.trial_steps.borrow_mut();
        self.lend(self.steps_a_trial.min(left.0), 1, |budget| {
            let given = budget.0;
            let built = build(grammar, options, budget);
            left.0 -= given - budget.0;
            built
        })
    }

    /// The automaton of the same grammar by a stronger algorithm, which is tried only once.
    pub fn try_algorithm(&self, grammar: &Grammar, options: &Options) -> Option<Built> {
        let most = MOST_TRIAL_STEPS.saturating_mul(options.effort);
        self.lend(most, 1, |budget| build(grammar, options, budget))
    }
}

/// A budget that has run out may have cut the deeper lookahead short, so the result is dropped.
fn build(grammar: &Grammar, options: &Options, budget: &mut Budget) -> Option<Built> {
    contested(grammar, options, budget).ok().filter(|_| budget.0 >= Deeper::WEIGHT)
}
