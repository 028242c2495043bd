//! The stack of states, and the way back to how it stood when the lookahead was pulled.
//!
//! A wrong token can cause reductions before it is found out, and after those fewer terminals
//! seem possible than really were. But a reduction only lowers the height and leaves the entries
//! where they are. Only an empty one overwrites an entry, and that is logged. So two stores for
//! each token are enough to get the stack back.

use super::StateId;
use alloc::vec::Vec;

/// The stack has reached `max_depth`.
pub struct TooDeep;

/// The part of the stack that is on the heap. Calls see it, so it cannot stay in registers.
pub struct Storage {
    /// Of any length: direct code raises the height past entries that it will never read.
    entries: Vec<StateId>,
    limit: usize,
    overwritten: Vec<(usize, StateId)>,
}

impl Storage {
    #[inline]
    pub fn new(limit: usize) -> Self {
        Self { entries: Vec::new(), limit, overwritten: Vec::new() }
    }

    /// Makes room at `height`, and puts `state` there.
    #[cold]
    fn grow(&mut self, height: usize, state: StateId) -> Result<(), TooDeep> {
        if height >= self.limit {
            return Err(TooDeep);
        }
        self.entries.resize(height.saturating_mul(2).max(64).min(self.limit), state);
        Ok(())
    }
}

/// The states below the current one.
pub struct States<'s> {
    storage: &'s mut Storage,
    height: usize,
    remembered: (StateId, usize),
}

impl<'s> States<'s> {
    #[inline(always)]
    pub fn new(storage: &'s mut Storage) -> Self {
        Self { storage, height: 0, remembered: (StateId(0), 0) }
    }

    #[inline(always)]
    pub fn top(&self) -> StateId {
        self.storage.entries[self.height - 1]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, state: StateId) -> Result<(), TooDeep> {
        match self.storage.entries.get_mut(self.height) {
            Some(entry) => *entry = state,
            None => self.storage.grow(self.height, state)?,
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
    pub fn raise(&mut self) {
        self.height += 1;
    }

    #[inline(always)]
    pub fn lower(&mut self, count: usize) {
        self.height -= count;
    }

    /// Notes that the lookahead is being pulled in `state`. Without empty productions there is no log.
    #[inline(always)]
    pub fn remember(&mut self, state: StateId, has_empty: bool) {
        self.remembered = (state, self.height);
        if has_empty {
            self.storage.overwritten.clear();
        }
    }

    /// A copy to hand to a call. That leaves this one's address private, as a move would not.
    #[inline(always)]
    pub fn copy(&mut self) -> States<'_> {
        States { storage: self.storage, height: self.height, remembered: self.remembered }
    }

    /// Puts the stack back as last remembered, and gives the state that was current.
    pub fn rewind(&mut self) -> StateId {
        for (position, old) in self.storage.overwritten.drain(..).rev() {
            self.storage.entries[position] = old;
        }
        self.height = self.remembered.1;
        self.remembered.0
    }

    #[inline(always)]
    pub fn height(&self) -> usize {
        self.height
    }

    pub fn as_slice(&mut self) -> &[StateId] {
        if self.storage.entries.len() < self.height {
            self.storage.entries.resize(self.height, StateId(0));
        }
        &self.storage.entries[..self.height]
    }
}
