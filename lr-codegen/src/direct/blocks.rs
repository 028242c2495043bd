//! The blocks of direct code, and what they can do.

use super::traffic::{Held, Transfer};
use super::unfold::CopyId;
use lr_core::grammar::{ProductionId, TerminalId};
use lr_core::graph::Graph;
use lr_core::id::{IdVec, define_id};
use std::rc::Rc;

define_id! {
    /// A block of the graph.
    BlockId
}

/// A state, as far as it is known at expansion time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    /// This one.
    In(CopyId),
    /// The one that [`Op::Choose`], [`Op::Pick`] or [`Op::Arrive`] has chosen.
    Chosen,
    /// The one that the rung shifts from.
    Left,
    /// The goto of this production's rule from the top of the stack.
    After(ProductionId),
}

/// What a look-up goes by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    /// The lookahead.
    Lookahead,
    /// The state on top of the stack.
    Uncovered,
}

/// A cell of a ladder.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rung {
    /// The case that takes its step.
    pub case: usize,
    /// The state that takes it.
    pub from: CopyId,
    /// The number of the operator to reduce by, or the state to shift to.
    pub argument: usize,
}

/// What tells which of several productions is reduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Selector {
    /// The offsets of the twins between two depths.
    Offsets {
        /// That of the current state.
        over: usize,
        /// That of the state which is uncovered.
        under: usize,
    },
    /// The argument of the rung before the last.
    Rung,
}

/// One thing that a block does.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// Get the lookahead, and remember this state and the stack in case it is an error.
    Pull(Place),
    /// Choose a state by the lookahead, without a branch.
    Choose(Vec<(TerminalId, CopyId)>),
    /// Choose this state.
    Pick(CopyId),
    /// Choose the state that the rung shifts to, which is one of these.
    Arrive(Vec<CopyId>),
    /// Note by the lookahead which of the twins of this copy is meant.
    Offset(CopyId),
    /// The stack has the path to this copy, and the code is about to stand for that again.
    TakeBack(CopyId),
    /// Get the rung for the state on top of the stack and the lookahead.
    Climb(Rc<Vec<(CopyId, Vec<Option<Rung>>)>>),
    /// Push this state.
    Push(Place),
    /// The same, while the lookahead may yet prove an error, so that it can be undone.
    PushTentatively(CopyId),
    /// Lower the stack by this many entries.
    Lower(usize),
    /// Move the lookahead's span to the output stacks, and its value if it is this terminal's.
    Shift(Option<TerminalId>),
    /// Note the lookahead as the opener before the state that is so far above the stack's height.
    NoteOpener(usize),
    /// Follow this production's recipe.
    Reduce(ProductionId),
    /// Follow that of one of these, which have the same flow.
    ReduceAmong(Selector, Vec<(usize, ProductionId)>),
    /// This is held as the next op begins.
    Holding(Held),
    /// Fill or empty some slots.
    Transfer(Transfer),
    /// Select the step of this state's fork that the next tokens call for.
    Decide(CopyId),
    /// Select the case of the rung, or zero if that is below this power of two.
    SelectRung(usize),
    /// Note which case the next dispatcher is to take.
    Select(usize),
    /// Select the case at `key - first` in `table`, or else the last.
    LookUp {
        /// What the case depends on.
        key: Key,
        /// The least key that has a case of its own.
        first: usize,
        /// The cases.
        table: Vec<usize>,
    },
}

impl Op {
    /// The production that it reduces by, or one with the same flow.
    pub fn reduction(&self) -> Option<ProductionId> {
        match self {
            Self::Reduce(production) => Some(*production),
            Self::ReduceAmong(_, all) => Some(all[0].1),
            _ => None,
        }
    }

    /// Whether it is about values or spans, and not about states.
    pub fn moves(&self) -> bool {
        matches!(self, Self::Shift(_) | Self::Holding(_) | Self::Transfer(_))
            || self.reduction().is_some()
    }
}

/// A choice of the next block.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Switch<K> {
    /// The keys that lead to each block but the default.
    pub cases: Vec<(Vec<K>, BlockId)>,
    /// Where every other key leads.
    pub default: BlockId,
}

/// How a block ends.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Exit {
    /// Go on with this block.
    Jump(BlockId),
    /// Go by the lookahead.
    OnLookahead(Switch<TerminalId>),
    /// Go by the state on top of the stack.
    OnUncovered(Switch<CopyId>),
    /// Go by the case that was selected; at the root, by the entry point.
    OnSelected(Switch<usize>),
    /// The input is a sentence.
    Accept,
    /// The lookahead is a syntax error.
    Error,
}

impl Exit {
    /// The blocks that can come next.
    pub fn targets(&self) -> Vec<BlockId> {
        fn of<K>(switch: &Switch<K>) -> Vec<BlockId> {
            switch.cases.iter().map(|case| case.1).chain([switch.default]).collect()
        }
        match self {
            Self::Jump(target) => vec![*target],
            Self::OnLookahead(switch) => of(switch),
            Self::OnUncovered(switch) => of(switch),
            Self::OnSelected(switch) => of(switch),
            Self::Accept | Self::Error => Vec::new(),
        }
    }

    pub(super) fn targets_mut(&mut self) -> Vec<&mut BlockId> {
        fn of<K>(switch: &mut Switch<K>) -> Vec<&mut BlockId> {
            switch.cases.iter_mut().map(|case| &mut case.1).chain([&mut switch.default]).collect()
        }
        match self {
            Self::Jump(target) => vec![target],
            Self::OnLookahead(switch) => of(switch),
            Self::OnUncovered(switch) => of(switch),
            Self::OnSelected(switch) => of(switch),
            Self::Accept | Self::Error => Vec::new(),
        }
    }
}

/// Straight-line code and where it leads.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BasicBlock {
    /// What it does, in order.
    pub ops: Vec<Op>,
    /// How it ends.
    pub exit: Exit,
}

pub type Blocks = IdVec<BlockId, BasicBlock>;

pub fn graph_of(blocks: &Blocks) -> Graph<BlockId> {
    blocks.map(|block| block.exit.targets())
}
