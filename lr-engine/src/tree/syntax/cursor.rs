//! A place between two children of a node, and the steps from there.

use super::record::NodeId;
use super::store::Store;
use super::tape::Slot;
use crate::input::text::Slice;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Cursor {
    pub parent: NodeId,
    pub slot: Slot,
    /// The first node that begins after it.
    pub node: NodeId,
}

/// A child, as it is stored.
#[derive(Clone, Copy)]
pub enum Stored {
    Record(NodeId),
    /// With the place before it.
    Token(Cursor),
}

impl<X: Slice + ?Sized> Store<'_, X> {
    /// The root has the trivia at its edges too.
    fn bounds(&self, id: NodeId) -> (Slot, Slot) {
        if id == NodeId::ROOT {
            (Slot::default(), self.tape.end())
        } else {
            (self[id].first, self[id].end)
        }
    }

    pub fn start_of(&self, parent: NodeId) -> Cursor {
        Cursor { parent, slot: self.bounds(parent).0, node: parent.next() }
    }

    pub fn end_of(&self, parent: NodeId) -> Cursor {
        Cursor { parent, slot: self.bounds(parent).1, node: self[parent].after }
    }

    /// There is no place beside the root.
    pub fn before(&self, child: Stored) -> Option<Cursor> {
        match child {
            Stored::Record(NodeId::ROOT) => None,
            Stored::Record(node) => {
                Some(Cursor { parent: self[node].parent, slot: self[node].first, node })
            }
            Stored::Token(at) => Some(at),
        }
    }

    pub fn after(&self, child: Stored) -> Option<Cursor> {
        let at = self.before(child)?;
        Some(match child {
            Stored::Record(id) => Cursor { slot: self[id].end, node: self[id].after, ..at },
            Stored::Token(_) => Cursor { slot: at.slot.next(), ..at },
        })
    }

    pub fn next(&self, mut at: Cursor) -> Option<Stored> {
        let end = self.end_of(at.parent);
        loop {
            if at.node < end.node && self[at.node].first <= at.slot {
                return Some(Stored::Record(at.node));
            } else if at.slot >= end.slot {
                return None;
            } else if self.tape.has_token(at.slot) {
                return Some(Stored::Token(at));
            }
            at.slot = at.slot.next();
        }
    }

    /// The last child node before `at`. It is sought from below and from the left at once, so that
    /// neither a deep node nor a wide one is slow.
    fn node_before(&self, at: Cursor) -> Option<NodeId> {
        let mut below = NodeId(at.node.0 - 1);
        let mut left = at.parent.next();
        while below != at.parent {
            if self[below].parent == at.parent {
                return Some(below);
            } else if self[left].after == at.node {
                return Some(left);
            }
            below = self[below].parent;
            left = self[left].after;
        }
        None
    }

    pub fn previous(&self, mut at: Cursor) -> Option<Stored> {
        let sibling = self.node_before(at);
        loop {
            if let Some(id) = sibling.filter(|&id| self[id].end >= at.slot) {
                return Some(Stored::Record(id));
            } else if at.slot <= self.bounds(at.parent).0 {
                return None;
            }
            at.slot = at.slot.previous();
            if self.tape.has_token(at.slot) {
                return Some(Stored::Token(at));
            }
        }
    }

    /// From `id` itself up to the root.
    pub fn ancestors(&self, id: NodeId) -> impl Iterator<Item = NodeId> + Clone {
        core::iter::successors(Some(id), |&id| (id != NodeId::ROOT).then(|| self[id].parent))
    }

    /// The place before the token that has the byte at `offset`.
    pub fn cursor_at(&self, offset: usize) -> Option<Cursor> {
        let slot = self.tape.slot_at(offset)?;
        let last = NodeId(self.nodes[1..].partition_point(|node| node.first <= slot) as u32);
        let parent = self.ancestors(last).find(|&id| slot < self.bounds(id).1)?;
        Some(Cursor { parent, slot, node: last.next() })
    }
}
