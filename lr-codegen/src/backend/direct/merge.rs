//! Passes that make fewer and longer blocks.

use super::CopyId;
use super::{BasicBlock, BlockId, Blocks, Exit, Op, StateRef};
use lr_core::grammar::TerminalId;
use lr_core::graph;
use lr_core::ordered::Order;
use rustc_hash::FxHashMap;

/// Joins each block to the one that alone jumps to it. A value can then go from one to the next in
/// a variable.
pub fn straight_lines(blocks: &mut Blocks, root: BlockId) {
    let predecessors = graph::reversed(&super::graph_of(blocks));
    append(blocks, root, |next, _| predecessors[next].len() == 1 && next != root);
}

/// Tail duplication: copies each block that neither reads nor branches into all the blocks that jump to it.
/// That too lets a value stay in a variable.
pub fn duplicate_tails(blocks: &mut Blocks, root: BlockId) {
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

/// Empties the unreachable blocks, so that they do not count as ways into others.
fn prune(blocks: &mut Blocks, root: BlockId) {
    let live = graph::reachable(blocks.len(), [root], |id| blocks[id].exit.targets());
    for id in blocks.ids().filter(|&id| !live.contains(id)) {
        blocks[id] = BasicBlock { ops: Vec::new(), exit: Exit::Error };
    }
}

/// Merges the shifts that differ only in the states that they lead from and to.
///
/// After any of twenty operators the parser pushes a state and wants an operand. Which operator it
/// was is hard for a processor to predict, and does not matter until the reduction.
pub fn similar_shifts(blocks: &mut Blocks, root: BlockId) {
    let mut known = FxHashMap::default();
    for id in blocks.ids() {
        let Exit::OnLookahead(mut switch) = blocks[id].exit.clone() else { continue };
        let mut groups: Vec<Vec<(TerminalId, Shift)>> = Vec::new();
        for (keys, target) in &switch.cases {
            let Some(shift) = Shift::at(blocks, *target) else { continue };
            let members = keys.iter().map(|&key| (key, shift.clone()));
            match groups.iter_mut().find(|group| group[0].1.is_like(&shift)) {
                Some(group) => group.extend(members),
                None => groups.push(members.collect()),
            }
        }
        for mut members in groups.into_iter().filter(|group| group.len() > 1) {
            let mut intern = |block| {
                *known
                    .entry(block)
                    .or_insert_with_key(|block: &BasicBlock| blocks.push(block.clone()))
            };
            members.order_by_key(|member| member.0);
            let keys = Vec::from_iter(members.iter().map(|member| member.0));
            switch.cases.retain(|case| keys.binary_search(&case.0[0]).is_err());
            let ops = vec![Op::Shift(None), Op::Pull(StateRef::Chosen), Op::Push(StateRef::Chosen)];
            let exit = Exit::Jump(intern(BasicBlock { ops, exit: members[0].1.exit.clone() }));
            switch.cases.push((keys, intern(BasicBlock { ops: choose_states(&members), exit })));
        }
        blocks[id].exit = Exit::OnLookahead(switch);
    }
    prune(blocks, root);
}

/// Pushes the state that each member leads from, and chooses the one that it leads to.
fn choose_states(members: &[(TerminalId, Shift)]) -> Vec<Op> {
    let sources =
        Vec::from_iter(members.iter().filter_map(|(key, shift)| Some((*key, shift.from?))));
    let mut ops = match *sources {
        [] => Vec::new(),
        [(_, first), ..] if sources.iter().all(|&(_, source)| source == first) => {
            vec![Op::Push(StateRef::Known(first))]
        }
        _ => vec![Op::Choose(sources), Op::Push(StateRef::Chosen)],
    };
    ops.push(Op::Choose(members.iter().map(|(key, shift)| (*key, shift.to)).collect()));
    ops
}

/// A shift of a token with no value, and the pull that follows it.
#[derive(Clone)]
struct Shift {
    /// The state that is pushed first, unless it has been.
    from: Option<CopyId>,
    to: CopyId,
    exit: Exit,
}

impl Shift {
    fn at(blocks: &Blocks, id: BlockId) -> Option<Self> {
        let next = |block: &BasicBlock| {
            if let Exit::Jump(next) = block.exit { Some(&blocks[next]) } else { None }
        };
        // Once the token is sure to be shifted, no push is tentative.
        let (from, shift) = match *blocks[id].ops {
            [Op::Push(StateRef::Known(from)) | Op::PushTentatively(from)] => {
                (Some(from), next(&blocks[id])?)
            }
            _ => (None, &blocks[id]),
        };
        let pull = next(shift).filter(|_| shift.ops == [Op::Shift(None)])?;
        let [Op::Pull(StateRef::Known(to)), Op::Push(_)] = *pull.ops else { return None };
        Some(Self { from, to, exit: pull.exit.clone() })
    }

    fn is_like(&self, other: &Self) -> bool {
        self.from.is_some() == other.from.is_some() && self.exit == other.exit
    }
}
