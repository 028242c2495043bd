//! Giving every loop one way in, which is all that Rust's control flow can say.
//!
//! A loop with several gets a *dispatcher* as its head. Jumps from outside, and those that close
//! the loop, note where they are bound and go there instead. Compilers do not see through that,
//! so all other jumps stay as they are.

use super::{Block, BlockId, Blocks, Exit, Op, Switch};
use crate::bitset::BitSet;
use crate::graph::{self, Graph};

/// Adds the dispatchers that the blocks need.
pub fn add_dispatchers(blocks: &mut Blocks, root: BlockId) {
    let rank =
        graph::ranks(&graph::reverse_postorder(&super::graph_of(blocks), root), blocks.len());
    // Each region is a loop without its head, or the whole graph.
    let mut regions = vec![blocks.ids().collect::<Vec<_>>()];
    while let Some(region) = regions.pop() {
        for members in cycles_within(blocks, &region) {
            let inside = BitSet::of(blocks.len(), members.iter().copied());
            let outside = blocks.iter().filter(|(id, _)| !inside.contains(*id));
            let mut entries =
                BitSet::of(blocks.len(), outside.flat_map(|(_, block)| block.exit.targets()));
            entries.intersect(&inside);
            if entries.len() == 1 {
                regions.push(members.into_iter().filter(|&id| !entries.contains(id)).collect());
            } else {
                let is_forward = |from, to| inside.contains(from) && rank[from] < rank[to];
                dispatch(blocks, &entries, is_forward);
                regions.push(members);
            }
        }
    }
}

fn cycles_within(blocks: &Blocks, region: &[BlockId]) -> Vec<Vec<BlockId>> {
    let position = |target| region.binary_search(&target).ok();
    let edges =
        |&id: &BlockId| blocks[id].exit.targets().into_iter().filter_map(position).collect();
    let graph: Graph<usize> = region.iter().map(edges).collect();
    let members = |cycle: Vec<usize>| cycle.into_iter().map(|position| region[position]).collect();
    graph::cycles(&graph).into_iter().map(members).collect()
}

/// Sends the jumps to `targets`, but for those that are `spared`, through one new dispatcher.
pub fn dispatch(
    blocks: &mut Blocks,
    targets: &BitSet<BlockId>,
    spared: impl Fn(BlockId, BlockId) -> bool,
) {
    let sources = blocks.ids();
    let mut cases: Vec<_> =
        targets.iter().enumerate().map(|(key, target)| (vec![key], target)).collect();
    let Some((_, default)) = cases.pop() else { return };
    let dispatcher =
        blocks.push(Block { ops: Vec::new(), exit: Exit::OnSelected(Switch { cases, default }) });
    let keys: Vec<_> = targets.iter().collect();
    for from in sources {
        let mut exit = blocks[from].exit.clone();
        for to in exit.targets_mut().into_iter() {
            if let Ok(key) = keys.binary_search(to)
                && !spared(from, *to)
            {
                *to =
                    blocks.push(Block { ops: vec![Op::Select(key)], exit: Exit::Jump(dispatcher) });
            }
        }
        blocks[from].exit = exit;
    }
}
