//! What generated scanners do to eight bytes at a time. Near the end of the text they give up.

use crate::input::Piece;
use crate::tables::TerminalId;

const ONES: u64 = u64::MAX / 0xFF;
const HIGH_BITS: u64 = 0x80 * ONES;

#[inline(always)]
fn word_at(text: &[u8], at: usize) -> Option<u64> {
    text.get(at..at + 8)?.first_chunk().map(|bytes| u64::from_le_bytes(*bytes))
}

/// The high bit of each byte whose low seven are from `first` to `last`. No sum carries.
#[inline(always)]
fn within(word: u64, (first, last): (u8, u8)) -> u64 {
    let low = word & !HIGH_BITS;
    let from = |least: u8| low + u64::from(0x80 - least) * ONES;
    if first == last {
        !((low ^ (u64::from(first) * ONES)) + !HIGH_BITS)
    } else {
        from(first) & !from(last + 1)
    }
}

/// The same for ASCII bytes, as far as the first that is: a borrow from that may spoil the others.
#[inline(always)]
fn first_within(word: u64, (first, last): (u8, u8)) -> u64 {
    match first {
        _ if first == last => (word ^ (u64::from(first) * ONES)).wrapping_sub(ONES),
        0 => word.wrapping_sub(u64::from(last + 1) * ONES),
        _ => within(word, (first, last)),
    }
}

/// Where a run ends that has come to `at`. Its ASCII bytes are those in `ranges`, or else those that
/// are not, and it has all the other bytes or none.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run<const N: usize>(
    text: &[u8],
    mut at: usize,
    ranges: [(u8, u8); N],
    are_members: bool,
    has_high: bool,
) -> Option<usize> {
    loop {
        let word = word_at(text, at)?;
        let test = if are_members { within } else { first_within };
        let listed = ranges.iter().fold(0, |all, &range| all | test(word, range));
        let ascii = if are_members { !listed } else { listed };
        let stops = HIGH_BITS & if has_high { ascii & !word } else { ascii | word };
        if stops != 0 {
            return Some(at + stops.trailing_zeros() as usize / 8);
        }
        at += 8;
    }
}

/// Whether `byte` is one of the first 64 that `set` has a bit for. The optimiser would make a
/// `match` part of the next, which is an indirect jump.
#[inline(always)]
pub fn is_among(set: u64, byte: u8) -> bool {
    byte < 64 && set >> byte & 1 != 0
}

/// Where a run of the bytes in `set` ends, which is as for [`is_among`], and has the space. Most
/// such runs are over at once, and the others are mostly spaces.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn blanks(text: &[u8], mut at: usize, set: u64) -> Option<usize> {
    while is_among(set, *text.get(at)?) {
        let others = word_at(text, at + 1)? ^ (u64::from(b' ') * ONES);
        at += 1 + others.trailing_zeros() as usize / 8;
    }
    Some(at)
}

/// Where the spaces and tabs begin that end at `at`.
#[inline(always)]
pub fn blanks_before(text: &[u8], mut at: usize) -> Option<usize> {
    loop {
        let word = word_at(text, at.checked_sub(8)?)?;
        let others =
            HIGH_BITS & (word | !(within(word, (b' ', b' ')) | within(word, (b'\t', b'\t'))));
        at -= others.leading_zeros() as usize / 8;
        if others != 0 {
            return Some(at);
        }
    }
}

/// For each count, a mask of so many bytes.
const LOW_BYTES: &[u128; 17] = &{
    let mut masks = [0; 17];
    let mut count = 1;
    while count <= 16 {
        masks[count] = u128::MAX >> (128 - 8 * count);
        count += 1;
    }
    masks
};

/// A perfect hash table. `lr-core` writes it in `lexer/keywords.rs`, and documents the fields.
pub struct Keywords {
    pub seed: u64,
    pub ignores_case: bool,
    pub has_long: bool,
    pub displacements: &'static [u8],
    pub slots: &'static [u8],
}

impl Keywords {
    /// The keyword from `start` to `end`, or else `other`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, text: &[u8], start: usize, end: usize, other: TerminalId) -> Piece {
        Piece::new(self.terminal(text, start, end, other).unwrap_or(Piece::UNSURE), start, end)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn terminal(
        &self,
        text: &[u8],
        start: usize,
        end: usize,
        other: TerminalId,
    ) -> Option<TerminalId> {
        let length = end - start;
        let bytes = text.get(start..)?.first_chunk()?;
        let word = u128::from_le_bytes(*bytes) & LOW_BYTES[length.min(16)];
        let [head, tail] =
            [word as u64, if self.has_long { (word >> 64) as u64 } else { 0 }].map(|half| {
                let capitals = within(half, (b'A', b'Z')) & !half & HIGH_BITS;
                if self.ignores_case { half | capitals >> 2 } else { half }
            });
        let product = u128::from(head ^ self.seed) * u128::from(tail ^ length as u64 ^ !self.seed);
        let hash = product as u64 ^ (product >> 64) as u64;
        let buckets = self.displacements.as_chunks().0;
        let slots = self.slots.as_chunks().0.as_chunks().0;
        let by = u16::from_le_bytes(buckets[(hash >> 32) as usize % buckets.len()]);
        let [first, last, rest] = slots[(hash as usize ^ usize::from(by)) % slots.len()];
        let [first, last, rest] = [first, last, rest].map(u64::from_le_bytes);
        let is_it = (first ^ head) | (last ^ tail) | (rest & 0xFF ^ length as u64) == 0;
        Some(core::hint::select_unpredictable(is_it, TerminalId((rest >> 8) as u32), other))
    }
}
