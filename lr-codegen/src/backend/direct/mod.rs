//! The settled parser as a control-flow graph, for the back end that emits it as code.
//!
//! The position in the graph tells the current state, and the stack from there down to its root. The stack
//! in memory holds the rest. The passes, in order:
//!
//! | pass | job |
//! |---|---|
//! | `unfold` | copies states, so that the position in the code tells the top of the stack |
//! | `build` | makes the blocks |
//! | `merge` | makes fewer of them |
//! | `specialise` | gives each place that reads a token its own cut-down scanner |
//! | `reducible`, or else `flat` | gives every loop one way in, as Rust requires |

mod blocks;
mod build;
mod flat;
mod merge;
mod reducible;
mod specialise;
mod steps;
mod unfold;

pub use blocks::{BasicBlock, Exit, Key, Op, StateRef, Switch};

pub use unfold::{CopyId, StateCopy};

use super::scanner::Scanner;
use super::{BlockId, Layout};
use blocks::{Blocks, graph_of};
use lr_core::Parser;
use lr_core::grammar::Grammar;
use lr_core::graph;
use lr_core::id::IdVec;
use lr_core::tables::Effects;
use rustc_hash::FxHashMap;

/// The deepest nesting of blocks. Compilers and editors recurse over nested code.
const MAX_DEPTH: usize = 200;

/// A parser as a graph of blocks.
#[derive(Debug)]
pub struct Plan {
    /// The blocks.
    pub blocks: IdVec<BlockId, BasicBlock>,
    /// Where every parse begins.
    pub root: BlockId,
    /// The copies of states that the blocks refer to.
    pub copies: IdVec<CopyId, StateCopy>,
    /// With a lexer whose code is small enough to copy: the terminals that it is to have, as bits,
    /// at each place that pulls.
    pub scanned: FxHashMap<StateRef, u64>,
    /// How the blocks nest.
    pub layout: Layout,
}

impl Plan {
    /// Plans a parser that has no forks.
    pub fn new(
        grammar: &Grammar,
        parser: &Parser,
        effects: &Effects,
        scanner: Option<&Scanner>,
    ) -> Self {
        let unfolding = unfold::Unfolding::new(grammar, &parser.automaton, &parser.rows);
        let (mut blocks, root) = build::blocks(grammar, parser, effects, &unfolding);
        merge::similar_shifts(&mut blocks, root);
        if !unfolding.is_trivial() {
            merge::duplicate_tails(&mut blocks, root);
        }
        merge::straight_lines(&mut blocks, root);
        let scanned = scanner
            .map(|scanner| specialise::scanned_terminals(&blocks, scanner))
            .unwrap_or_default();
        let lay_out = |blocks: Blocks| (Layout::new(&graph_of(&blocks), root), blocks);
        let copied = scanned.is_empty().then(|| reducible::with_copies(&blocks)).flatten();
        let nested = copied.or_else(|| reducible::with_dispatchers(&blocks)).map(lay_out);
        let (layout, blocks) =
            nested.filter(|(layout, _)| layout.depth <= MAX_DEPTH).unwrap_or_else(|| {
                flat::flatten(&mut blocks, root);
                lay_out(blocks)
            });
        Self { blocks, root, copies: unfolding.copies, scanned, layout }
    }

    fn ops(&self) -> impl Iterator<Item = &Op> {
        let live = graph::reverse_postorder(&graph_of(&self.blocks), self.root);
        live.into_iter().flat_map(|id| &self.blocks[id].ops)
    }

    /// Whether so few places pull a token that each can have a copy of the code that classifies it.
    pub fn has_few_pulls(&self) -> bool {
        self.ops().filter(|op| matches!(op, Op::Pull(_))).count() <= reducible::MAX_PULLS
    }

    /// Whether the code ever pushes a state.
    pub fn pushes(&self) -> bool {
        self.ops().any(|op| matches!(op, Op::Push(_) | Op::PushTentatively(_)))
    }
}
