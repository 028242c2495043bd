//! The fallback for a graph that does not nest well: one loop around one dispatcher.
//!
//! A switch with many keys becomes a look-up of the dispatcher's case. That saves a jump, and LLVM
//! takes quadratic time over a block that thousands of keys lead to.

use super::{BasicBlock, BlockId, Blocks, Exit, Key, Op, StateRef, Switch};
use lr_core::bitset::BitSet;
use lr_core::graph;
use lr_core::id::Id;

/// The longest run of blocks that is written in place.
const MAX_NESTING: usize = 24;
/// A switch with up to this many keys stays one.
const MAX_KEYS: usize = 16;

pub fn flatten(blocks: &mut Blocks, root: BlockId) {
    let mut cuts = dispatched_blocks(blocks, root);
    let wide: Vec<_> =
        blocks.iter().filter_map(|(id, block)| Some((id, wide_switch(block)?))).collect();
    for (id, _) in &wide {
        blocks[*id].exit.targets().into_iter().for_each(|target| _ = cuts.insert(target));
    }
    let targets = Vec::from_iter(cuts.iter());
    let case = |target| targets.partition_point(|&cut| cut < target);
    let Some(dispatcher) = super::reducible::dispatch(blocks, &cuts, |_, _| false) else { return };
    for (id, (key, Switch { cases, default })) in wide {
        let keys = || cases.iter().flat_map(|case| case.0.iter().copied());
        let first = keys().min().unwrap_or(0);
        let last = keys().max().unwrap_or(0);
        let mut table = vec![case(default); last - first + 2];
        for (keys, target) in &cases {
            keys.iter().for_each(|key| table[key - first] = case(*target));
        }
        blocks[id].ops.push(Op::LookUp { key, first, table });
        blocks[id].exit = Exit::Jump(dispatcher);
    }
    share_pushes(blocks, dispatcher);
}

/// Hundreds of blocks end by pushing a state and selecting a case. A push may grow the stack, which
/// is a call with a landing pad, so they all jump to one.
fn share_pushes(blocks: &mut Blocks, dispatcher: BlockId) {
    let exit = Exit::Jump(dispatcher);
    let shared = blocks.push(BasicBlock { ops: vec![Op::Push(StateRef::Chosen)], exit });
    // The loop must keep its one way in.
    let inside = graph::reachable(blocks.len(), [dispatcher], |id| blocks[id].exit.targets());
    for id in inside.iter() {
        if let (Some(&Op::Push(StateRef::Known(state))), &Exit::Jump(next)) =
            (blocks[id].ops.last(), &blocks[id].exit)
            && let [Op::Select(case)] = *blocks[next].ops
        {
            blocks[id].ops.pop();
            blocks[id].ops.extend([Op::Pick(state), Op::Select(case)]);
            blocks[id].exit = Exit::Jump(shared);
        }
    }
}

fn wide_switch(block: &BasicBlock) -> Option<(Key, Switch<usize>)> {
    fn numbered<K: Id>(Switch { cases, default }: &Switch<K>) -> Switch<usize> {
        let case =
            |(keys, target): &(Vec<K>, _)| (keys.iter().map(|key| key.index()).collect(), *target);
        Switch { cases: cases.iter().map(case).collect(), default: *default }
    }
    let (key, switch) = match &block.exit {
        Exit::OnLookahead(switch) => (Key::Lookahead, numbered(switch)),
        Exit::OnUncovered(switch) => (Key::Uncovered, numbered(switch)),
        _ => return None,
    };
    (switch.cases.iter().map(|case| case.0.len()).sum::<usize>() > MAX_KEYS)
        .then_some((key, switch))
}

/// The blocks that are reached through the dispatcher: those with several ways in, and enough others to
/// bound the nesting.
fn dispatched_blocks(blocks: &Blocks, root: BlockId) -> BitSet<BlockId> {
    let mut seen = BitSet::new(blocks.len());
    let mut cuts = BitSet::new(blocks.len());
    let mut work = vec![(root, 1)];
    while let Some((block, depth)) = work.pop() {
        for target in blocks[block].exit.targets() {
            let is_new = seen.insert(target);
            work.extend(is_new.then_some((target, depth + 1)));
            if !is_new || depth % MAX_NESTING == 0 {
                cuts.insert(target);
            }
        }
    }
    cuts
}
