//! Which blocks get a label, and which are written out where they are used.

use super::{Block, BlockId, Exit};
use crate::bitset::BitSet;
use crate::grammar::EntryId;
use crate::id::IdVec;

/// Compilers recurse over nested code, so a long chain of blocks is cut.
const MAX_DEPTH: usize = 24;

/// Labels the entries, and each block that has several ways into it. Every cycle has one of those.
pub fn labelled(
    blocks: &IdVec<BlockId, Block>,
    entries: &IdVec<EntryId, BlockId>,
) -> BitSet<BlockId> {
    let mut labelled = BitSet::of(blocks.len(), entries.values().copied());
    let mut seen = BitSet::new(blocks.len());
    for target in blocks.values().flat_map(|block| block.exit.targets()) {
        let is_final = matches!(blocks[target].exit, Exit::Accept | Exit::Error);
        if !seen.insert(target) && !is_final {
            labelled.insert(target);
        }
    }
    let mut work: Vec<_> = labelled.iter().map(|block| (block, 0)).collect();
    while let Some((block, depth)) = work.pop() {
        for target in blocks[block].exit.targets() {
            if !labelled.contains(target) {
                if depth == MAX_DEPTH {
                    labelled.insert(target);
                }
                work.push((target, (depth + 1) % (MAX_DEPTH + 1)));
            }
        }
    }
    labelled
}
