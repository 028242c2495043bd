//! Making fewer blocks of many.

use super::CopyId;
use super::{BasicBlock, BlockId, Blocks, Exit, Op, Place};
use lr_core::graph;
use rustc_hash::FxHashMap;

/// Joins each block to the one that alone jumps to it. A value can then go from one to the next in
/// a variable.
pub fn chains(blocks: &mut Blocks, root: BlockId) {
    let predecessors = graph::reversed(&super::graph_of(blocks));
    append(blocks, root, |next, _| predecessors[next].len() == 1 && next != root);
}

/// Copies each short block that only goes on to another into all that jump to it, to the same end.
pub fn repeats(blocks: &mut Blocks, root: BlockId) {
    append(blocks, root, |_, BasicBlock { ops, exit }| {
        matches!(exit, Exit::Jump(_)) && !ops.iter().any(|op| matches!(op, Op::Pull(_)))
    });
}

fn append(blocks: &mut Blocks, root: BlockId, is_wanted: impl Fn(BlockId, &BasicBlock) -> bool) {
    for id in graph::reverse_postorder(&super::graph_of(blocks), root) {
        while let Exit::Jump(next) = blocks[id].exit
            && is_wanted(next, &blocks[next])
        {
            let next = blocks[next].clone();
            blocks[id].ops.extend(next.ops);
            blocks[id].exit = next.exit;
        }
    }
    prune(blocks, root);
}

/// What nothing leads to any more must not count as a way into other blocks.
fn prune(blocks: &mut Blocks, root: BlockId) {
    let live = graph::reachable(blocks.len(), [root], |id| blocks[id].exit.targets());
    for id in blocks.ids().filter(|&id| !live.contains(id)) {
        blocks[id].exit = Exit::Error;
    }
}

/// Merges the shifts that differ only in the state they lead to.
///
/// After any of twenty operators the parser pushes a state and wants an operand. Which operator it
/// was is hard for a processor to predict, and does not matter until the reduction.
pub fn shifts(blocks: &mut Blocks, root: BlockId) {
    let mut known = FxHashMap::default();
    for id in blocks.ids() {
        let Exit::OnLookahead(mut switch) = blocks[id].exit.clone() else { continue };
        let mut groups: Vec<(ShiftAndPull, Vec<_>)> = Vec::new();
        for (index, (keys, target)) in switch.cases.iter().enumerate() {
            let Some((shape, state)) = shape(blocks, *target) else { continue };
            let members = keys.iter().map(|&key| (index, (key, state)));
            match groups.iter_mut().find(|group| group.0 == shape) {
                Some(group) => group.1.extend(members),
                None => groups.push((shape, members.collect())),
            }
        }
        for (ShiftAndPull { mut before, shift }, members) in
            groups.into_iter().filter(|group| group.1.len() > 1)
        {
            let mut intern = |block| {
                *known
                    .entry(block)
                    .or_insert_with_key(|block: &BasicBlock| blocks.push(block.clone()))
            };
            members.iter().for_each(|member| switch.cases[member.0].0.clear());
            let mut choices: Vec<_> = members.into_iter().map(|member| member.1).collect();
            choices.sort();
            let keys = choices.iter().map(|choice| choice.0).collect();
            before.push(Op::Choose(choices));
            let exit = Exit::Jump(intern(shift));
            switch.cases.push((keys, intern(BasicBlock { ops: before, exit })));
        }
        switch.cases.retain(|case| !case.0.is_empty());
        blocks[id].exit = Exit::OnLookahead(switch);
    }
    prune(blocks, root);
}

/// A shift and the pull that follows it, whatever the state between them.
#[derive(PartialEq)]
struct ShiftAndPull {
    before: Vec<Op>,
    shift: BasicBlock,
}

fn shape(blocks: &Blocks, id: BlockId) -> Option<(ShiftAndPull, CopyId)> {
    let next = |block: &BasicBlock| {
        if let Exit::Jump(next) = block.exit { Some(&blocks[next]) } else { None }
    };
    let (before, shift) = match *blocks[id].ops {
        [Op::Push(_)] => (blocks[id].ops.clone(), next(&blocks[id])?),
        _ => (Vec::new(), &blocks[id]),
    };
    let pull = next(shift).filter(|_| shift.ops == [Op::Shift(None)])?;
    let [Op::Pull(Place::In(state)), Op::Push(_)] = *pull.ops else { return None };
    let ops = vec![Op::Shift(None), Op::Pull(Place::Chosen), Op::Push(Place::Chosen)];
    Some((ShiftAndPull { before, shift: BasicBlock { ops, exit: pull.exit.clone() } }, state))
}
