//! The tables of threaded code. `lr-core` writes them in `tables/threaded.rs`, and says what a context is.
//!
//! A parse that allocates keeps little of them in the cache, so a step is laid out to read few lines.
//! A move has its kind in the low two bits, and above them, from low to high:
//!
//! | kind | |
//! |---|---|
//! | 0 | 1 for an error, 2 to accept, or 3 for a fork |
//! | 1, a shift | whether the token has a value, whether it is an opener, and the next context (14 bits) |
//! | 2, a reduction | its production (12 bits), the key of its rule (13), and its length less one |
//! | 3, an empty one | its production |
//!
//! All but kind 2 have from bit 18 the state that makes them, or 0 for that of their context.

use super::{Cells, Matrix, PackedStep, ProductionId, StateId, Step, Tables, TerminalId};
use core::hint::select_unpredictable;

/// The first are the states, with nothing known of what lies below.
pub type ContextId = StateId;

/// Where a rule has its gotos.
#[derive(Clone, Copy)]
pub struct Key(u32);

pub struct Threaded {
    /// A [`Context`] is so many of these numbers.
    pub stride: usize,
    pub contexts: Cells,
    /// In pages, as those of a [`Matrix`]. A zero stands for the default.
    pub moves: Cells,
    /// For each rule. One below `constants` is the index of its only goto. Any other is where its
    /// column begins, in sixteens.
    pub keys: Cells,
    pub constants: u32,
    pub gotos: Cells,
}

impl Threaded {
    #[inline(always)]
    pub fn context(&self, id: ContextId) -> Context {
        Context(self.contexts.part(id.index(), self.stride))
    }

    #[inline(always)]
    pub fn next(&self, context: Context, terminal: TerminalId) -> Move {
        let page = context.0.get(Context::PAGES + terminal.index() / Matrix::PAGE) as usize;
        let own = self.moves.get(page * Matrix::PAGE + terminal.index() % Matrix::PAGE);
        Move(select_unpredictable(own == 0, context.default().0, own))
    }

    #[inline(always)]
    pub fn key(&self, tables: &Tables, production: ProductionId) -> Key {
        Key(self.keys.get(tables.rule(production)))
    }

    /// The context of a rule over `below`.
    #[inline(always)]
    pub fn goto(&self, below: StateId, Key(key): Key) -> Context {
        let at = select_unpredictable(key < self.constants, key, key * 16 + below.0);
        self.context(StateId(self.gotos.get(at as usize)))
    }

    /// The move of a context that is a plain state, for one of the steps of its fork.
    pub fn move_for(&self, tables: &Tables, step: PackedStep) -> Move {
        let opens = |to| if tables.hints.opened(to).is_some() { Move::OPENS } else { 0 };
        Move(match step.unpack() {
            Step::Shift(to) => to.0 << Move::TARGET | opens(to) | Move::HAS_VALUE | Move::PUSHES,
            Step::Reduce(id) | Step::Pass(id) => {
                let rest = match (tables.length(id) as u32).checked_sub(1) {
                    Some(count) => count << Move::COUNT | self.key(tables, id).0 << Move::KEY,
                    None => Move::PUSHES,
                };
                rest | id.0 << Move::PRODUCTION | Move::REDUCES
            }
            Step::Accept => Move::ACCEPT,
            Step::Fork(_) | Step::Error => Move::ERROR,
        })
    }
}

/// The low and the high half of its default move; twice its state, plus one if it needs no lookahead;
/// and then the pages of its other moves.
#[derive(Clone, Copy)]
pub struct Context(Cells);

impl Context {
    const PAGES: usize = 3;

    #[inline(always)]
    pub fn default(self) -> Move {
        Move(self.0.get(0) | self.0.get(1) << 16)
    }

    #[inline(always)]
    pub fn is_forced(self) -> bool {
        self.0.get(2) % 2 == 1
    }

    #[inline(always)]
    pub fn state(self) -> StateId {
        StateId(self.0.get(2) / 2)
    }

    /// The state that `makes` one of its moves.
    #[inline(always)]
    pub fn maker(self, makes: Move) -> StateId {
        let other = StateId(makes.0 >> Move::FROM);
        select_unpredictable(other.0 == 0, self.state(), other)
    }
}

#[derive(Clone, Copy)]
pub struct Move(u32);

impl Move {
    const PUSHES: u32 = 1;
    const REDUCES: u32 = 2;
    const HAS_VALUE: u32 = 4;
    const OPENS: u32 = 8;

    const ERROR: u32 = 1 << 2;
    const ACCEPT: u32 = 2 << 2;
    const FORK: u32 = 3 << 2;

    // Where each field begins.
    const PRODUCTION: u32 = 2;
    const TARGET: u32 = 4;
    const KEY: u32 = 14;
    const FROM: u32 = 18;
    const COUNT: u32 = 27;

    #[inline(always)]
    fn bits(self, from: u32, to: u32) -> u32 {
        (self.0 % (1 << to)) >> from
    }

    #[inline(always)]
    pub fn reduces(self) -> bool {
        self.0 & Self::REDUCES != 0
    }

    /// Whether it is a shift, or an empty reduction.
    #[inline(always)]
    pub fn pushes(self) -> bool {
        self.0 & Self::PUSHES != 0
    }

    #[inline(always)]
    pub fn production(self) -> ProductionId {
        ProductionId(self.bits(Self::PRODUCTION, Self::KEY))
    }

    /// Of a reduction that is not empty: the key of its rule, and how many states it pops.
    #[inline(always)]
    pub fn pops(self) -> (Key, usize) {
        (Key(self.bits(Self::KEY, Self::COUNT)), (self.0 >> Self::COUNT) as usize)
    }

    #[inline(always)]
    pub fn has_value(self) -> bool {
        self.0 & Self::HAS_VALUE != 0
    }

    #[inline(always)]
    pub fn opens(self) -> bool {
        self.0 & Self::OPENS != 0
    }

    #[inline(always)]
    pub fn target(self) -> ContextId {
        StateId(self.bits(Self::TARGET, Self::FROM))
    }

    #[inline(always)]
    pub fn accepts(self) -> bool {
        self.0 == Self::ACCEPT
    }

    #[inline(always)]
    pub fn forks(self) -> bool {
        self.bits(0, Self::FROM) == Self::FORK
    }
}
