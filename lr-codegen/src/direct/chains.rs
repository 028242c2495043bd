//! Following the reductions that only pass a value up, where the state below is known.

use super::unfold::{CopyId, Unfolding};
use lr_core::automaton::Automaton;
use lr_core::grammar::{Grammar, RuleId, Symbol, TerminalId};
use lr_core::ordered::OrderedMap;
use lr_core::tables::{Effects, Row, Rows, Step};

/// A step that does something, and the state that takes it.
pub type Taken = (CopyId, Step);

#[derive(Clone, Copy)]
pub struct Chains<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub rows: &'a Rows,
    pub effects: &'a Effects,
    pub unfolding: &'a Unfolding,
}

impl<'a> Chains<'a> {
    pub fn row(&self, state: CopyId) -> &'a Row {
        &self.rows[self.unfolding.copies[state].origin]
    }

    pub fn goto(&self, state: CopyId, rule: RuleId) -> CopyId {
        self.unfolding.next(state, Symbol::Rule(rule))
    }

    /// Whether `state` comes after an opener whose place is noted.
    pub fn opens(&self, state: CopyId) -> bool {
        let origin = self.unfolding.copies[state].origin;
        self.effects.openings.as_ref().is_some_and(|states| states.contains(origin))
    }

    /// Where `step` leads if it is a unit reduction that does nothing, over a known state.
    fn skip(&self, step: Step, below: Option<CopyId>) -> Option<CopyId> {
        let Step::Reduce(id) = step else { return None };
        let below = below.filter(|_| self.effects.only_passes(self.grammar, id))?;
        Some(self.goto(below, self.grammar.productions[id].rule))
    }

    /// Where the forced reductions from `state` that can be skipped end.
    pub fn settle(&self, mut state: CopyId, below: Option<CopyId>) -> CopyId {
        while let Some(next) =
            self.row(state).forced_reduction().and_then(|id| self.skip(Step::Reduce(id), below))
        {
            state = next;
        }
        state
    }

    /// The first step that does something: for each terminal, and then for all others.
    pub fn steps(
        &self,
        mut state: CopyId,
        below: Option<CopyId>,
    ) -> (OrderedMap<TerminalId, Taken>, Taken) {
        let mut steps = OrderedMap::new();
        loop {
            // No token is ever the terminal `error`.
            for &(terminal, step) in
                self.row(state).exceptions.iter().filter(|e| e.0 != TerminalId::ERROR)
            {
                steps.entry(terminal).or_insert_with(|| {
                    let (mut from, mut step) = (state, step);
                    while let Some(next) = self.skip(step, below) {
                        (from, step) = (next, self.row(next).step(Some(terminal)));
                    }
                    (from, step)
                });
            }
            match self.skip(self.row(state).default, below) {
                Some(next) => state = next,
                None => return (steps, (state, self.row(state).default)),
            }
        }
    }
}
