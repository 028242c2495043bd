//! What the probes of one stack keep: the nodes of their imaginary stacks, and what they have learnt.

use super::readings::Reading;
use crate::map::Map;
use crate::tables::{StateId, TerminalId};
use alloc::{boxed::Box, collections::BTreeMap, vec::Vec};

/// So many nodes are found more quickly without their index.
const FEW_NODES: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Below {
    /// This many entries of the real stack.
    Real(usize),
    Node(NodeId),
}

/// A node has a greater number than those under it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(usize);

/// An entry that a probe has pushed.
#[derive(Clone, Copy)]
pub struct Node {
    /// Its state, and what is under it. Of a junction, the first of its stacks.
    pub head: Head,
    /// With this entry.
    pub height: usize,
    /// The topmost junction, which may be this entry itself.
    pub junction: Option<NodeId>,
}

/// A stack that a probe has made: a path in a tree over the real stack. The tree has each node
/// once, so two equal stacks are one small value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Head {
    pub(super) below: Below,
    pub state: StateId,
}

/// A stack, and how the soft keywords were read that led to it from its topmost junction.
#[derive(Clone, Copy)]
pub struct Thread {
    pub head: Head,
    pub reading: Reading,
}

impl From<Head> for Thread {
    fn from(head: Head) -> Self {
        Self { head, reading: Reading::default() }
    }
}

#[derive(Default)]
struct Maps {
    ids: Map<Head, NodeId>,
    /// The threads that were merged at each junction. It stands for their topmost entries.
    junctions: Map<NodeId, Vec<Thread>>,
    /// Where the reductions on a terminal lead, which is never higher. Without these, a wrong
    /// token would cost as much as a right-recursive list is long, every time.
    shortcuts: BTreeMap<(Head, TerminalId), Head>,
    /// By terminal.
    floors: Vec<usize>,
}

#[derive(Default)]
pub struct Memory {
    nodes: Vec<Node>,
    /// The number of the first of those. Any before it are in the memory that this one goes on from.
    first_node: usize,
    /// Whether the nodes must stay for the next probe, since a soft keyword is still undecided.
    pub is_pinned: bool,
    /// Making and dropping even empty ones would slow a short parse.
    maps: Option<Box<Maps>>,
    /// None of the states below this height shifts `error`.
    pub floor: usize,
    /// Nothing here depends on the stack from this height up.
    pub reach: usize,
}

impl Memory {
    /// An empty memory for a probe that borrows this one.
    pub fn continued(&self) -> Self {
        Self { first_node: self.first_node + self.nodes.len(), ..Self::default() }
    }

    /// The entries of the real stack from `height` up have changed.
    pub fn forget_above(&mut self, height: usize) {
        if height >= self.reach {
            return;
        }
        self.forget_shortcuts(Below::Real(height));
        let floors = self.maps.iter_mut().flat_map(|maps| &mut maps.floors);
        floors.for_each(|floor| *floor = height.min(*floor));
        self.floor = self.floor.min(height);
        self.reach = height;
    }

    /// Forgets those that begin higher than `below`. Any that begins on a node counts as higher.
    fn forget_shortcuts(&mut self, below: Below) {
        while let Some(last) = self.maps.as_mut().and_then(|maps| maps.shortcuts.last_entry())
            && last.key().0.below > below
        {
            last.remove();
        }
    }

    /// No state below this height shifts `error` and then goes on with a token that matches `matched`.
    pub fn floor_of(&self, matched: TerminalId) -> usize {
        let own = self.maps.as_ref().and_then(|maps| maps.floors.get(matched.index()));
        self.floor.max(own.copied().unwrap_or(0))
    }

    pub fn raise_floor(&mut self, matched: TerminalId, height: usize) {
        self.reach = self.reach.max(height);
        let floors = &mut self.maps.get_or_insert_default().floors;
        floors.resize(floors.len().max(matched.index() + 1), 0);
        floors[matched.index()] = height;
    }

    pub fn shortcut(&self, from: Head, terminal: TerminalId) -> Option<Head> {
        self.maps.as_ref()?.shortcuts.get(&(from, terminal)).copied()
    }

    /// The reductions on `terminal` have `passed` these stacks, from the highest down.
    pub fn add_shortcuts(&mut self, passed: &[Head], terminal: TerminalId) {
        let [_, .., mut last] = *passed else { return };
        for &head in passed {
            if let Below::Real(height) = head.below {
                // Empty reductions can lead from the real stack to a node, which may be forgotten first.
                let is_real = |head: &&Head| matches!(head.below, Below::Real(_));
                last = passed.iter().rfind(is_real).copied().unwrap_or(head);
                self.reach = self.reach.max(height);
            }
            self.maps.get_or_insert_default().shortcuts.insert((head, terminal), last);
        }
    }

    #[inline(always)]
    pub fn forget_nodes(&mut self) {
        if self.is_pinned {
            return;
        } else if let Some(maps) = &mut self.maps {
            maps.ids = Map::default();
            maps.junctions = Map::default();
            self.forget_shortcuts(Below::Real(usize::MAX));
        }
        self.nodes.clear();
    }

    #[inline]
    pub fn node(&self, id: NodeId) -> Option<&Node> {
        self.nodes.get(id.0.wrapping_sub(self.first_node))
    }

    pub fn junction(&self, id: NodeId) -> Option<&[Thread]> {
        self.maps.as_ref()?.junctions.get(&id).map(Vec::as_slice)
    }

    fn next_id(&self) -> NodeId {
        NodeId(self.first_node + self.nodes.len())
    }

    /// The number of `node`, which is added unless it is there.
    #[inline]
    pub fn intern(&mut self, node: Node) -> NodeId {
        let new = self.next_id();
        let is_it = |known: &Node| known.head == node.head && known.junction == node.junction;
        let id = match self.nodes.iter().take(FEW_NODES).position(is_it) {
            Some(index) => NodeId(self.first_node + index),
            None if self.nodes.len() < FEW_NODES => new,
            None => *self.maps.get_or_insert_default().ids.entry(node.head, new),
        };
        self.nodes.extend((id == new).then_some(node));
        id
    }

    /// `head` and `height` are those of the topmost entry of the junction's first stack.
    pub fn add_junction(&mut self, head: Head, height: usize, threads: Vec<Thread>) -> NodeId {
        let id = self.next_id();
        self.nodes.push(Node { head, height, junction: Some(id) });
        self.maps.get_or_insert_default().junctions.entry(id, threads);
        id
    }
}
