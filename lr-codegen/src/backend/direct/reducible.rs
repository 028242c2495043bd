//! Making the graph reducible: Rust can only express loops that have one way in.
//!
//! In a small graph this is done by node splitting: the blocks between the other ways in and the loop's head
//! are copied. Otherwise the loop gets a *dispatcher* as its head, a switch on a variable. Jumps from outside,
//! and those that close the loop at its busiest entry, set the variable and go there. Compilers do not see
//! through a dispatcher, so all other jumps stay as they are.

use super::{BasicBlock, BlockId, Blocks, Exit, Op, Switch};
use lr_core::bitset::BitSet;
use lr_core::graph::{self, Graph};
use lr_core::id::{Id, IdVec};

/// With more, nested loops parse no faster than one loop over all, and compile far more slowly.
const MAX_DISPATCHERS: usize = 8;

/// With more places that pull a token, a copy at each of the code that classifies it takes too long
/// to compile.
pub const MAX_PULLS: usize = 48;
/// The most blocks that are written again, for the same reason.
const MAX_COPIES: usize = 300;

/// A loop with several ways in.
struct IrreducibleLoop {
    inside: BitSet<BlockId>,
    entries: BitSet<BlockId>,
}

/// The next irreducible loop in `regions`, each of which is a loop without its head, or the whole graph.
fn next_irreducible(blocks: &Blocks, regions: &mut Vec<Vec<BlockId>>) -> Option<IrreducibleLoop> {
    while let Some(region) = regions.pop() {
        let mut irreducible = Vec::new();
        for members in cycles_within(blocks, &region) {
            let inside = BitSet::of(blocks.len(), members.iter().copied());
            let outside = blocks.iter().filter(|(id, _)| !inside.contains(*id));
            let mut entries =
                BitSet::of(blocks.len(), outside.flat_map(|(_, block)| block.exit.targets()));
            entries.intersect(&inside);
            match entries.len() {
                1 => {
                    regions.push(members.into_iter().filter(|&id| !entries.contains(id)).collect())
                }
                _ => irreducible.push(IrreducibleLoop { inside, entries }),
            }
        }
        regions.extend(irreducible.iter().map(|found| found.inside.iter().collect()));
        if let Some(found) = irreducible.pop() {
            return Some(found);
        }
    }
    None
}

/// The blocks with the copies that they need, if those are few.
pub fn with_copies(blocks: &Blocks) -> Option<Blocks> {
    let pulls =
        |block: &BasicBlock| block.ops.iter().filter(|op| matches!(op, Op::Pull(_))).count();
    let most = blocks.len() + MAX_COPIES;
    let mut blocks = blocks.clone();
    while blocks.len() <= most && blocks.values().map(pulls).sum::<usize>() <= MAX_PULLS {
        let Some(IrreducibleLoop { inside, entries }) =
            next_irreducible(&blocks, &mut vec![blocks.ids().collect()])
        else {
            return Some(blocks);
        };
        let before = |head: BlockId| {
            let is_before = |id: &BlockId| *id != head && inside.contains(*id);
            let next = |id: BlockId| blocks[id].exit.targets().into_iter().filter(is_before);
            Vec::from_iter(
                graph::reachable(blocks.len(), entries.iter().filter(is_before), next).iter(),
            )
        };
        let cost = |ids: &Vec<BlockId>| {
            (ids.iter().map(|&id| pulls(&blocks[id])).sum::<usize>(), ids.len())
        };
        let originals = entries.iter().map(before).min_by_key(cost)?;
        let first = blocks.len();
        originals.iter().for_each(|&id| _ = blocks.push(blocks[id].clone()));
        for from in blocks.ids().filter(|&id| id.index() >= first || !inside.contains(id)) {
            for to in blocks[from].exit.targets_mut() {
                *to = originals.binary_search(to).map_or(*to, |at| BlockId::new(first + at));
            }
        }
    }
    None
}

/// The blocks with the dispatchers that they need, if those are few.
pub fn with_dispatchers(blocks: &Blocks) -> Option<Blocks> {
    let mut blocks = blocks.clone();
    let mut left = MAX_DISPATCHERS;
    let mut regions = vec![blocks.ids().collect()];
    while let Some(IrreducibleLoop { inside, entries }) = next_irreducible(&blocks, &mut regions) {
        left = left.checked_sub(1)?;
        let owners = owners(&blocks, &inside, &entries);
        let closes = |from, to| inside.contains(from) && owners[from] != Owner::One(to);
        let predecessors = graph::reversed(&super::graph_of(&blocks));
        let closings =
            |&to: &BlockId| predecessors[to].iter().filter(|&&from| closes(from, to)).count();
        let busiest = entries.iter().max_by_key(closings);
        dispatch(&mut blocks, &entries, |from, to| {
            inside.contains(from) && !(Some(to) == busiest && closes(from, to))
        });
    }
    Some(blocks)
}

/// Which entries of a loop reach a block without passing another entry.
#[derive(Clone, Copy, PartialEq)]
enum Owner {
    None,
    One(BlockId),
    Several,
}

/// A jump back to a block's one owner closes an inner loop, which needs no dispatcher.
fn owners(
    blocks: &Blocks,
    inside: &BitSet<BlockId>,
    entries: &BitSet<BlockId>,
) -> IdVec<BlockId, Owner> {
    let mut owners = blocks.map(|_| Owner::None);
    let mut work: Vec<_> = entries.iter().collect();
    work.iter().for_each(|&entry| owners[entry] = Owner::One(entry));
    while let Some(from) = work.pop() {
        for to in blocks[from].exit.targets() {
            let owner = if owners[to] == Owner::None || owners[to] == owners[from] {
                owners[from]
            } else {
                Owner::Several
            };
            if inside.contains(to)
                && !entries.contains(to)
                && std::mem::replace(&mut owners[to], owner) != owner
            {
                work.push(to);
            }
        }
    }
    owners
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
) -> Option<BlockId> {
    let sources = blocks.ids();
    let mut cases: Vec<_> =
        targets.iter().enumerate().map(|(key, target)| (vec![key], target)).collect();
    let (_, default) = cases.pop()?;
    let dispatcher = blocks
        .push(BasicBlock { ops: Vec::new(), exit: Exit::OnSelected(Switch { cases, default }) });
    let keys: Vec<_> = targets.iter().collect();
    for from in sources {
        let mut exit = blocks[from].exit.clone();
        for to in exit.targets_mut().into_iter() {
            if let Ok(key) = keys.binary_search(to)
                && !spared(from, *to)
            {
                *to = blocks
                    .push(BasicBlock { ops: vec![Op::Select(key)], exit: Exit::Jump(dispatcher) });
            }
        }
        blocks[from].exit = exit;
    }
    Some(dispatcher)
}
