//! The stack of states, and the way back to how it stood when the lookahead was pulled.
//!
//! A wrong token can cause reductions before it is found out, and after those fewer terminals
//! seem possible than really were. But a reduction only lowers the height and leaves the entries
//! where they are. Only an empty one overwrites an entry, and that is logged. So two stores for
//! each token are enough to get the stack back.

use super::{Stack, StateId};
use alloc::vec::Vec;
use core::mem::take;

/// The stack has reached `max_depth`.
pub struct TooDeep;

/// The states below the current one.
pub struct States {
    /// Of any length: direct code raises the height past entries that it will never read.
    entries: Vec<StateId>,
    height: usize,
    limit: usize,
    remembered: (StateId, usize),
    overwritten: Stack<(usize, StateId)>,
}

impl States {
    #[inline]
    pub fn new(limit: usize) -> Self {
        let remembered = (StateId(0), 0);
        Self { entries: Vec::new(), height: 0, limit, remembered, overwritten: Stack::default() }
    }

    #[inline]
    pub fn top(&self) -> StateId {
        self.entries[self.height - 1]
    }

    #[inline]
    pub fn push(&mut self, state: StateId) -> Result<(), TooDeep> {
        match self.entries.get_mut(self.height) {
            Some(entry) => *entry = state,
            None if self.height >= self.limit => return Err(TooDeep),
            None => self.entries = grown(take(&mut self.entries), self.height, self.limit, state),
        }
        self.height += 1;
        Ok(())
    }

    /// Pushes while the lookahead may yet prove an error.
    #[inline]
    pub fn push_tentatively(&mut self, state: StateId) -> Result<(), TooDeep> {
        if self.height < self.remembered.1
            && let Some(&old) = self.entries.get(self.height)
        {
            self.overwritten.push((self.height, old));
        }
        self.push(state)
    }

    #[inline]
    pub fn raise(&mut self) {
        self.height += 1;
    }

    #[inline]
    pub fn lower(&mut self, count: usize) {
        self.height -= count;
    }

    /// Notes that the lookahead is being pulled in `state`. Without empty productions there is no log.
    #[inline]
    pub fn remember(&mut self, state: StateId, has_empty: bool) {
        self.remembered = (state, self.height);
        if has_empty {
            self.overwritten.clear();
        }
    }

    /// Moves the stack out. That leaves its variable's address private, as a plain move would not.
    #[inline(always)]
    pub fn take(&mut self) -> Self {
        Self { entries: take(&mut self.entries), overwritten: take(&mut self.overwritten), ..*self }
    }

    /// Puts the stack back as last remembered, and gives the state that was current.
    pub fn rewind(&mut self) -> StateId {
        for (position, old) in take(&mut self.overwritten).into_vec().into_iter().rev() {
            self.entries[position] = old;
        }
        self.height = self.remembered.1;
        self.remembered.0
    }

    #[inline]
    pub fn height(&self) -> usize {
        self.height
    }

    pub fn as_slice(&mut self) -> &[StateId] {
        if self.entries.len() < self.height {
            self.entries.resize(self.height, StateId(0));
        }
        &self.entries[..self.height]
    }
}

/// `entries` with `state` at `height`. It goes by value so that the caller's can stay in registers.
#[cold]
fn grown(mut entries: Vec<StateId>, height: usize, limit: usize, state: StateId) -> Vec<StateId> {
    entries.resize(height.saturating_mul(2).max(64).min(limit), state);
    entries
}
