//! The table format. `lr-core` writes it in `tables/pack.rs`, and a test reads every cell back.
//!
//! A step is a number n with a kind in its low two bits: 1 shifts to state n, 2 reduces by
//! production n, and 3 does the same where that touches no output stack. Kind 0 is an error if n
//! is 1, accepts if it is 2, and is otherwise the fork at n - 3. A zero in a matrix means "the
//! default". The tables are byte strings because rustc takes those in far more quickly than arrays.

mod hints;
mod ladder;
mod lexicon;
mod shapes;
mod threaded;

pub use hints::{Hints, Oddity, Role, Thing, Trait};
pub use ladder::{Choice, Rung, choose};
pub use lexicon::{Finish, Functions, Lexicon, PatternId, Recipe, Row};
pub use shapes::{FieldId, KindId, Shapes, Shaping};
pub use threaded::{Context, Move, Threaded};

use alloc::vec::Vec;

macro_rules! define_id {
    ($name:ident) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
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
define_id!(ForkId);
define_id!(StackId);

impl StackId {
    /// That of a symbol with no value.
    pub const NONE: Self = Self(0);
}

impl StateId {
    const AFTER: u32 = 1 << 31;

    /// Stands for the goto that follows a reduction by `production`.
    #[inline(always)]
    pub fn after(production: u32) -> Self {
        Self(Self::AFTER | production)
    }

    /// The production of [`Self::after`].
    #[inline(always)]
    pub fn reduction(self) -> Option<ProductionId> {
        self.0.checked_sub(Self::AFTER).map(ProductionId)
    }
}

impl TerminalId {
    pub const END: Self = Self(0);
    pub const ERROR: Self = Self(1);
}

/// Little-endian numbers of 1, 2 or 4 bytes each.
#[derive(Clone, Copy)]
pub struct Cells {
    pub width: usize,
    pub bytes: &'static [u8],
}

impl Cells {
    /// The tables are constants, so an optimised build keeps only one arm.
    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> u32 {
        match self.width {
            1 => self.bytes[index].into(),
            2 => u16::from_le_bytes(self.bytes.as_chunks().0[index]).into(),
            _ => u32::from_le_bytes(self.bytes.as_chunks().0[index]),
        }
    }

    /// The one at `index` of its runs of `length` numbers.
    #[inline(always)]
    pub(crate) fn part(&self, index: usize, length: usize) -> Self {
        let size = length * self.width;
        Self { width: self.width, bytes: &self.bytes[index * size..][..size] }
    }

    /// For direct code: the number at `key - first`, or else the last.
    #[inline(always)]
    pub fn look_up(width: usize, bytes: &'static [u8], key: u32, first: u32) -> u32 {
        Self { width, bytes }.get((key.wrapping_sub(first) as usize).min(bytes.len() / width - 1))
    }

    /// A list leaves out the zeros at its end.
    #[inline(always)]
    pub(crate) fn get_or_zero(&self, index: usize) -> u32 {
        if index * self.width < self.bytes.len() { self.get(index) } else { 0 }
    }

    pub fn iter(&self) -> impl Iterator<Item = u32> {
        (0..self.bytes.len() / self.width).map(|index| self.get(index))
    }
}

/// A matrix with a row for each state: whole if it is small, else in pages that rows can share.
pub struct Matrix {
    /// The length of a row of `cells` if it is whole, and has its defaults filled in; else 0.
    pub stride: usize,
    /// For each state, where its row begins in `pages`.
    pub rows: Cells,
    /// For each page of a row, which page of `cells` it is.
    pub pages: Cells,
    pub cells: Cells,
}

impl Matrix {
    const PAGE: usize = 16;

    #[inline(always)]
    pub(crate) fn get(&self, state: StateId, column: usize, default: impl FnOnce() -> u32) -> u32 {
        if self.stride > 0 {
            return self.cells.get(state.index() * self.stride + column);
        }
        let page = self.pages.get(self.rows.get(state.index()) as usize + column / Self::PAGE);
        match (self.cells.get(page as usize * Self::PAGE + column % Self::PAGE), default()) {
            (0, default) => default,
            (exception, _) => exception,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Shift(StateId),
    Reduce(ProductionId),
    /// A reduction of one symbol that leaves the output stacks as they are.
    Pass(ProductionId),
    Fork(ForkId),
    Accept,
    Error,
}

/// A step as the tables store it. The engine tests its bits, where a [`Step`] would cost two jumps.
#[derive(Clone, Copy)]
pub struct PackedStep(u32);

impl PackedStep {
    #[inline(always)]
    pub fn reduction(self) -> Option<ProductionId> {
        if self.0 & 2 != 0 { Some(ProductionId(self.0 >> 2)) } else { None }
    }

    /// Of a reduction: whether it is a [`Step::Pass`].
    #[inline(always)]
    pub fn passes(self) -> bool {
        self.0 & 1 != 0
    }

    #[inline(always)]
    pub fn shift(self) -> Option<StateId> {
        if self.0 & 3 == 1 { Some(StateId(self.0 >> 2)) } else { None }
    }

    #[inline(always)]
    pub fn unpack(self) -> Step {
        match (self.0 & 3, self.0 >> 2) {
            (1, state) => Step::Shift(StateId(state)),
            (2, production) => Step::Reduce(ProductionId(production)),
            (3, production) => Step::Pass(ProductionId(production)),
            (_, 0 | 1) => Step::Error,
            (_, 2) => Step::Accept,
            (_, fork) => Step::Fork(ForkId(fork - 3)),
        }
    }
}

/// Words of the grammar's own, for the errors at which one of `states` could shift.
pub struct Phrase {
    pub text: &'static str,
    pub states: Cells,
    /// For a `#[label]`, the terminals that it stands for. A `#[message]` has none.
    pub terminals: Cells,
}

/// What `resync` recovers from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Resync {
    All,
    /// Only a token of the grammar that cannot come.
    Lalrpop,
}

pub struct Tables {
    /// By terminal, with one more column for the tokens that match none.
    pub steps: Matrix,
    /// For each state, twice its default step, plus one if it needs no lookahead.
    pub default_steps: Cells,
    /// The steps of each fork, and then a zero.
    pub forks: Cells,
    /// By rule.
    pub gotos: Matrix,
    pub default_gotos: Cells,
    /// For each production: its rule, its length, its `#[rank]`, and its number as written.
    pub rules: Cells,
    pub lengths: Cells,
    pub ranks: Cells,
    pub numbers: Cells,
    /// For each terminal: what it falls back to, and 1 if a repair can insert it.
    pub fallbacks: Cells,
    pub insertable: Cells,
    /// If the grammar uses `error`: for each state, the output stack of the symbol before it.
    pub stacks: Cells,
    /// For each terminal, its name and how a sentence mentions it.
    pub names: &'static [(&'static str, &'static str)],
    /// For each rule, its name; empty for one that the user did not write.
    pub rule_names: &'static [&'static str],
    /// The widest first.
    pub labels: &'static [Phrase],
    pub messages: &'static [Phrase],
    pub hints: Hints,
    pub lookahead: usize,
    pub max_depth: usize,
    pub repair: bool,
    pub resync: Option<Resync>,
    /// Whether every step of a fork is followed.
    pub is_glr: bool,
    /// Whether what a text is cut into depends on the parser.
    pub is_contextual: bool,
    /// Whether some production has `error`.
    pub catches: bool,
}

impl Tables {
    #[inline(always)]
    pub fn packed_step(&self, state: StateId, terminal: TerminalId) -> PackedStep {
        PackedStep(
            self.steps.get(state, terminal.index(), || self.default_steps.get(state.index()) >> 1),
        )
    }

    #[inline(always)]
    pub fn step(&self, state: StateId, terminal: TerminalId) -> Step {
        self.packed_step(state, terminal).unpack()
    }

    /// The reduction that `state` makes without a lookahead, if it does, and whether that only passes.
    #[inline(always)]
    pub fn forced_reduction(&self, state: StateId) -> Option<(ProductionId, bool)> {
        let default = self.default_steps.get(state.index());
        if default % 2 == 1 { Some((ProductionId(default >> 3), default & 2 != 0)) } else { None }
    }

    /// A shift first, then the reductions in written order.
    pub fn fork(&self, fork: ForkId) -> impl Iterator<Item = PackedStep> {
        (fork.index()..)
            .map(|index| PackedStep(self.forks.get(index)))
            .take_while(|code| code.0 != 0)
    }

    #[inline(always)]
    pub fn length(&self, production: ProductionId) -> usize {
        self.lengths.get(production.index()) as usize
    }

    #[inline(always)]
    pub fn rule(&self, production: ProductionId) -> usize {
        self.rules.get(production.index()) as usize
    }

    /// The state after a reduction by `production` has uncovered `state`.
    #[inline(always)]
    pub fn goto(&self, state: StateId, production: ProductionId) -> StateId {
        let rule = self.rule(production);
        StateId(self.gotos.get(state, rule, || self.default_gotos.get(rule)))
    }

    pub(crate) fn name(&self, terminal: TerminalId) -> &'static str {
        self.names[terminal.index()].0
    }

    /// How a sentence mentions it.
    pub(crate) fn mention(&self, terminal: TerminalId) -> &'static str {
        self.names[terminal.index()].1
    }

    pub fn rank(&self, production: ProductionId) -> u32 {
        self.ranks.get_or_zero(production.index())
    }

    pub fn number(&self, production: ProductionId) -> usize {
        self.numbers.get_or_zero(production.index()) as usize
    }

    #[inline(always)]
    pub fn fallback(&self, terminal: TerminalId) -> Option<TerminalId> {
        Some(TerminalId(self.fallbacks.get_or_zero(terminal.index())))
            .filter(|&to| to != TerminalId::END)
    }

    #[inline(always)]
    pub fn has_soft_keywords(&self) -> bool {
        !self.fallbacks.bytes.is_empty()
    }

    pub fn is_insertable(&self, terminal: TerminalId) -> bool {
        self.insertable.get_or_zero(terminal.index()) == 1
    }

    /// Those that `is_spelt` allows too, the likeliest to be missing first.
    pub(crate) fn insertables(&self, is_spelt: impl Fn(TerminalId) -> bool) -> Vec<TerminalId> {
        let mut all =
            Vec::from_iter(self.terminals().filter(|&it| self.is_insertable(it) && is_spelt(it)));
        all.sort_by_key(|&it| (self.hints.oddity(it), self.name(it) != ","));
        all
    }

    pub(crate) fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.default_steps.bytes.len() / self.default_steps.width)
            .map(|index| StateId(index as u32))
    }

    pub fn stack(&self, state: StateId) -> StackId {
        StackId(self.stacks.get_or_zero(state.index()))
    }

    /// The limit on a GLR forest.
    pub fn max_alternatives(&self) -> usize {
        self.max_depth.saturating_mul(3).min(1 << 30)
    }

    /// What a token that matches no pattern counts as.
    pub fn unmatched(&self) -> TerminalId {
        TerminalId(self.names.len() as u32)
    }

    /// The terminals that a token can be, in the order of `tokens`, then the end of input.
    pub fn terminals(&self) -> impl Iterator<Item = TerminalId> + use<> {
        (TerminalId::ERROR.0 + 1..self.unmatched().0).map(TerminalId).chain([TerminalId::END])
    }
}

/// A grammar's tables. As a type with no fields, it makes them constants wherever they are read.
pub trait Automaton: Copy {
    /// Whether the grammar has soft keywords or forks.
    const PROBES: bool = true;
    /// Whether some production is empty.
    const HAS_EMPTY: bool = true;
    /// Whether a run that is not careful will do for `recover_`, as far as the first error.
    const MAY_BE_HASTY: bool = false;

    fn tables(self) -> &'static Tables;
}

impl Automaton for &'static Tables {
    #[inline(always)]
    fn tables(self) -> Self {
        self
    }
}

/// The automaton and the stacks always agree, but the compiler cannot know that.
#[cold]
pub fn unreachable() -> ! {
    panic!("the parser's stacks disagree: this is a bug in lr")
}
