//! The tokens of a tree in their order, eight bytes each.
//!
//! Most trivia is a short run of blanks. That has no entry, but is the *gap* of the one before it.
//!
//! A user's lexer may give empty tokens, such as a dedent. Each of those has an entry of trivia on both
//! sides, which may be empty too. So trivia can be moved past the token with no change to any slot.

use crate::tables::{FieldId, KindId};
use alloc::vec::Vec;
use core::ops::RangeInclusive;

/// Twice the index of an entry, or one more for its gap, which may be empty. As a place, it is just
/// before that.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slot(u32);

impl Slot {
    /// After all others. What has no tokens has it as its first.
    pub const NONE: Self = Self(u32::MAX);
    /// The most entries that have slots.
    pub const ENTRIES: usize = u32::MAX as usize / 2 - 1;

    #[inline(always)]
    fn of(entry: usize) -> Self {
        Self((entry as u32).wrapping_mul(2))
    }

    #[inline(always)]
    fn entry(self) -> usize {
        self.0 as usize / 2
    }

    fn is_gap(self) -> bool {
        self.0 % 2 == 1
    }

    #[inline(always)]
    pub fn next(self) -> Self {
        Self(self.0.wrapping_add(1))
    }

    pub fn previous(self) -> Self {
        Self(self.0 - 1)
    }

    /// For the place before an entry: that after the token before it, if there is one.
    #[inline(always)]
    pub fn back_over_gap(self) -> Self {
        Self(self.0.saturating_sub(1))
    }
}

#[derive(Clone, Copy)]
struct Entry {
    start: u32,
    kind: KindId,
    field: FieldId,
    gap: u8,
}

#[derive(Clone)]
pub struct Tape {
    entries: Vec<Entry>,
    /// Where the last entry or its gap ends.
    pub covered: usize,
    /// That of the whole text.
    length: usize,
    gap_kind: KindId,
}

impl Tape {
    pub fn new(length: usize, gap_kind: KindId) -> Self {
        Self { entries: Vec::new(), covered: 0, length, gap_kind }
    }

    /// Makes room in `list` for as much as the text so far lets one expect of the whole.
    #[cold]
    pub fn grow<T>(&self, list: &mut Vec<T>) {
        list.reserve_exact(self.room(list));
    }

    #[cold]
    fn grow_entries(&mut self) {
        self.entries.reserve_exact(self.room(&self.entries));
    }

    /// Room that is not used is never touched, and is given back. A text that is dense only at its
    /// start must not ask for much more than its own size, though.
    fn room<T>(&self, list: &[T]) -> usize {
        let used = list.len() as u64;
        let rest = (self.length - self.covered) as u64;
        let expected = used * rest / (self.covered as u64 + 1);
        let room = match used {
            0 => (rest / 4).min(512),
            _ => (expected + expected / 4).min((3 * used).max(4 * rest / size_of::<T>() as u64)),
        };
        (room + used / 16 + 4) as usize
    }

    /// Adds a token that reaches from the last one to `end`.
    #[inline(always)]
    pub fn push(&mut self, kind: KindId, end: usize) {
        if self.entries.len() == self.entries.capacity() {
            self.grow_entries();
        }
        self.entries.push(Entry { start: self.covered as u32, kind, field: FieldId::NONE, gap: 0 });
        self.covered = end;
    }

    #[inline(always)]
    pub fn push_trivia(&mut self, kind: KindId, end: usize) {
        if !(kind == self.gap_kind && self.push_gap(end)) {
            self.push(kind, end);
        }
    }

    /// Whether what reaches up to `end` could be made the gap of the last entry.
    #[inline(always)]
    pub fn push_gap(&mut self, end: usize) -> bool {
        match (self.entries.last_mut(), u8::try_from(end - self.covered)) {
            (Some(last @ Entry { gap: 0, .. }), Ok(gap)) => (last.gap, self.covered) = (gap, end),
            _ => return false,
        }
        true
    }

    /// Whether the last entry has no text.
    #[inline(always)]
    pub fn ends_empty(&self) -> bool {
        self.entries.last().is_some_and(|last| last.start as usize == self.covered)
    }

