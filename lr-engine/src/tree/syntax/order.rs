//! From the order in which nodes are made to that in which they are stored. Both passes work in place,
//! from the back.

use super::record::{NodeId, Record};
use super::tape::{Slot, Tape};
use crate::tables::KindId;
use alloc::vec::Vec;

/// Moves each inner node to where it belongs in postorder.
pub fn place_inner_nodes(nodes: &mut [Record]) {
    // The last of these belongs furthest to the right.
    let mut waiting = Vec::<Record>::new();
    let mut written = nodes.len();
    for index in (0..nodes.len()).rev() {
        let node = nodes[index];
        if node.parent == NodeId::NONE {
            written -= 1;
            nodes[written] = node;
        } else {
            waiting.push(node);
        }
        // The other inner nodes of a reduction must have been read before one of them is placed.
        let has_more = |last: &Record| index > last.parent.index();
        while let Some(inner) = waiting.pop_if(|last| !has_more(last)) {
            written -= 1;
            nodes[written] = Record { parent: NodeId::NONE, ..inner };
        }
    }
}

/// A node whose descendants are being read, down to the `lowest`.
#[derive(Clone, Copy)]
struct Open {
    record: Record,
    place: NodeId,
    lowest: u32,
    from: Slot,
}

/// Turns postorder into preorder, and takes the trivia off the edges of each node. A node waits on a stack
/// until its descendants have been read, by when its own place is free.
pub fn into_preorder(nodes: &mut [Record], tape: &Tape, is_trivia: impl Fn(KindId) -> bool) {
    let Some(&root) = nodes.last() else { return };
    // The first entry stands for what is outside the root.
    let outside = Record { first: Slot::default(), end: Slot::NONE, ..root };
    let mut open = Vec::from([Open {
        record: outside,
        place: NodeId::ROOT,
        lowest: u32::MAX,
        from: Slot::NONE,
    }]);
    for index in (0..nodes.len()).rev() {
        let node @ Record { first: from, end: to, after: NodeId(size), is_missing, .. } =
            nodes[index];
        let lowest = index as u32 + 1 - size;
        let place = NodeId(lowest + open.len() as u32 - 1);
        let Open {
            place: parent, from: outer_from, record: Record { first: outer_first, .. }, ..
        } = open[open.len() - 1];
        let end = to.back_over_gap();
        let (first, end) = match () {
            // What is empty at the start of a node comes after the trivia before that.
            () if from == to => (end.max(outer_first), end.max(outer_first)),
            () if from == outer_from => (outer_first, end),
            () => (tape.past(from, &is_trivia), end),
        };
        if is_missing {
            // So is each node around it that has no real token.
            let outer = open.iter_mut().rev().map(|outer| &mut outer.record);
            outer
                .take_while(|outer| outer.first == outer.end && !outer.is_missing)
                .for_each(|outer| outer.is_missing = true);
        }
        let record = Record { first, end, parent, after: NodeId(place.0 + size), ..node };
        if size > 1 {
            open.push(Open { record, place, lowest, from });
            continue;
        }
        nodes[place.index()] = record;
        while let Some(done) = open.pop_if(|outer| outer.lowest == lowest) {
            nodes[done.place.index()] = done.record;
        }
    }
}
