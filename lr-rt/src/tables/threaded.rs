//! The tables of threaded code. `lr-core` writes them in `tables/threaded.rs`, and says what a context is.
//!
//! A move has its kind in the low two bits, and above them, from low to high:
//!
//! | kind | |
//! |---|---|
//! | 0 | 1 for an error, 2 to accept, or 3 for a fork |
//! | 1, a shift | whether the token has a value, whether it is an opener, and the next context (14 bits) |
//! | 2, a reduction | its production (12 bits), its rule (11), and its length less one |
//! | 3, an empty one | its production |
//!
//! All but kind 2 have from bit 18 the state that makes them, or 0 for that of their context.

use super::{Cells, Matrix, PackedStep, ProductionId, StateId, Step, Tables, TerminalId};

/// The first are the states, with nothing known of what lies below.
pub type ContextId = StateId;

/// As a [`Matrix`], with one load less: each row has its own list of pages.
pub struct Pages {
    /// The number of pages in a row.
    pub stride: usize,
    pub pages: Cells,
    pub cells: Cells,
}

impl Pages {
    #[inline(always)]
    fn get(&self, row: StateId, column: usize) -> u32 {
        let page = self.pages.get(row.index() * self.stride + column / Matrix::PAGE);
        self.cells.get(page as usize * Matrix::PAGE + column % Matrix::PAGE)
    }
}

pub struct Threaded {
    /// By context and terminal. A zero stands for the default.
    pub moves: Pages,
    pub default_moves: Cells,
    /// For each context: the move that it makes without a lookahead, or 0; and its state.
    pub forced_moves: Cells,
    pub states: Cells,
    /// By state and rule.
    pub gotos: Pages,
}

impl Threaded {
    #[inline(always)]
    pub fn next(&self, context: ContextId, terminal: TerminalId) -> Move {
        let (own, default) =
            (self.moves.get(context, terminal.index()), self.default_moves.get(context.index()));
        Move(core::hint::select_unpredictable(own == 0, default, own))
    }

    #[inline(always)]
    pub fn forced(&self, context: ContextId) -> Move {
        Move(self.forced_moves.get(context.index()))
    }

    #[inline(always)]
    pub fn state(&self, context: ContextId) -> StateId {
        StateId(self.states.get(context.index()))
    }

    /// The state that `makes` a move of `context`.
    #[inline(always)]
    pub fn maker(&self, context: ContextId, makes: Move) -> StateId {
        let (own, other) = (self.state(context), StateId(makes.0 >> Move::FROM));
        if other.0 == 0 { own } else { other }
    }

    /// The context of `rule` over `below`, and its move: on the `lookahead`, or without one.
    #[inline(always)]
    pub fn after(
        &self,
        below: StateId,
        rule: usize,
        lookahead: Option<TerminalId>,
    ) -> (ContextId, Move) {
        let context = StateId(self.gotos.get(below, rule));
        match lookahead {
            Some(terminal) => (context, self.next(context, terminal)),
            None => (context, self.forced(context)),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Move(u32);

impl Move {
    const FROM: u32 = 18;
    const ACCEPT: u32 = 2 << 2;
    const FORK: u32 = 3 << 2;

    /// The move of a context that is a plain state, for one of the steps of its fork.
    pub fn of(tables: &Tables, step: PackedStep) -> Self {
        Self(match step.unpack() {
            Step::Shift(to) => to.0 << 4 | u32::from(tables.hints.opened(to).is_some()) << 3 | 5,
            Step::Reduce(id) | Step::Pass(id) => match tables.length(id).checked_sub(1) {
                Some(count) => (count << 25 | tables.rule(id) << 14) as u32 | id.0 << 2 | 2,
                None => id.0 << 2 | 3,
            },
            Step::Accept => Self::ACCEPT,
            Step::Fork(_) | Step::Error => 1 << 2,
        })
    }

    #[inline(always)]
    fn middle(self) -> u32 {
        self.0 % (1 << Self::FROM)
    }

    #[inline(always)]
    pub fn reduces(self) -> bool {
        self.0 & 2 != 0
    }

    /// Whether it is a shift, or an empty reduction.
    #[inline(always)]
    pub fn pushes(self) -> bool {
        self.0 & 1 != 0
    }

    #[inline(always)]
    pub fn production(self) -> ProductionId {
        ProductionId((self.0 >> 2) % (1 << 12))
    }

    /// Of a reduction that is not empty: its rule, and how many states it pops.
    #[inline(always)]
    pub fn pops(self) -> (usize, usize) {
        ((self.0 as usize >> 14) % (1 << 11), self.0 as usize >> 25)
    }

    #[inline(always)]
    pub fn has_value(self) -> bool {
        self.0 & 4 != 0
    }

    #[inline(always)]
    pub fn opens(self) -> bool {
        self.0 & 8 != 0
    }

    #[inline(always)]
    pub fn target(self) -> ContextId {
        StateId(self.middle() >> 4)
    }

    #[inline(always)]
    pub fn accepts(self) -> bool {
        self.0 == Self::ACCEPT
    }

    #[inline(always)]
    pub fn forks(self) -> bool {
        self.middle() == Self::FORK
    }
}
