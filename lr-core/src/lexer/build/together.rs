//! Whether some stack takes both of two terminals.
//!
//! A state's lookaheads cannot tell, since they are those of all the stacks that share it. So the
//! reductions on both terminals are made side by side, on a stack that is guessed from the top down,
//! an entry at a time, along the automaton's transitions. Only the lowest entry so far and the two
//! unfinished reductions matter for the rest, which makes the search finite.
//!
//! After a fork, each may be expected on a stack of its own. Whether one input leads to both stacks
//! cannot be decided, so in a parser that forks it is enough that both can follow one terminal.

use crate::automaton::{Automaton, StateId};
use crate::budget::{Budget, Exhausted};
use crate::grammar::{Grammar, RuleId, Symbol, TerminalId};
use crate::graph::Graph;
use crate::ordered::{OrderedMap, OrderedSet};
use crate::tables::{Rows, Step, states_after_shifts};
use rustc_hash::FxHashSet;

/// For all the pairs. Past these, two terminals are taken to be expected together.
const MAX_STEPS: usize = 1_000_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Progress {
    Taken,
    /// A reduction to this rule pops the lowest entry, and so many under it.
    Popping(RuleId, usize),
}

pub struct Together<'t> {
    grammar: &'t Grammar,
    automaton: &'t Automaton,
    rows: &'t Rows,
    predecessors: Graph<StateId>,
    /// The states that a search begins in.
    tops: Vec<StateId>,
    /// In a parser that forks, the tops after each terminal.
    after: OrderedMap<TerminalId, OrderedSet<StateId>>,
    budget: Budget,
}

impl<'t> Together<'t> {
    pub fn new(grammar: &'t Grammar, automaton: &'t Automaton, rows: &'t Rows) -> Self {
        let (predecessors, tops) = (automaton.predecessors(), states_after_shifts(grammar, rows));
        let mut after = OrderedMap::<_, OrderedSet<_>>::new();
        if rows.values().any(|row| !row.forks.is_empty()) {
            for &(terminal, to) in automaton.states.values().flat_map(|state| &state.shifts) {
                after.entry(terminal).or_default().insert(to);
            }
        }
        Self { grammar, automaton, rows, predecessors, tops, after, budget: Budget(MAX_STEPS) }
    }

    pub fn are_expected(&mut self, both: [TerminalId; 2]) -> bool {
        self.search(self.tops.clone(), both).unwrap_or(true)
            || self.after.clone().values().any(|tops| {
                both.iter()
                    .all(|&it| self.search(Vec::from_iter(tops.clone()), [it, it]).unwrap_or(true))
            })
    }

    fn search(&mut self, tops: Vec<StateId>, [a, b]: [TerminalId; 2]) -> Result<bool, Exhausted> {
        let (mut work, mut seen) = (Vec::new(), FxHashSet::default());
        let mut add = |work: &mut Vec<_>, lowest, ones: Vec<Progress>, others: Vec<Progress>| {
            let pairs =
                ones.iter().flat_map(|&one| others.iter().map(move |&other| (lowest, one, other)));
            work.extend(pairs.filter(|&node| seen.insert(node)));
        };
        for top in tops {
            add(&mut work, top, self.run(vec![top], a)?, self.run(vec![top], b)?);
        }
        while let Some((lowest, one, other)) = work.pop() {
            if (one, other) == (Progress::Taken, Progress::Taken) {
                return Ok(true);
            }
            for under in self.predecessors[lowest].clone() {
                add(&mut work, under, self.go_on(one, under, a)?, self.go_on(other, under, b)?);
            }
        }
        Ok(false)
    }

    /// What `progress` comes to once the entry `under` the lowest is known.
    fn go_on(
        &mut self,
        progress: Progress,
        under: StateId,
        terminal: TerminalId,
    ) -> Result<Vec<Progress>, Exhausted> {
        self.budget.spend(1)?;
        match progress {
            Progress::Taken => Ok(vec![progress]),
            Progress::Popping(rule, 0) => {
                self.run(vec![under, self.automaton.step(under, Symbol::Rule(rule))], terminal)
            }
            Progress::Popping(rule, more) => Ok(vec![Progress::Popping(rule, more - 1)]),
        }
    }

    /// Reduces on `terminal` for as long as that stays within `stack`.
    fn run(
        &mut self,
        stack: Vec<StateId>,
        terminal: TerminalId,
    ) -> Result<Vec<Progress>, Exhausted> {
        let (mut work, mut outcomes) = (vec![stack], Vec::new());
        while let Some(stack) = work.pop() {
            self.budget.spend(stack.len())?;
            let row = &self.rows[stack[stack.len() - 1]];
            let forked =
                row.forks.iter().filter(|fork| fork.0 == terminal).flat_map(|fork| &fork.1);
            for step in forked.copied().chain([row.step(Some(terminal))]) {
                let Step::Reduce(id) = step else {
                    outcomes.extend(matches!(step, Step::Shift(_)).then_some(Progress::Taken));
                    continue;
                };
                let production = &self.grammar.productions[id];
                if let Some(more) = production.symbols.len().checked_sub(stack.len()) {
                    outcomes.push(Progress::Popping(production.rule, more));
                    continue;
                }
                let kept = &stack[..stack.len() - production.symbols.len()];
                let top = self.automaton.step(kept[kept.len() - 1], Symbol::Rule(production.rule));
                work.push([kept, &[top]].concat());
            }
        }
        Ok(outcomes)
    }
}
