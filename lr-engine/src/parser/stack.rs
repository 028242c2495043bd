//! The stack of states, and the two steps of an LR parser.
//!
//! A wrong token can cause reductions before it is found out, so the parser must be able to go back.
//! That is cheap, because a reduction only lowers the height and leaves the entries where they are.
//! Only a push overwrites one.
//!
//! There are two ways back. Each step gives an [`Undo`], with which recovery goes back over many tokens.
//! `parse_` keeps none of those. It only needs the stack as it was before the lookahead, so it sets a
//! [checkpoint](Stack::checkpoint) at each token.

use crate::error::TooDeep;
use crate::tables::{PackedStep, ProductionId, RowId, StateId, Tables};
use alloc::vec::Vec;

/// Where a parser stands. It is apart from the [`Stack`], so that a loop can keep it in registers.
#[derive(Clone, Copy)]
pub struct Position {
    /// The row of the current state, which is not among the stack's entries.
    pub top: RowId,
    /// How many entries lie below that.
    pub height: usize,
}

/// All that is needed to take a step back.
#[derive(Clone, Copy)]
pub struct Undo {
    /// The [`Position`] before it.
    top: RowId,
    pub(super) height: u32,
    /// What the entry at that height was, if the step has pushed.
    overwritten: Option<StateId>,
}

pub struct Stack {
    /// Those from the height of the parser's [`Position`] on are stale.
    entries: Vec<StateId>,
    limit: usize,
    /// The entries that have been overwritten since the checkpoint, each with its index.
    undo_log: Vec<(usize, StateId)>,
    /// No entry below this has changed since it was last reset.
    pub(super) unchanged: usize,
}

impl Stack {
    #[inline]
    pub fn new(limit: usize) -> Self {
        Self { entries: Vec::new(), limit, undo_log: Vec::new(), unchanged: 0 }
    }

    /// The states below the current one.
    #[inline(always)]
    pub fn below(&self, height: usize) -> &[StateId] {
        &self.entries[..height]
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> StateId {
        self.entries[index]
    }

    /// Pushes the current state, and goes to the `target` of `step`.
    #[inline(always)]
    pub fn shift(
        &mut self,
        at: &mut Position,
        step: PackedStep,
        target: StateId,
    ) -> Result<Undo, TooDeep> {
        let Position { top, height } = *at;
        let overwritten = Some(self.put(height, step.state(top))?);
        self.unchanged = self.unchanged.min(height);
        *at = Position { top: target.into(), height: height + 1 };
        Ok(Undo { top, height: height as u32, overwritten })
    }

    /// Pops a state for each symbol of `production`, and follows the goto of the state that is uncovered.
    #[inline(always)]
    pub fn reduce(
        &mut self,
        tables: &Tables,
        at: &mut Position,
        step: PackedStep,
        production: ProductionId,
    ) -> Result<Undo, TooDeep> {
        let Position { top, height } = *at;
        let length = tables.length(production);
        // The current state is not among the entries, so an empty production must push it first.
        let mut overwritten = None;
        if length == 0 {
            overwritten = Some(self.put_tentatively(height, step.state(top))?);
            self.unchanged = self.unchanged.min(height);
        }
        at.height = height + 1 - length;
        at.top = tables.goto(self.entries[at.height - 1], production);
        Ok(Undo { top, height: height as u32, overwritten })
    }

    /// Takes back the last step, and gives the position before it.
    #[inline]
    pub fn undo(&mut self, step: Undo) -> Position {
        let before = Position { top: step.top, height: step.height as usize };
        if let Some(state) = step.overwritten {
            self.entries[before.height] = state;
            self.unchanged = self.unchanged.min(before.height);
        }
        before
    }

    /// Makes `state` the entry at `index`, which is at most one past the last. It gives the old entry.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn put(&mut self, index: usize, state: StateId) -> Result<StateId, TooDeep> {
        match self.entries.get_mut(index) {
            Some(entry) => Ok(core::mem::replace(entry, state)),
            None => self.grow(index, state).map(|()| state),
        }
    }

    /// The same while the lookahead may yet prove wrong, so that [`Self::roll_back`] can undo it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn put_tentatively(&mut self, index: usize, state: StateId) -> Result<StateId, TooDeep> {
        let old = self.put(index, state)?;
        if old != state {
            self.undo_log.push((index, old));
        }
        Ok(old)
    }

    /// Makes the entries as they are now those that [`Self::roll_back`] goes back to. This is for loops
    /// that keep no [`Undo`].
    #[inline(always)]
    pub fn checkpoint(&mut self) {
        self.undo_log.clear();
    }

    pub fn roll_back(&mut self) {
        while let Some((index, state)) = self.undo_log.pop() {
            self.entries[index] = state;
            self.unchanged = self.unchanged.min(index);
        }
    }

    /// How many entries have stayed as they were since this was last asked.
    pub fn take_unchanged(&mut self) -> usize {
        core::mem::replace(&mut self.unchanged, usize::MAX)
    }

    /// Replaces all the entries.
    pub fn replace(&mut self, entries: Vec<StateId>) {
        self.entries = entries;
        self.unchanged = 0;
    }

    #[cold]
    fn grow(&mut self, index: usize, state: StateId) -> Result<(), TooDeep> {
        if index >= self.limit {
            return Err(TooDeep);
        }
        self.entries.resize(index.saturating_mul(2).max(32).min(self.limit), state);
        Ok(())
    }
}
