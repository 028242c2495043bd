//! The top of a stack as variables of direct code, which the optimiser can keep in registers.
//!
//! The code knows which are full, and always names one by a constant. Where slots are not used, each
//! function does the same to the stack itself.

use super::outputs::Values;
use super::spans::Spans;
use crate::span::Span;
use crate::tables::unreachable;

/// A larger value is moved through memory wherever it waits.
const MAX_SIZE: usize = 32;

/// An unoptimised frame would have room for the slots of every type, used or not.
#[cfg(debug_assertions)]
type All<T, const N: usize> = alloc::vec::Vec<Option<T>>;
#[cfg(not(debug_assertions))]
type All<T, const N: usize> = core::mem::ManuallyDrop<[Option<T>; N]>;

/// A `CAREFUL` run has none, since the engine may take over from it anywhere.
pub struct Slots<T, const N: usize, const CAREFUL: bool>(All<T, N>);

/// What lies under some slots.
pub trait Pile<T> {
    fn push(&mut self, item: T);
    fn pop(&mut self) -> T;
}

impl<T, const N: usize, const CAREFUL: bool> Slots<T, N, CAREFUL> {
    /// A destructor would need the address of its slot.
    const ARE_USED: bool = !CAREFUL && !core::mem::needs_drop::<T>() && size_of::<T>() <= MAX_SIZE;

    #[cfg(debug_assertions)]
    pub fn empty() -> Self {
        Self((0..if Self::ARE_USED { N } else { 0 }).map(|_| None).collect())
    }

    #[cfg(not(debug_assertions))]
    #[inline(always)]
    pub fn empty() -> Self {
        Self(All::new([const { None }; N]))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(&mut self, slot: usize) -> T {
        self.0[slot].take().unwrap_or_else(|| unreachable())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, pile: &mut impl Pile<T>, slot: usize, item: T) {
        if Self::ARE_USED { self.0[slot] = Some(item) } else { pile.push(item) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self, pile: &mut impl Pile<T>, slot: usize) -> T {
        if Self::ARE_USED { self.take(slot) } else { pile.pop() }
    }

    /// As [`Values::make_room`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn make_room(&mut self, stack: &mut Values<T>, _slot: usize) {
        if !Self::ARE_USED {
            stack.make_room();
        }
    }

    /// As [`Values::put`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn put(&mut self, stack: &mut Values<T>, slot: usize, value: T) {
        if Self::ARE_USED { self.0[slot] = Some(value) } else { stack.put(value) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn spill(&mut self, pile: &mut impl Pile<T>, slot: usize) {
        if Self::ARE_USED {
            pile.push(self.take(slot));
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn load(&mut self, pile: &mut impl Pile<T>, slot: usize) {
        if Self::ARE_USED {
            self.0[slot] = Some(pile.pop());
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn slide(&mut self, from: usize, to: usize) {
        if Self::ARE_USED {
            self.0[to] = Some(self.take(from));
        }
    }
}

impl<P: Clone, const N: usize, const CAREFUL: bool> Slots<Span<P>, N, CAREFUL> {
    /// As [`Spans::merge`], of the slots from `first` on. Each of those has tokens.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn merge(&mut self, spans: &mut Spans<P>, first: usize, count: usize) -> Span<P> {
        if !Self::ARE_USED {
            return spans.merge(count);
        }
        let mut span = self.take(first);
        if count > 1 {
            span.end = self.take(first + count - 1).end;
        }
        self.0[first] = Some(span.clone());
        span
    }
}

impl<T> Pile<T> for Values<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self, value: T) {
        Self::push(self, value);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pop(&mut self) -> T {
        Self::pop(self)
    }
}

impl<P: Clone> Pile<Span<P>> for Spans<P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self, span: Span<P>) {
        Self::push(self, span);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pop(&mut self) -> Span<P> {
        Self::pop(self)
    }
}
