//! The settled parser as a control-flow graph, for the back end that emits it as code.
//!
//! The current state is the position in the graph. The stack holds the states below it and has the
//! height that the table driver's would have, but only the states that a goto can uncover are
//! written. So after an error the tables can take the stack over, to find the expected terminals.

mod build;
mod layout;

use crate::automaton::{Automaton, StateId};
use crate::bitset::BitSet;
use crate::grammar::{EntryId, Grammar, ProductionId, TerminalId};
use crate::id::{IdVec, define_id};
use crate::tables::Rows;

define_id! {
    /// A block of the graph.
    BlockId
}

/// One thing that a block does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// Get the lookahead, and remember this state and the stack in case it is an error.
    Pull(StateId),
    /// Push this state.
    Push(StateId),
    /// The same, while the lookahead may yet prove an error, so that it can be undone.
    PushTentatively(StateId),
    /// Raise the stack by an entry that will never be read.
    Raise,
    /// Lower the stack by this many entries.
    Lower(usize),
    /// Move the lookahead's value and span to the output stacks.
    Shift(TerminalId),
    /// Follow this production's recipe.
    Reduce(ProductionId),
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
    OnUncovered(Switch<StateId>),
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
            Self::Accept | Self::Error => Vec::new(),
        }
    }
}

/// Straight-line code and where it leads.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Block {
    /// What it does, in order.
    pub ops: Vec<Op>,
    /// How it ends.
    pub exit: Exit,
}

/// A parser as a graph of blocks.
#[derive(Debug)]
pub struct Plan {
    /// The blocks.
    pub blocks: IdVec<BlockId, Block>,
    /// Where each entry point begins.
    pub entries: IdVec<EntryId, BlockId>,
    /// The blocks that are jumped to. Any other is written out in place.
    pub labelled: BitSet<BlockId>,
}

impl Plan {
    /// Plans a parser. The `inert` productions are those whose recipes do nothing.
    pub fn new(
        grammar: &Grammar,
        automaton: &Automaton,
        rows: &Rows,
        inert: &BitSet<ProductionId>,
    ) -> Self {
        let (blocks, entries) = build::blocks(grammar, automaton, rows, inert);
        let labelled = layout::labelled(&blocks, &entries);
        Self { blocks, entries, labelled }
    }
}
