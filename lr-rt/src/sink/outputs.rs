//! The output stacks: the part of a parser that depends on the user's types.

use crate::tables::unreachable;
use alloc::vec::Vec;

/// An output stack: the values of one type that wait for their reductions.
pub struct Values<T>(Vec<T>);

impl<T> Values<T> {
    pub const EMPTY: Self = Self(Vec::new());

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, value: T) {
        self.0.push(value);
    }

    /// For [`Self::put`]. It comes before the action, so that no value need be kept safe across a call.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn make_room(&mut self) {
        if self.0.len() == self.0.capacity() {
            self.grow();
        }
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self) {
        self.0.reserve(1);
    }

    /// Pushes where there is room. No path drops the value, so it can be built in its place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn put(&mut self, value: T) {
        if self.0.len() == self.0.capacity() {
            core::mem::forget(value);
            unreachable();
        }
        self.0.push(value);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> T {
        self.0.pop().unwrap_or_else(|| unreachable())
    }

    pub fn discard(&mut self) {
        self.0.pop();
    }
}

impl<T> Values<Vec<T>> {
    /// Makes the list on top longer, in place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn append(&mut self, item: T) {
        self.0.last_mut().unwrap_or_else(|| unreachable()).push(item);
    }
}

/// What the tails of a production with many optional parts have set aside, besides values.
#[derive(Default)]
pub struct Aside {
    choices: Vec<u32>,
    symbols: usize,
}

impl Aside {
    /// Records the choices and the number of symbols that come before those recorded so far.
    pub fn record(&mut self, choices: &[u32], symbols: usize) {
        self.choices.extend(choices.iter().rev());
        self.symbols += symbols;
    }

    pub fn next_choice(&mut self) -> u32 {
        self.choices.pop().unwrap_or_else(|| unreachable())
    }

    /// The choices that are still to come.
    pub fn choices(&self) -> Choices<'_> {
        Choices(&self.choices)
    }

    pub fn take_symbols(&mut self) -> usize {
        core::mem::take(&mut self.symbols)
    }
}

pub struct Choices<'c>(&'c [u32]);

impl Choices<'_> {
    pub fn next_choice(&mut self) -> u32 {
        *self.0.split_off_last().unwrap_or_else(|| unreachable())
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn singleton<T>(item: T) -> Vec<T> {
    // As much room as a first push would leave, without its slow path.
    let mut list = Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 });
    list.push(item);
    list
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn appended<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}
