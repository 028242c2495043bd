//! The LR step, over any stack.

use super::passes::Passes;
use crate::tables::{PackedStep, ProductionId, StateId, Tables, TerminalId};

/// A stack of the states below the current one, and whoever hears of its reductions.
pub trait Stepper {
    type Stop;

    fn tables(&self) -> &'static Tables;
    fn top(&self) -> StateId;
    fn lower(&mut self, count: usize);
    /// Pushes `state` for an empty reduction.
    fn raise(&mut self, state: StateId) -> Result<(), Self::Stop>;
    /// Hears of a reduction in `state` before it is made.
    fn act(&mut self, state: StateId, production: ProductionId) -> Result<(), Self::Stop>;
    /// There are none if `act` must hear even of reductions that only pass a value up.
    fn passes(&mut self) -> Option<&mut Passes>;

    /// The reductions on `terminal` have led to `state`. It may skip ahead of them.
    #[inline(always)]
    fn arrive(&mut self, state: StateId, _terminal: TerminalId) -> StateId {
        state
    }

    #[inline(always)]
    fn reduce(&mut self, state: StateId, production: ProductionId) -> Result<StateId, Self::Stop> {
        self.act(state, production)?;
        match self.tables().length(production).checked_sub(1) {
            Some(count) => self.lower(count),
            None => self.raise(state)?,
        }
        Ok(self.tables().goto(self.top(), production))
    }

    /// Makes the reductions that need no lookahead.
    #[inline(always)]
    fn settle(&mut self, mut state: StateId) -> Result<StateId, Self::Stop> {
        while let Some((production, passes)) = self.tables().forced_reduction(state) {
            state = match passes && self.passes().is_some() {
                true => self.tables().goto(self.top(), production),
                false => self.reduce(state, production)?,
            };
        }
        Ok(state)
    }

    /// Makes `step` and those after it on `terminal`, up to the first that is no reduction.
    #[inline(always)]
    fn reduce_on(
        &mut self,
        (mut state, mut step): (StateId, PackedStep),
        terminal: TerminalId,
    ) -> Result<(StateId, PackedStep), Self::Stop> {
        let tables = self.tables();
        while let Some(production) = step.reduction() {
            if step.passes()
                && let (below, Some(passes)) = (self.top(), self.passes())
            {
                (state, step) = passes.follow(tables, below, production, terminal);
            } else {
                state = self.reduce(state, production)?;
                state = self.arrive(state, terminal);
                step = tables.packed_step(state, terminal);
            }
        }
        Ok((state, step))
    }
}
