//! What the probes of one stack keep.

use super::passes::Passes;
use crate::tables::{StateId, TerminalId};
use alloc::{boxed::Box, collections::BTreeMap, vec::Vec};

/// So many nodes are found more quickly without their index.
const FEW_NODES: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Below {
    /// This many entries of the real stack.
    Real(usize),
    Node(usize),
}

/// A stack that a probe has made: a path in a tree over the real stack. The tree has each node
/// once, so two equal stacks are one small value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Head {
    pub(super) below: Below,
    pub(super) state: StateId,
}

/// A state over so many entries of the real stack.
pub type Place = (usize, StateId);

#[derive(Default)]
struct Maps {
    ids: BTreeMap<Head, usize>,
    /// Where the reductions on a terminal lead, which is never higher. Without these, a wrong
    /// token would cost as much as a right-recursive list is long, every time.
    shortcuts: BTreeMap<(Place, TerminalId), Place>,
    /// The same among the nodes, of which a rehearsal can pile up as many.
    leaps: BTreeMap<(Head, TerminalId), Head>,
    floors: BTreeMap<TerminalId, usize>,
}

#[derive(Default)]
pub struct Memory {
    /// Each with its height.
    pub nodes: Vec<(Head, usize)>,
    /// Making and dropping even empty ones would slow a short parse.
    maps: Option<Box<Maps>>,
    /// None of the states below this height shifts `error`.
    pub floor: usize,
    /// Nothing here depends on the stack from this height up.
    pub reach: usize,
    pub passes: Passes,
}

impl Memory {
    /// The real stack is down to `height`, and may change above it.
    #[inline(always)]
    pub fn lowered(&mut self, height: usize) {
        if height < self.reach {
            self.forget_above(height);
        }
    }

    #[cold]
    fn forget_above(&mut self, height: usize) {
        while let Some(last) = self.maps.as_mut().and_then(|maps| maps.shortcuts.last_entry())
            && last.key().0.0 > height
        {
            last.remove();
        }
        let floors = self.maps.iter_mut().flat_map(|maps| maps.floors.values_mut());
        floors.for_each(|floor| *floor = height.min(*floor));
        (self.floor, self.reach) = (self.floor.min(height), height);
    }

    /// No state below this height shifts `error` and then goes on with a token that matches `matched`.
    pub fn floor_of(&self, matched: TerminalId) -> usize {
        let own = self.maps.as_ref().and_then(|maps| maps.floors.get(&matched));
        self.floor.max(own.copied().unwrap_or(0))
    }

    pub fn raise_floor(&mut self, matched: TerminalId, height: usize) {
        self.reach = self.reach.max(height);
        self.maps.get_or_insert_default().floors.insert(matched, height);
    }

    pub fn shortcut(&self, from: Place, terminal: TerminalId) -> Option<Place> {
        self.maps.as_ref()?.shortcuts.get(&(from, terminal)).copied()
    }

    /// The reductions on `terminal` have `passed` these places, from the highest down.
    pub fn add_shortcuts(&mut self, passed: &[Place], terminal: TerminalId) {
        let [first, .., last] = *passed else { return };
        self.reach = self.reach.max(first.0);
        let shortcuts = &mut self.maps.get_or_insert_default().shortcuts;
        shortcuts.extend(passed.iter().map(|&place| ((place, terminal), last)));
    }

    pub fn leap(&self, from: Head, terminal: TerminalId) -> Option<Head> {
        self.maps.as_ref()?.leaps.get(&(from, terminal)).copied()
    }

    /// As [`Self::add_shortcuts`].
    pub fn add_leaps(&mut self, passed: &[Head], terminal: TerminalId) {
        let [_, .., last] = *passed else { return };
        let leaps = &mut self.maps.get_or_insert_default().leaps;
        leaps.extend(passed.iter().map(|&head| ((head, terminal), last)));
    }

    #[inline(always)]
    pub fn forget_nodes(&mut self) {
        if self.nodes.len() > FEW_NODES {
            self.maps.iter_mut().for_each(|maps| (maps.ids, maps.leaps) = Default::default());
        }
        self.nodes.clear();
    }

    #[inline]
    pub fn node(&mut self, head: Head, height: usize) -> usize {
        let new = self.nodes.len();
        let id = match self.nodes.iter().take(FEW_NODES).position(|node| node.0 == head) {
            None if new >= FEW_NODES => {
                *self.maps.get_or_insert_default().ids.entry(head).or_insert(new)
            }
            found => found.unwrap_or(new),
        };
        self.nodes.extend((id == new).then_some((head, height)));
        id
    }
}
