//! A *reading* says which soft keywords in a stretch of the input count as their fallbacks.
//!
//! Readings are joined and compared all the time, and share most of their parts. So each is a rope: a
//! tree whose leaves are the positions of those keywords, from left to right.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// One of [`Readings`]. By default every soft keyword is itself.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Reading(Option<RopeId>);

/// A rope has a greater number than its parts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct RopeId(usize);

#[derive(Clone, Copy)]
enum Rope {
    /// The token at this position falls back.
    Leaf(usize),
    /// With the position of its first leaf, which is where two readings mostly differ.
    Join(RopeId, RopeId, usize),
}

#[derive(Default)]
pub struct Readings {
    ropes: Vec<Rope>,
    /// The steps that comparisons have taken.
    pub steps: usize,
}

impl Readings {
    fn add(&mut self, rope: Rope) -> Reading {
        self.ropes.push(rope);
        Reading(Some(RopeId(self.ropes.len() - 1)))
    }

    fn first(&self, id: RopeId) -> usize {
        let (Rope::Leaf(position) | Rope::Join(_, _, position)) = self.ropes[id.0];
        position
    }

    /// The reading in which the token at `position` falls back.
    pub fn fallback_at(&mut self, position: usize) -> Reading {
        self.add(Rope::Leaf(position))
    }

    /// `left` must be of tokens before those of `right`.
    pub fn join(&mut self, left: Reading, right: Reading) -> Reading {
        match (left.0, right.0) {
            (Some(left), Some(right)) => self.add(Rope::Join(left, right, self.first(left))),
            (left, right) => Reading(left.or(right)),
        }
    }

    /// The positions at which `reading` falls back, in order.
    pub fn positions(&self, reading: Reading) -> impl Iterator<Item = usize> {
        let mut rest = Vec::from_iter(reading.0);
        core::iter::from_fn(move || {
            loop {
                match self.ropes[rest.pop()?.0] {
                    Rope::Leaf(position) => return Some(position),
                    Rope::Join(left, right, _) => rest.extend([right, left]),
                }
            }
        })
    }

    /// Of two readings of the same tokens, the lesser has the keyword where they first differ.
    pub fn compare(&mut self, one: Reading, other: Reading) -> Ordering {
        if one == other || one.0.is_none() || other.0.is_none() {
            return one.0.cmp(&other.0);
        }
        let mut ones = Vec::from_iter(one.0);
        let mut others = Vec::from_iter(other.0);
        while let (Some(&one), Some(&other)) = (ones.last(), others.last()) {
            self.steps += 1;
            if self.first(one) != self.first(other) {
                return self.first(other).cmp(&self.first(one));
            }
            let opens_one = match (self.ropes[one.0], self.ropes[other.0]) {
                (Rope::Leaf(_), Rope::Leaf(_)) => None,
                _ if one == other => None,
                (Rope::Leaf(_), _) => Some(false),
                (_, Rope::Leaf(_)) => Some(true),
                // The newer one may begin with the older, which is then passed in one step.
                _ => Some(one > other),
            };
            match opens_one {
                Some(true) => self.open(&mut ones),
                Some(false) => self.open(&mut others),
                None => _ = (ones.pop(), others.pop()),
            }
        }
        ones.len().cmp(&others.len())
    }

    /// Replaces the join on top of `rest` by its parts.
    fn open(&self, rest: &mut Vec<RopeId>) {
        if let Some(Rope::Join(left, right, _)) = rest.pop().map(|id| self.ropes[id.0]) {
            rest.extend([right, left]);
        }
    }
}
