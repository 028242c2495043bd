//! The stack of states, and the way back to how it stood when the lookahead was pulled.
//!
//! A wrong token can cause reductions before it is found out, and after those fewer terminals
//! seem possible than really were. But a reduction only lowers the height and leaves the entries
//! where they are. Only an empty one overwrites an entry, and that is logged. So two stores for
//! each token are enough to get the stack back.

use crate::error::TooDeep;
use crate::tables::StateId;
use alloc::vec::Vec;

/// A stack between two runs. Calls see it, so it cannot stay in registers.
pub struct Storage {
    /// Those from `height` on are stale.
    entries: Vec<StateId>,
    pub height: usize,
    /// The current state, which is not among the entries.
    pub state: StateId,
    limit: usize,
    overwritten: Vec<(usize, StateId)>,
}

impl Storage {
    #[inline]
    pub fn new(state: StateId, limit: usize) -> Self {
        Self { entries: Vec::new(), height: 0, state, limit, overwritten: Vec::new() }
    }

    #[inline]
    pub fn below(&self) -> &[StateId] {
        &self.entries[..self.height]
    }

    /// Replaces the whole stack. The last of `states` becomes the current one.
    pub fn replace(&mut self, mut states: Vec<StateId>) {
        self.state = states.pop().unwrap_or(self.state);
        (self.height, self.entries) = (states.len(), states);
    }

    /// Makes room at `height` and puts `state` there, unless that is too deep.
    #[cold]
    fn grow(&mut self, height: usize, state: StateId) -> bool {
        if self.entries.is_empty() {
            self.entries = alloc::vec![state; self.limit.min(32)];
        } else if height < self.limit {
            self.entries.resize(height.saturating_mul(2).min(self.limit), state);
        }
        height < self.limit
    }
}

/// The states below the current one, during a run.
pub struct Stack<'s> {
    storage: &'s mut Storage,
    height: usize,
    remembered: (StateId, usize),
}

impl<'s> Stack<'s> {
    #[inline(always)]
    pub fn new(storage: &'s mut Storage) -> Self {
        Self { height: storage.height, remembered: (storage.state, storage.height), storage }
    }

    #[inline(always)]
    pub fn top(&self) -> StateId {
        self.under_top(0)
    }

    #[inline(always)]
    pub fn top_or(&self, default: StateId) -> StateId {
        self.below().last().copied().unwrap_or(default)
    }

    #[inline(always)]
    pub fn under_top(&self, down: usize) -> StateId {
        self.storage.entries[self.height - 1 - down]
    }

    #[inline(always)]
    pub fn height(&self) -> usize {
        self.height
    }

    #[inline(always)]
    pub fn below(&self) -> &[StateId] {
        &self.storage.entries[..self.height]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, state: StateId) -> Result<(), TooDeep> {
        if let Some(entry) = self.storage.entries.get_mut(self.height) {
            *entry = state;
        } else if !self.storage.grow(self.height, state) {
            return Err(TooDeep);
        }
        self.height += 1;
        Ok(())
    }

    /// Pushes while the lookahead may yet prove an error.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push_tentatively(&mut self, state: StateId) -> Result<(), TooDeep> {
        if self.height < self.remembered.1
            && let Some(&old) = self.storage.entries.get(self.height)
            && old != state
        {
            self.storage.overwritten.push((self.height, old));
        }
        self.push(state)
    }

    #[inline(always)]
    pub fn lower(&mut self, count: usize) {
        self.height -= count;
    }

    /// Notes the place to come back to. Without empty productions there is no log.
    #[inline(always)]
    pub fn remember(&mut self, state: StateId, has_empty: bool) {
        self.remembered = (state, self.height);
        if has_empty {
            self.storage.overwritten.clear();
        }
    }

    /// Ends the run, and leaves the stack as it was last remembered.
    #[inline(always)]
    pub fn park(self) {
        (self.storage.state, self.storage.height) = self.remembered;
        while let Some((position, old)) = self.storage.overwritten.pop() {
            self.storage.entries[position] = old;
        }
    }
}
