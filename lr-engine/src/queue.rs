//! A queue whose items lie side by side, so that it is also a slice.
//!
//! `VecDeque` must wrap each index around, and a loop over its items cannot keep just a pointer.

use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

/// Room for so many items is made at a time, at least.
const MIN_ROOM: usize = 32;

pub struct Queue<T> {
    /// Those before `front` have left the queue. They are dropped when their room is needed.
    items: Vec<T>,
    front: usize,
}

impl<T> Queue<T> {
    pub const EMPTY: Self = Self { items: Vec::new(), front: 0 };

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, item: T) -> &mut T {
        while self.items.len() == self.items.capacity() {
            self.make_room();
        }
        let index = self.items.len();
        self.items.push(item);
        &mut self.items[index]
    }

    /// At least half of the room is free afterwards, so a push takes constant time on average.
    #[cold]
    fn make_room(&mut self) {
        self.items.drain(..core::mem::take(&mut self.front));
        self.items.reserve(self.items.len().max(MIN_ROOM));
    }

    /// Removes the oldest `count` items, which must exist.
    #[inline(always)]
    pub fn advance(&mut self, count: usize) {
        self.front += count;
    }

    /// Removes the newest item.
    pub fn pop(&mut self) -> Option<T> {
        if self.is_empty() { None } else { self.items.pop() }
    }

    pub fn truncate(&mut self, length: usize) {
        self.items.truncate(self.front + length);
    }

    pub fn insert(&mut self, index: usize, item: T) {
        self.items.insert(self.front + index, item);
    }

    pub fn retain(&mut self, keep: impl FnMut(&T) -> bool) {
        self.make_room();
        self.items.retain(keep);
    }
}

impl<T> Deref for Queue<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.items[self.front..]
    }
}

impl<T> DerefMut for Queue<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items[self.front..]
    }
}
