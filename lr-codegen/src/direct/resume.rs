//! Where direct code can take a parse back from the engine: before the pull that follows a shift.
//!
//! The code there assumes nothing of the states below. Each such place costs a test on the way to
//! it from the root, so there are only a few, in the states that the most others lead to.

use super::unfold::{CopyId, Unfolding};
use super::{BasicBlock, BlockId, Blocks, Exit, Op, Place};
use lr_core::graph;
use lr_core::ordered::Order;
use std::cmp::Reverse;

const MAX_POINTS: usize = 6;

/// Cuts blocks so that one begins at each place, and gives those with their states.
pub fn points(
    blocks: &mut Blocks,
    root: BlockId,
    unfolding: &Unfolding,
) -> Vec<(Vec<CopyId>, BlockId)> {
    let follows_shift =
        |copy: CopyId| unfolding.copies[copy].symbol.is_some_and(|it| it.terminal().is_some());
    let mut found = Vec::new();
    for id in graph::reverse_postorder(&super::graph_of(blocks), root) {
        let mut pulls = |block: BlockId, chosen: Option<Vec<CopyId>>| {
            for (at, op) in blocks[block].ops.iter().enumerate() {
                match (op, &chosen) {
                    (&Op::Pull(Place::In(copy)), None) if follows_shift(copy) => {
                        found.push((vec![copy], block, at))
                    }
                    (Op::Pull(Place::Chosen), Some(chosen)) => {
                        found.push((chosen.clone(), block, at))
                    }
                    _ => {}
                }
            }
        };
        pulls(id, None);
        for (at, op) in blocks[id].ops.iter().enumerate() {
            let is_pushed = blocks[id].ops.get(at + 1) == Some(&Op::Push(Place::Chosen));
            let choices = match op {
                Op::Choose(choices) if !is_pushed => {
                    choices.iter().map(|choice| choice.1).collect()
                }
                Op::Arrive(choices) => choices.clone(),
                _ => continue,
            };
            let has_own = blocks[id].ops.contains(&Op::Pull(Place::Chosen));
            let block = match blocks[id].exit {
                Exit::Jump(next) if !has_own => next,
                _ => id,
            };
            pulls(block, Some(choices));
        }
    }
    let ways = |copies: &[CopyId]| {
        copies.iter().map(|&it| unfolding.predecessors[it].len()).sum::<usize>()
    };
    found.order_by_key(|point| Reverse(ways(&point.0)));
    let (mut points, mut cut) = (Vec::<(Vec<CopyId>, BlockId)>::new(), Vec::new());
    for (mut copies, block, at) in found {
        copies.order();
        copies.dedup();
        copies.retain(|copy| points.iter().all(|point| !point.0.contains(copy)));
        if points.len() < MAX_POINTS && !copies.is_empty() && !cut.contains(&block) {
            cut.push(block);
            let (ops, exit) = (blocks[block].ops.split_off(at), blocks[block].exit.clone());
            let rest = blocks.push(BasicBlock { ops, exit });
            blocks[block].exit = Exit::Jump(rest);
            points.push((copies, rest));
        }
    }
    points
}
