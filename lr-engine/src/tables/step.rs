//! A cell of the ACTION table.
//!
//! A cell has a kind in its low two bits, and a number n above them.
//!
//! | kind | meaning |
//! |---|---|
//! | 0 | an error if n is 1, accept if it is 2, and otherwise the fork at n - 3 |
//! | 1 | shift, and go to state n |
//! | 2 | reduce by production n |
//! | 3 | the same, in a row that needs no lookahead |
//!
//! In tables with folded rows, n has 16 bits. Above those, a folded row has the state at the end of the
//! chain, which is the one that really takes the step.

use super::ids::{ForkId, ProductionId, RowId, StateId};

const FROM: u32 = 18;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Shift(StateId),
    Reduce(ProductionId),
    Fork(ForkId),
    Accept,
    Error,
}

/// A [`Step`] as it is stored. A loop tests its bits, where a `match` would cost two jumps.
#[derive(Clone, Copy)]
pub struct PackedStep {
    code: u32,
    /// Zero, unless it is of a folded row. No chain ends in state 0, which is that of an entry point.
    from: u32,
}

impl PackedStep {
    #[inline(always)]
    pub(super) fn new(cell: u32, may_be_folded: bool) -> Self {
        match may_be_folded {
            true => Self { code: cell % (1 << FROM), from: cell >> FROM },
            false => Self { code: cell, from: 0 },
        }
    }

    /// Of a default step, which is never a shift.
    #[inline(always)]
    pub(super) fn is_forced(self) -> bool {
        self.code & 1 != 0
    }

    #[inline(always)]
    pub fn reduction(self) -> Option<ProductionId> {
        if self.code & 2 != 0 { Some(ProductionId(self.code >> 2)) } else { None }
    }

    #[inline(always)]
    pub fn shift(self) -> Option<StateId> {
        if self.code & 3 == 1 { Some(StateId(self.code >> 2)) } else { None }
    }

    /// The state that takes this step of `row`. It is not known for an error, nor for a reduction that
    /// pops that state anyway.
    #[inline(always)]
    pub fn state(self, row: RowId) -> StateId {
        StateId(core::hint::select_unpredictable(self.from == 0, row.0, self.from))
    }

    #[inline(always)]
    pub fn unpack(self) -> Step {
        match (self.code & 3, self.code >> 2) {
            (0, 0 | 1) => Step::Error,
            (0, 2) => Step::Accept,
            (0, fork) => Step::Fork(ForkId(fork - 3)),
            (1, state) => Step::Shift(StateId(state)),
            (_, production) => Step::Reduce(ProductionId(production)),
        }
    }
}
