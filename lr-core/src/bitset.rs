//! Sets of ids, a bit each.
//!
//! The loops are written with indices because iterator adapters are slow when unoptimised.

use crate::id::Id;
use std::fmt;
use std::marker::PhantomData;

/// A set of ids below a fixed bound. Sets that are combined must have the same bound.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct BitSet<I> {
    words: Box<[u64]>,
    id: PhantomData<fn(I)>,
}

/// Applies `$operator` to each pair of words, and says whether `$target` changed.
macro_rules! combine {
    ($target:ident, $source:ident, |$a:ident, $b:ident| $operator:expr) => {{
        let mut index = 0;
        let mut changed = 0;
        while index < $target.words.len() {
            let $a = $target.words[index];
            let $b = $source.words[index];
            $target.words[index] = $operator;
            changed |= $a ^ $target.words[index];
            index += 1;
        }
        changed != 0
    }};
}

impl<I: Id> BitSet<I> {
    /// The empty set of ids below `bound`.
    pub fn new(bound: usize) -> Self {
        Self { words: vec![0; bound.div_ceil(64)].into(), id: PhantomData }
    }

    /// The set of `ids`, all below `bound`.
    pub fn of(bound: usize, ids: impl IntoIterator<Item = I>) -> Self {
        let mut set = Self::new(bound);
        for id in ids {
            set.insert(id);
        }
        set
    }

    /// Adds `id`, and says whether it is new.
    #[inline(always)]
    pub fn insert(&mut self, id: I) -> bool {
        let index = id.index();
        let before = self.words[index / 64];
        self.words[index / 64] = before | 1 << (index % 64);
        before != self.words[index / 64]
    }

    /// Takes `id` out.
    pub fn remove(&mut self, id: I) {
        self.words[id.index() / 64] &= !(1 << (id.index() % 64));
    }

    /// Whether `id` is in the set.
    #[inline(always)]
    pub fn contains(&self, id: I) -> bool {
        let index = id.index();
        self.words[index / 64] & 1 << (index % 64) != 0
    }

    /// Adds all of `other`, and says whether any of it is new.
    pub fn union(&mut self, other: &Self) -> bool {
        combine!(self, other, |a, b| a | b)
    }

    /// Keeps only what is also in `other`.
    pub fn intersect(&mut self, other: &Self) {
        _ = combine!(self, other, |a, b| a & b);
    }

    /// Takes all of `other` out.
    pub fn subtract(&mut self, other: &Self) {
        _ = combine!(self, other, |a, b| a & !b);
    }

    /// The ids that are in both sets.
    pub fn intersection(&self, other: &Self) -> Self {
        let mut both = self.clone();
        both.intersect(other);
        both
    }

    /// Takes everything out.
    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    /// Whether the set has no ids.
    pub fn is_empty(&self) -> bool {
        self.iter().next().is_none()
    }

    /// The number of ids.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The ids in ascending order.
    pub fn to_vec(&self) -> Vec<I> {
        self.iter().collect()
    }

    /// Iterates over the ids in ascending order.
    pub fn iter(&self) -> Iter<'_, I> {
        Iter { words: &self.words, next_word: 0, bits: 0, id: PhantomData }
    }
}

/// The iterator of [`BitSet::iter`].
pub struct Iter<'s, I> {
    words: &'s [u64],
    next_word: usize,
    bits: u64,
    id: PhantomData<fn(I)>,
}

impl<I: Id> Iterator for Iter<'_, I> {
    type Item = I;

    fn next(&mut self) -> Option<I> {
        while self.bits == 0 {
            if self.next_word == self.words.len() {
                return None;
            }
            self.bits = self.words[self.next_word];
            self.next_word += 1;
        }
        let bit = self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        Some(I::new((self.next_word - 1) * 64 + bit))
    }
}

impl<I> Default for BitSet<I> {
    fn default() -> Self {
        Self { words: Box::default(), id: PhantomData }
    }
}

impl<I: Id + fmt::Debug> fmt::Debug for BitSet<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
