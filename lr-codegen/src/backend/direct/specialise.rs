//! Specialising the scanner to each place that reads a token.
//!
//! Each place that pulls a token gets a copy of the scanner, cut down to the terminals that can be
//! shifted from there. The optimiser then joins each of its endings to the parser's case for it, so
//! the code goes from the byte to the action, and never branches on a token's terminal.

use super::{BasicBlock, BlockId, Blocks, Exit, Op, StateRef};
use crate::backend::scanner::{Scanner, bit};
use lr_core::graph;
use rustc_hash::FxHashMap;

/// With more blocks in all the copies, the parser calls the one whole scanner.
const MAX_COPIED_BLOCKS: usize = 400;

/// The terminals of each copy, as bits. This must run before dispatchers are added, which hide the paths.
pub fn scanned_terminals(blocks: &Blocks, scanner: &Scanner) -> FxHashMap<StateRef, u64> {
    let mut scanned = FxHashMap::default();
    let mut size = 0;
    for (id, block) in blocks.iter() {
        let Some(&Op::Pull(state)) = block.ops.iter().rfind(|op| matches!(op, Op::Pull(_))) else {
            continue;
        };
        let terminals = scanned.entry(state).or_default();
        *terminals |= cases_after(blocks, id);
        size += scanner.size_for(*terminals);
        if size > MAX_COPIED_BLOCKS {
            return FxHashMap::default();
        }
    }
    scanned
}

/// The terminals in the switches between `pull` and the next shifts. No shift is a switch's default, so
/// these include all that can be shifted.
fn cases_after(blocks: &Blocks, pull: BlockId) -> u64 {
    let is_before_shift =
        |&id: &BlockId| !blocks[id].ops.iter().any(|op| matches!(op, Op::Shift(_)));
    let next = |id: BlockId| blocks[id].exit.targets().into_iter().filter(is_before_shift);
    let on_way = graph::reachable(blocks.len(), [pull], next);
    let mut bits = 0;
    for BasicBlock { exit, .. } in on_way.iter().map(|id| &blocks[id]) {
        if let Exit::OnLookahead(switch) = exit {
            for &terminal in switch.cases.iter().flat_map(|case| &case.0) {
                bits |= bit(terminal);
            }
        }
    }
    bits
}
