//! The output stacks: the part of a parser that depends on the user's types.

use crate::tables::unreachable;
use alloc::vec::Vec;

/// An output stack: the values of one type that wait for their reductions.
pub struct Values<T>(Vec<T>);

impl<T> Values<T> {
    pub const EMPTY: Self = Self(Vec::new());

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, value: T) {
        push(&mut self.0, value);
    }

    /// For [`Self::put`]. It comes before the action, so that no value need be kept safe across a call.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn make_room(&mut self) {
        make_room(&mut self.0);
    }

    /// Pushes where there is room.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn put(&mut self, value: T) {
        put(&mut self.0, value);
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
        push(self.0.last_mut().unwrap_or_else(|| unreachable()), item);
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn make_room<T>(list: &mut Vec<T>) {
    if list.len() == list.capacity() {
        grow(list);
    }
}

#[cold]
#[inline(never)]
fn grow<T>(list: &mut Vec<T>) {
    list.reserve(1);
}

/// No path drops the item, so it can be built in its place. Left to the optimiser, this shrinks to a
/// store before it is inlined, where `Vec::push` would stay a call in a large function.
#[inline]
fn put<T>(list: &mut Vec<T>, item: T) {
    if list.len() == list.capacity() {
        core::mem::forget(item);
        unreachable();
    }
    list.push(item);
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn push<T>(list: &mut Vec<T>, item: T) {
    make_room(list);
    put(list, item);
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
    put(&mut list, item);
    list
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn appended<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}
