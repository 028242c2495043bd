//! The settled parser as a control-flow graph, for the back end that emits it as code.
//!
//! The position in the graph tells the current state, and the stack from there down to its root.
//! The stack in memory holds the rest, at the heights that the engine would give them. So the engine
//! can take the stack over at an error, and hand it back later.

mod build;
mod flat;
mod layout;
mod likely;
mod merge;
mod reducible;
mod resume;
mod scanner;
pub mod sure;
mod unfold;

pub use layout::{Jump, Layout};
pub use scanner::{Ending, ScanBlock, Scanner};
pub use unfold::{CopyId, StateCopy};

use lr_core::Parser;
use lr_core::grammar::{Grammar, ProductionId, TerminalId};
use lr_core::graph::{self, Graph};
use lr_core::id::{IdVec, define_id};
use lr_core::tables::Effects;
use rustc_hash::FxHashMap;

define_id! {
    /// A block of the graph.
    BlockId
}

/// A state, as far as it is known at expansion time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    /// This one.
    In(CopyId),
    /// The one that [`Op::Choose`] or [`Op::Pick`] has chosen.
    Chosen,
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

/// One thing that a block does.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// Get the lookahead, and remember this state and the stack in case it is an error.
    Pull(Place),
    /// Choose a state by the lookahead, without a branch.
    Choose(Vec<(TerminalId, CopyId)>),
    /// Choose this state.
    Pick(CopyId),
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
    /// Select the step of this state's fork that the next tokens call for.
    Decide(CopyId),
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

    fn targets_mut(&mut self) -> Vec<&mut BlockId> {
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

type Blocks = IdVec<BlockId, BasicBlock>;

fn graph_of(blocks: &Blocks) -> Graph<BlockId> {
    blocks.map(|block| block.exit.targets())
}

/// Compilers and editors recurse over nested code.
const MAX_DEPTH: usize = 200;

/// A parser as a graph of blocks.
#[derive(Debug)]
pub struct Plan {
    /// The blocks.
    pub blocks: IdVec<BlockId, BasicBlock>,
    /// Where every parse begins.
    pub root: BlockId,
    /// The states that the blocks speak of.
    pub copies: IdVec<CopyId, StateCopy>,
    /// The blocks at which the code can take a parse up again, each in any of some states.
    pub resumes: Vec<(Vec<CopyId>, BlockId)>,
    /// For each state, a bit for each terminal that it takes whatever lies below.
    pub sure: Vec<u8>,
    /// With a lexer whose code is small enough to copy: the terminals that it is to have, as bits,
    /// at each place that pulls.
    pub likely: FxHashMap<Place, u64>,
    /// How the blocks nest.
    pub layout: Layout,
}

impl Plan {
    fn ops(&self) -> impl Iterator<Item = &Op> {
        let live = graph::reverse_postorder(&graph_of(&self.blocks), self.root);
        live.into_iter().flat_map(|id| &self.blocks[id].ops)
    }

    /// The number of places where the code pulls a token.
    pub fn pulls(&self) -> usize {
        self.ops().filter(|op| matches!(op, Op::Pull(_))).count()
    }

    /// Whether the code ever pushes a state.
    pub fn pushes(&self) -> bool {
        self.ops().any(|op| matches!(op, Op::Push(_) | Op::PushTentatively(_)))
    }

    /// Plans a parser.
    pub fn new(
        grammar: &Grammar,
        parser: &Parser,
        effects: &Effects,
        scanner: Option<&Scanner>,
    ) -> Self {
        let Parser { automaton, rows, .. } = parser;
        // A probe reads the stack in the middle of a parse, and knows no copies.
        let may_unfold = !parser.probes(grammar);
        let unfolding = unfold::Unfolding::new(automaton, rows, grammar.entries.len(), may_unfold);
        let (mut blocks, root) = build::blocks(grammar, automaton, rows, effects, &unfolding);

        merge::shifts(&mut blocks, root);
        if !unfolding.is_trivial() {
            merge::repeats(&mut blocks, root);
        }
        merge::chains(&mut blocks, root);
        let likely = scanner
            .filter(|_| may_unfold)
            .map(|it| likely::copies(&blocks, it))
            .unwrap_or_default();
        let resumes = resume::points(&mut blocks, root, grammar, automaton, &unfolding);
        let (copies, sure) = (unfolding.copies, sure::bits(grammar, parser));
        if let Some(blocks) = reducible::with_dispatchers(&blocks) {
            let layout = Layout::new(&graph_of(&blocks), root, &resumes);
            if layout.depth <= MAX_DEPTH {
                return Self { blocks, root, copies, resumes, sure, likely, layout };
            }
        }
        flat::flatten(&mut blocks, root);
        let layout = Layout::new(&graph_of(&blocks), root, &resumes);
        Self { blocks, root, copies, resumes, sure, likely, layout }
    }
}
