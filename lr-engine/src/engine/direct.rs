//! The stack of direct code, and handing it to the engine and back.
//!
//! Direct code may have unfolded the automaton. Its stack then holds *copies* of states, and leaves
//! out the entries that the copy on top implies.

use crate::tables::{StateId, Step, Tables, TerminalId};
use alloc::vec::Vec;

pub struct DirectCode {
    /// For each copy: its state, and the copy that lies under it, or itself if that is not known.
    /// There are none if the stack holds the states themselves.
    pub copies: &'static [(u32, u32)],
    /// The copies in which the code can take a parse up again, before it pulls a token.
    pub resumes: &'static [u32],
    /// For each state, a bit for each terminal that it takes whatever lies below.
    pub sure: &'static [u8],
}

impl DirectCode {
    /// The form of the engine's own stack.
    pub const PLAIN: &'static Self = &Self { copies: &[], resumes: &[], sure: &[] };

    /// The state that `top` stands for.
    #[inline(always)]
    pub fn state(&self, tables: &Tables, below: &[StateId], top: StateId) -> StateId {
        match top.reduction() {
            Some(production) => tables.goto(self.origin(below[below.len() - 1]), production),
            None => self.origin(top),
        }
    }

    /// Whether `state` is known to take `terminal`, without a look at the stack.
    #[inline(always)]
    pub fn is_sure(&self, tables: &Tables, state: StateId, terminal: TerminalId) -> bool {
        let at = state.index() * (tables.names.len() / 8 + 1) + terminal.index() / 8;
        match self.sure {
            [] => tables.packed_step(state, terminal).shift().is_some(),
            sure => sure[at] >> (terminal.0 % 8) & 1 == 1,
        }
    }

    #[inline(always)]
    pub fn origin(&self, copy: StateId) -> StateId {
        if let Some(known) = self.copies.get(copy.index()) { StateId(known.0) } else { copy }
    }

    #[inline(always)]
    pub fn under(&self, copy: StateId) -> Option<StateId> {
        self.copies.get(copy.index()).map(|known| StateId(known.1)).filter(|&under| under != copy)
    }

    fn implied(&self, top: StateId) -> Vec<StateId> {
        core::iter::successors(self.under(top), |&copy| self.under(copy)).collect()
    }

    /// The whole stack as the tables know it, given what is `stored` and the copy on top.
    pub fn fold(&self, tables: &Tables, stored: &[StateId], top: StateId) -> Vec<StateId> {
        let below = stored.iter().copied().chain(self.implied(top).into_iter().rev());
        below.map(|copy| self.origin(copy)).chain([self.state(tables, stored, top)]).collect()
    }

    pub fn may_resume(&self, state: StateId) -> bool {
        self.resumes.iter().any(|&copy| self.origin(StateId(copy)) == state)
    }

    /// The reverse of `fold`, if the code can go on from there. It never shifts `error`.
    pub fn unfold(&self, tables: &Tables, states: &[StateId]) -> Option<Vec<StateId>> {
        let mut copies = Vec::with_capacity(states.len());
        for &state in states {
            let below = copies.last().copied();
            let step = below.map(|below| tables.step(self.origin(below), TerminalId::ERROR));
            let fits = |&copy: &StateId| {
                self.origin(copy) == state && self.under(copy).is_none_or(|it| Some(it) == below)
            };
            let mut all = [state].into_iter().chain((0..self.copies.len() as u32).map(StateId));
            copies.push(all.find(fits).filter(|_| step != Some(Step::Shift(state)))?);
        }
        let top = copies.pop().filter(|top| self.resumes.contains(&top.0))?;
        copies.splice(copies.len() - self.implied(top).len().., [top]);
        Some(copies)
    }
}
