//! A small hash map. `alloc` has none, and every user compiles a B-tree's large code once for each type of key.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

/// Open addressing with linear probing. The entries stay in the order of their insertion.
pub struct Map<K, V = ()> {
    entries: Vec<(K, V)>,
    /// One more than the index of an entry, or 0. There are none or a power of two, and at least half are 0.
    slots: Vec<u32>,
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self { entries: Vec::new(), slots: Vec::new() }
    }
}

impl<K: Hash + Eq, V> Map<K, V> {
    /// The slot that has `key`, or else the free one for it.
    fn slot(&self, key: &K) -> usize {
        let mut hasher = Multiplier(0);
        key.hash(&mut hasher);
        let mut slot = (hasher.finish() >> (64 - self.slots.len().ilog2())) as usize;
        while self.slots[slot] != 0 && self.entries[self.slots[slot] as usize - 1].0 != *key {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    pub fn get(&self, key: &K) -> Option<&V> {
        let number = if self.slots.is_empty() { 0 } else { self.slots[self.slot(key)] };
        Some(&self.entries[number.checked_sub(1)? as usize].1)
    }

    /// The value of `key`, which is `new` if it had none.
    pub fn entry(&mut self, key: K, new: V) -> &mut V {
        if 2 * self.entries.len() >= self.slots.len() {
            self.slots = alloc::vec![0; (2 * self.slots.len()).max(16)];
            for index in 0..self.entries.len() {
                let slot = self.slot(&self.entries[index].0);
                self.slots[slot] = index as u32 + 1;
            }
        }
        let slot = self.slot(&key);
        if self.slots[slot] == 0 {
            self.entries.push((key, new));
            self.slots[slot] = self.entries.len() as u32;
        }
        &mut self.entries[self.slots[slot] as usize - 1].1
    }

    pub fn into_values(self) -> impl Iterator<Item = V> {
        self.entries.into_iter().map(|(_, value)| value)
    }
}

impl<K: Hash + Eq> Map<K> {
    /// For use as a set: it says whether `key` is new.
    pub fn insert(&mut self, key: K) -> bool {
        let count = self.entries.len();
        self.entry(key, ());
        self.entries.len() > count
    }
}

/// Fibonacci hashing. The keys are offsets and numbers of states, and never text.
struct Multiplier(u64);

impl Hasher for Multiplier {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_usize(byte.into()));
    }

    fn write_u32(&mut self, number: u32) {
        self.write_usize(number as usize);
    }

    fn write_usize(&mut self, number: usize) {
        self.0 = (self.0.rotate_left(26) ^ number as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
