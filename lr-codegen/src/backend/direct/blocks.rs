//! The blocks of direct code, and what they can do.

use super::unfold::CopyId;
use crate::backend::BlockId;
use lr_core::grammar::{ProductionId, TerminalId};
use lr_core::graph::Graph;
use lr_core::id::IdVec;

/// A state, as far as it is known at expansion time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StateRef {
    /// This one.
    Known(CopyId),
    /// The one that [`Op::Choose`] or [`Op::Pick`] has chosen.
    Chosen,
    /// The goto of this production's rule from the top of the stack.
    Goto(ProductionId),
}

/// The value that a look-up or a switch depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    /// The lookahead.
    Lookahead,
    /// The state on top of the stack.
    Uncovered,
}

/// One thing that a block does.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// Get the lookahead, and remember this state and the stack in case it is an error.
    Pull(StateRef),
    /// Choose a state by the lookahead, without a branch.
    Choose(Vec<(TerminalId, CopyId)>),
    /// Choose this state.
    Pick(CopyId),
    /// Push this state.
    Push(StateRef),
    /// The same, while the lookahead may yet prove an error, so that it can be undone.
    PushTentatively(CopyId),
    /// Pop this many states.
    Pop(usize),
    /// Move the lookahead's span to the output stacks, and its value if it is this terminal's.
    Shift(Option<TerminalId>),
    /// Run this production's code on the output stacks.
    Reduce(ProductionId),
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
