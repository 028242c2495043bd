//! The table format. `lr-core` writes it.
//!
//! A step is a number: 1 is an error, 2 accepts, 3 + 2s shifts to state s, and 4 + 2p reduces by
//! production p. A zero in a matrix means "the default". The tables are byte strings because rustc
//! takes those in far more quickly than arrays of numbers.

macro_rules! define_id {
    ($name:ident) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            #[inline(always)]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

define_id!(StateId);
define_id!(TerminalId);
define_id!(ProductionId);

impl StateId {
    const AFTER: u32 = 1 << 31;

    /// Stands for the goto that follows a reduction by `production`, until [`Tables::resolve`].
    #[inline(always)]
    pub fn after(production: u32) -> Self {
        Self(Self::AFTER | production)
    }

    #[inline(always)]
    pub fn choose(states: &'static [u32], index: usize) -> Self {
        Self(states[index])
    }
}

impl TerminalId {
    pub const END: Self = Self(0);
    pub const ERROR: Self = Self(1);
}

/// Little-endian numbers of 1, 2 or 4 bytes each.
pub struct Cells {
    pub width: usize,
    pub bytes: &'static [u8],
}

impl Cells {
    /// The tables are constants, so an optimised build keeps only one arm.
    #[inline(always)]
    fn get(&self, index: usize) -> u32 {
        match self.width {
            1 => self.bytes[index].into(),
            2 => u16::from_le_bytes(self.bytes.as_chunks().0[index]).into(),
            _ => u32::from_le_bytes(self.bytes.as_chunks().0[index]),
        }
    }
}

/// A sparse matrix with a row for each state, cut into pages that rows can share.
pub struct Matrix {
    /// For each state, where its row begins in `pages`.
    pub rows: Cells,
    /// For each page of a row, which page of `cells` it is.
    pub pages: Cells,
    pub cells: Cells,
}

impl Matrix {
    const PAGE: usize = 16;

    #[inline(always)]
    fn get(&self, state: StateId, column: usize) -> u32 {
        let page = self.pages.get(self.rows.get(state.index()) as usize + column / Self::PAGE);
        self.cells.get(page as usize * Self::PAGE + column % Self::PAGE)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Shift(StateId),
    Reduce(ProductionId),
    Accept,
    Error,
}

pub struct Tables {
    /// By terminal, with one more column for the tokens that match none.
    pub steps: Matrix,
    /// For each state, twice its default step, plus one if it needs no lookahead.
    pub default_steps: Cells,
    /// By rule.
    pub gotos: Matrix,
    pub default_gotos: Cells,
    /// For each production, its rule.
    pub rules: Cells,
    /// For each production, its number of symbols.
    pub lengths: Cells,
    /// For each terminal, its name and how a sentence mentions it.
    pub names: &'static [(&'static str, &'static str)],
    pub max_depth: usize,
}

impl Tables {
    #[inline(always)]
    pub fn step(&self, state: StateId, terminal: TerminalId) -> Step {
        let default = self.default_steps.get(state.index()) >> 1;
        let step = match self.steps.get(state, terminal.index()) {
            0 => default,
            exception => exception,
        };
        match step {
            0 | 1 => Step::Error,
            2 => Step::Accept,
            _ if step % 2 == 1 => Step::Shift(StateId((step - 3) / 2)),
            _ => Step::Reduce(ProductionId((step - 4) / 2)),
        }
    }

    /// The production that `state` reduces by without a look at the next token, if it does.
    #[inline(always)]
    pub fn forced_reduction(&self, state: StateId) -> Option<ProductionId> {
        let default = self.default_steps.get(state.index());
        if default % 2 == 1 { Some(ProductionId(default / 4 - 2)) } else { None }
    }

    #[inline(always)]
    pub fn length(&self, production: ProductionId) -> usize {
        self.lengths.get(production.index()) as usize
    }

    /// The state after a reduction by `production` has uncovered `state`.
    #[inline(always)]
    pub fn goto(&self, state: StateId, production: ProductionId) -> StateId {
        let rule = self.rules.get(production.index()) as usize;
        let default = self.default_gotos.get(rule);
        StateId(match self.gotos.get(state, rule) {
            0 => default,
            exception => exception,
        })
    }

    /// The state that `state` stands for, over `below`.
    pub fn resolve(&self, below: &[StateId], state: StateId) -> StateId {
        match (state.0.checked_sub(StateId::AFTER), below.last()) {
            (Some(production), Some(&top)) => self.goto(top, ProductionId(production)),
            _ => state,
        }
    }

    /// The terminals that a token can be, in the order of `tokens`, then the end of input.
    pub fn terminals(&self) -> impl Iterator<Item = TerminalId> + use<> {
        (TerminalId::ERROR.0 + 1..)
            .map(TerminalId)
            .take(self.names.len() - 2)
            .chain([TerminalId::END])
    }
}
