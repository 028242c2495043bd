//! Nesting the blocks of a reducible graph so that every jump is a `break` or a `continue`, after
//! Ramsey, "Beyond Relooper" (2022).
//!
//! A block with one way in is written where it is jumped to. A *join*, which has several, follows a
//! labelled block around its immediate dominator. The *head* of a loop is wrapped in `loop`.

use lr_core::bitset::BitSet;
use lr_core::graph::{self, Graph};
use lr_core::id::{IdVec, define_id};

define_id! {
    /// A block of a control-flow graph.
    BlockId
}

/// How one block gets to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    /// The target is written out here.
    InPlace,
    /// The target follows a labelled block that this one is in.
    Break,
    /// The target is the head of a loop that this one is in.
    Continue,
}

/// Where each block is written.
#[derive(Debug)]
pub struct Layout {
    rank: IdVec<BlockId, usize>,
    joins: BitSet<BlockId>,
    dominator: IdVec<BlockId, Option<BlockId>>,
    /// The blocks that are wrapped in a loop.
    pub heads: BitSet<BlockId>,
    /// For each block, the joins that it immediately dominates, in the order they are written.
    pub followers: IdVec<BlockId, Vec<BlockId>>,
    /// The greatest nesting of the code.
    pub(super) depth: usize,
}

impl Layout {
    pub(super) fn new(graph: &Graph<BlockId>, root: BlockId) -> Self {
        let order = graph::reverse_postorder(graph, root);
        let mut rank = graph.map(|_| usize::MAX);
        order.iter().enumerate().for_each(|(index, &block)| rank[block] = index);
        let mut joins = BitSet::new(graph.len());
        let mut heads = BitSet::new(graph.len());
        let mut dominator = graph.map(|_| None);
        for &from in &order {
            for &to in &graph[from] {
                if rank[to] <= rank[from] {
                    heads.insert(to);
                    continue;
                }
                if dominator[to].is_some() {
                    joins.insert(to);
                }
                // The dominator is the nearest block that dominates every way in.
                let mut one = from;
                let mut other = dominator[to].unwrap_or(from);
                while one != other {
                    let later = if rank[one] > rank[other] { &mut one } else { &mut other };
                    *later = dominator[*later].unwrap_or(root);
                }
                dominator[to] = Some(one);
            }
        }
        let mut followers = graph.map(|_| Vec::new());
        for &join in order.iter().filter(|&&id| joins.contains(id)) {
            followers[dominator[join].unwrap_or(root)].push(join);
        }
        let mut depths = graph.map(|_| 0);
        for &id in &order[1..] {
            let parent = dominator[id].unwrap_or(root);
            let labels =
                followers[parent].iter().rev().take_while(|&&follower| follower != id).count();
            depths[id] = depths[parent] + labels + 1;
        }
        Self {
            rank,
            joins,
            dominator,
            heads,
            followers,
            depth: depths.into_values().max().unwrap_or(0),
        }
    }

    /// Whether there can be a jump from `from` to `to`: it leads on, or back to a loop around `from`.
    pub(super) fn allows(&self, from: BlockId, to: BlockId) -> bool {
        self.rank[to] > self.rank[from]
            || std::iter::successors(Some(from), |&block| self.dominator[block])
                .any(|block| block == to)
    }

    /// How `from` gets to `to`.
    pub fn jump(&self, from: BlockId, to: BlockId) -> Jump {
        match self.joins.contains(to) {
            _ if self.rank[to] <= self.rank[from] => Jump::Continue,
            true => Jump::Break,
            false => Jump::InPlace,
        }
    }
}
