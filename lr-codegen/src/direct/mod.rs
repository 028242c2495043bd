//! The settled parser as a control-flow graph, for the back end that emits it as code.
//!
//! The position in the graph tells the current state, and the stack from there down to its root.
//! The stack in memory holds the rest, at the heights that the engine would give them. So the engine
//! can take the stack over at an error, and hand it back later.

mod blocks;
mod build;
mod chains;
mod climb;
mod flat;
mod holding;
mod layout;
mod likely;
mod merge;
mod reducible;
mod resume;
mod scanner;
pub mod sure;
pub mod traffic;
mod twins;
mod unfold;

pub use blocks::{BasicBlock, BlockId, Exit, Key, Op, Place, Rung, Selector, Switch};
pub use layout::{Jump, Layout};
pub use reducible::MAX_PULLS;
pub use scanner::{Ending, ScanBlock, Scanner};
pub use twins::Twins;
pub use unfold::{CopyId, StateCopy};

use blocks::{Blocks, graph_of};
use chains::Chains;
use climb::Climb;
use lr_core::Parser;
use lr_core::grammar::Grammar;
use lr_core::graph;
use lr_core::id::IdVec;
use lr_core::tables::Effects;
use rustc_hash::FxHashMap;
use traffic::Traffic;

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
    /// Which of them share their code.
    pub twins: Twins,
    /// Whether there are ladders.
    pub climbs: bool,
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

    /// Whether some value or span is ever in a slot.
    pub fn holds(&self) -> bool {
        self.ops().any(|op| matches!(op, Op::Holding(_)))
    }

    /// Plans a parser whose reductions each have their own code, and keep nothing in slots.
    pub fn new(
        grammar: &Grammar,
        parser: &Parser,
        effects: &Effects,
        scanner: Option<&Scanner>,
    ) -> Self {
        Self::with_traffic((grammar, parser), effects, scanner, None)
    }

    /// The same, for one of which more may be known.
    pub fn with_traffic(
        (grammar, parser): (&Grammar, &Parser),
        effects: &Effects,
        scanner: Option<&Scanner>,
        traffic: Option<&Traffic>,
    ) -> Self {
        let Parser { automaton, rows, .. } = parser;
        // A probe reads the stack in the middle of a parse, and knows no copies.
        let may_unfold = !parser.probes(grammar);
        let unfolding = &unfold::Unfolding::new(grammar, automaton, rows, may_unfold);
        let chains = Chains { grammar, automaton, rows, effects, unfolding };
        let twins = Twins::new(chains, traffic);
        let may_climb = unfolding.is_trivial() && !parser.forks();
        let climb = traffic.filter(|_| may_climb).and_then(|it| Climb::new(chains, it));
        let (mut blocks, root) = build::blocks(chains, &twins, climb.as_ref());

        merge::shifts(&mut blocks, root);
        if !unfolding.is_trivial() {
            merge::repeats(&mut blocks, root);
        }
        merge::chains(&mut blocks, root);
        let likely = scanner
            .filter(|_| may_unfold)
            .map(|it| likely::copies(&blocks, it))
            .unwrap_or_default();
        let resumes = resume::points(&mut blocks, root, unfolding);
        let nested = |mut blocks: Blocks| {
            let traffic = traffic.filter(|it| !it.slotted.is_empty());
            let entries = traffic.map(|it| holding::hold(&mut blocks, root, it, unfolding));
            let copied = likely.is_empty().then(|| reducible::with_copies(&blocks)).flatten();
            let (first, mut blocks) =
                (blocks.next_id(), copied.or_else(|| reducible::with_dispatchers(&blocks))?);
            entries.inspect(|it| holding::confirm(&mut blocks, first, it));
            let layout = Layout::new(&graph_of(&blocks), root, &resumes);
            (layout.depth <= MAX_DEPTH).then_some((blocks, layout))
        };
        let (blocks, layout) = nested(blocks.clone()).unwrap_or_else(|| {
            flat::flatten(&mut blocks, root);
            let layout = Layout::new(&graph_of(&blocks), root, &resumes);
            (blocks, layout)
        });
        let (copies, sure) = (unfolding.copies.clone(), sure::bits(grammar, parser));
        Self { blocks, root, copies, twins, climbs: climb.is_some(), resumes, sure, likely, layout }
    }
}
