//! Deciding how many slots are full in each block: as many as on every way into it.
//!
//! So a value goes to its stack where the code forgets which path it is on, as the states do, and
//! comes back when they do.

use super::traffic::{Held, Traffic, Transfer};
use super::unfold::Unfolding;
use super::{BasicBlock, BlockId, Blocks, Exit, Op};
use lr_core::id::{Id, IdVec};

/// What is held at the start of each block that can be reached.
pub type Entries = IdVec<BlockId, Option<Held>>;

/// Adds the transfers, and says before each shift and reduction what is held.
pub fn hold(
    blocks: &mut Blocks,
    root: BlockId,
    traffic: &Traffic,
    unfolding: &Unfolding,
) -> Entries {
    let mut entries: Entries = blocks.map(|_| None);
    entries[root] = Some(Held::default());
    let mut work = vec![root];
    while let Some(id) = work.pop() {
        let mut held = entries[id].clone().unwrap_or_default();
        follow(&blocks[id], &mut held, traffic, unfolding);
        for target in blocks[id].exit.targets() {
            let least = entries[target].as_ref().map_or_else(|| held.clone(), |it| it.meet(&held));
            if entries[target].replace(least) != entries[target] {
                work.push(target);
            }
        }
    }
    for id in entries.ids() {
        let Some(mut held) = entries[id].clone() else { continue };
        blocks[id].ops = follow(&blocks[id], &mut held, traffic, unfolding);
        on_edges(blocks, id, |to| held.clone().spill(entries[to].as_ref().unwrap_or(&held)));
    }
    entries
}

/// The optimiser does not see through a dispatcher, and would test each slot at each use. The
/// dispatchers are among the blocks from `first` on.
pub fn confirm(blocks: &mut Blocks, first: BlockId, entries: &Entries) {
    for id in blocks.ids().skip(first.index()) {
        if let Exit::OnSelected(_) = blocks[id].exit {
            let held = |to: BlockId| entries.values().nth(to.index())?.as_ref();
            on_edges(blocks, id, |to| held(to).map(Held::confirm).unwrap_or_default());
        }
    }
}

/// Puts the `transfers` for each target of `from` on the way there.
fn on_edges(blocks: &mut Blocks, from: BlockId, transfers: impl Fn(BlockId) -> Vec<Transfer>) {
    let mut exit = blocks[from].exit.clone();
    for to in exit.targets_mut() {
        let ops = Vec::from_iter(transfers(*to).into_iter().map(Op::Transfer));
        if !ops.is_empty() {
            *to = blocks.push(BasicBlock { ops, exit: Exit::Jump(*to) });
        }
    }
    blocks[from].exit = exit;
}

/// The ops of `block` with those that it needs for slots.
fn follow(
    block: &BasicBlock,
    held: &mut Held,
    traffic: &Traffic,
    unfolding: &Unfolding,
) -> Vec<Op> {
    let mut ops = Vec::new();
    for op in &block.ops {
        if let Op::Shift(terminal) = *op {
            ops.push(Op::Holding(held.clone()));
            traffic.shift(held, terminal);
        } else if let Some(flow) = op.reduction().and_then(|it| traffic.flows[it].as_ref()) {
            ops.push(Op::Holding(held.clone()));
            traffic.reduce(held, flow);
        } else if let Op::TakeBack(top) = *op {
            let path = unfolding.path(top).into_iter();
            let symbols = Vec::from_iter(path.filter_map(|it| unfolding.copies[it].symbol));
            ops.extend(traffic.load(held, &symbols).into_iter().map(Op::Transfer));
        }
        ops.push(op.clone());
    }
    if block.exit == Exit::Accept {
        ops.extend(held.spill(&Held::default()).into_iter().map(Op::Transfer));
    }
    ops
}