    /// Moves out of the node from `first` up to `end` any trivia that only empty tokens hold in it.
    pub fn trim(&mut self, first: Slot, end: Slot) {
        if first < end && self.is_empty(end.previous()) {
            let mut outermost = None;
            let mut at = self.offset(end);
            while at > self.offset(first)
                && let Some(trivia) = self.trivia_at(at - 1)
            {
                outermost = Some(trivia);
                at = self.offset(trivia);
            }
            if let Some(trivia) = outermost {
                self.move_to(trivia.entry()..=end.next().entry(), at);
            }
        }
        if first < end && self.is_empty(first) {
            let mut outermost = None;
            let mut at = self.offset(first);
            while at < self.offset(end)
                && let Some(trivia) = self.trivia_at(at)
            {
                outermost = Some(trivia);
                at = self.offset(trivia.next());
            }
            if let Some(trivia) = outermost {
                self.move_to(first.entry()..=trivia.entry(), at);
            }
        }
    }

    fn is_empty(&self, slot: Slot) -> bool {
        self.offset(slot) == self.offset(slot.next())
    }

    fn trivia_at(&self, offset: usize) -> Option<Slot> {
        self.slot_at(offset).filter(|&slot| self.kind(slot) == self.gap_kind)
    }

    fn move_to(&mut self, entries: RangeInclusive<usize>, start: usize) {
        self.entries[entries].iter_mut().for_each(|entry| entry.start = start as u32);
    }

    /// Puts the tokens from `first` up to `end` in `field`, unless they are in one.
    #[inline(always)]
    pub fn bind(&mut self, first: Slot, end: Slot, field: FieldId) {
        let entries = self.entries.get_mut(first.next().entry()..end.next().entry());
        for entry in entries.into_iter().flatten().filter(|entry| entry.field == FieldId::NONE) {
            entry.field = field;
        }
    }

    /// Puts the last entry before `end` in `field`.
    #[inline(always)]
    pub fn bind_last(&mut self, end: Slot, field: FieldId) {
        if let Some(entry) = self.entries.get_mut(end.entry().wrapping_sub(1)) {
            entry.field = field;
        }
    }

    /// The first entry from `slot` on whose kind is not one to `skip`.
    #[inline(always)]
    pub fn past(&self, slot: Slot, skip: impl Fn(KindId) -> bool) -> Slot {
        let mut entry = slot.entry();
        while self.entries.get(entry).is_some_and(|own| skip(own.kind)) {
            entry += 1;
        }
        Slot::of(entry)
    }

    /// The entries from `first` on, without their gaps.
    #[inline]
    pub fn slots_from(&self, first: Slot) -> impl Iterator<Item = Slot> + Clone + use<> {
        (first.next().entry()..self.entries.len()).map(Slot::of)
    }

    pub fn shrink(&mut self) {
        self.entries.shrink_to_fit();
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline(always)]
    pub fn end(&self) -> Slot {
        Slot::of(self.entries.len())
    }

    #[inline]
    pub fn has_token(&self, slot: Slot) -> bool {
        let entry = self.entries[slot.entry()];
        match slot.is_gap() {
            true => entry.gap > 0,
            false => entry.kind != self.gap_kind || !self.is_empty(slot),
        }
    }

    #[inline]
    pub fn kind(&self, slot: Slot) -> KindId {
        if slot.is_gap() { self.gap_kind } else { self.entries[slot.entry()].kind }
    }

    #[inline]
    pub fn field(&self, slot: Slot) -> FieldId {
        if slot.is_gap() { FieldId::NONE } else { self.entries[slot.entry()].field }
    }

    #[inline]
    pub fn offset(&self, slot: Slot) -> usize {
        let next =
            self.entries.get(slot.next().entry()).map_or(self.covered, |next| next.start as usize);
        if slot.is_gap() { next - usize::from(self.entries[slot.entry()].gap) } else { next }
    }

    /// That of the byte at `offset`.
    pub fn slot_at(&self, offset: usize) -> Option<Slot> {
        let after = self.entries.partition_point(|entry| entry.start as usize <= offset);
        let slot = Slot::of(after.checked_sub(1).filter(|_| offset < self.covered)?);
        Some(if offset < self.offset(slot.next()) { slot } else { slot.next() })
    }
}
