//! A perfect hash table of keywords, after Belazzougui, Botelho and Dietzfelbinger, "Hash, displace,
//! and compress" (2009). `lr-engine` reads it in `input/text/words.rs`.
//!
//! An automaton that spells keywords out takes a branch on each letter of a name. With them left
//! out, a name is one run, and one look-up without a branch tells whether it is a keyword.

use crate::grammar::TerminalId;
use crate::id::Id;
use crate::ordered::{Order, OrderedSet};

const SEEDS: u64 = 64;
const SLOT_SIZE: usize = 24;

/// The table.
#[derive(Debug)]
pub struct Keywords {
    /// The keywords.
    pub members: Vec<TerminalId>,
    /// The terminals whose expressions match the keywords too.
    pub hosts: OrderedSet<TerminalId>,
    /// What is mixed into the hash.
    pub seed: u64,
    /// Whether a word is put into lower case first.
    pub ignores_case: bool,
    /// Whether some keyword has more than eight bytes.
    pub has_long: bool,
    /// For each bucket, two bytes that move its keywords to free slots.
    pub displacements: Vec<u8>,
    /// For each slot, three little-endian words: the first eight bytes, the next eight,
    /// and the length with the terminal over it.
    pub slots: Vec<u8>,
}

impl Keywords {
    /// A longer keyword stays in the automaton.
    pub const MAX_LENGTH: usize = 16;

    /// The table of distinct ASCII `words`, if one is found.
    pub fn new(
        words: &[(&str, TerminalId)],
        hosts: OrderedSet<TerminalId>,
        ignores_case: bool,
    ) -> Option<Self> {
        let has_long = words.iter().any(|word| word.0.len() > 8);
        let entry = |&(text, terminal): &(&str, TerminalId)| {
            let text = if ignores_case { text.to_ascii_lowercase() } else { text.to_owned() };
            let word = |bytes: &[u8]| bytes.iter().take(8).rfold(0, |w, &b| w << 8 | u64::from(b));
            let tail = word(&text.as_bytes()[text.len().min(8)..]);
            [word(text.as_bytes()), tail, (terminal.index() << 8 | text.len()) as u64]
        };
        let entries = Vec::from_iter(words.iter().map(entry));
        let size = (entries.len() + entries.len() / 4).next_power_of_two();
        let (seed, (displacements, slots)) =
            (1..=SEEDS).filter(|_| !words.is_empty()).find_map(|attempt| {
                let seed = attempt.wrapping_mul(0x9E37_79B9_7F4A_7C15);
                Some((seed, place(&entries, size, seed)?))
            })?;
        let members = words.iter().map(|word| word.1).collect();
        Some(Self { members, hosts, seed, ignores_case, has_long, displacements, slots })
    }
}

/// The fullest buckets go first, while there is the most room.
fn place(entries: &[[u64; 3]], size: usize, seed: u64) -> Option<(Vec<u8>, Vec<u8>)> {
    let count = size.div_ceil(2);
    let mut buckets = Vec::from_iter((0..count).map(|index| (index, Vec::new())));
    for entry @ &[head, tail, length] in entries {
        let product = u128::from(head ^ seed) * u128::from(tail ^ (length & 0xFF) ^ !seed);
        let hash = product as u64 ^ (product >> 64) as u64;
        buckets[(hash >> 32) as usize % count].1.push((hash as usize % size, entry));
    }
    buckets.order_by_key(|bucket| std::cmp::Reverse(bucket.1.len()));
    let mut displacements = vec![0; 2 * count];
    let mut slots = vec![0; SLOT_SIZE * size];
    let mut is_taken = vec![false; size];
    for (index, members) in buckets {
        let is_free =
            |&by: &u16| members.iter().all(|member| !is_taken[member.0 ^ usize::from(by)]);
        let by = (0..=u16::MAX).take(size).find(is_free)?;
        displacements[2 * index..][..2].copy_from_slice(&by.to_le_bytes());
        for (home, entry) in members {
            let slot = home ^ usize::from(by);
            if std::mem::replace(&mut is_taken[slot], true) {
                return None;
            }
            let bytes = entry.map(u64::to_le_bytes);
            slots[SLOT_SIZE * slot..][..SLOT_SIZE].copy_from_slice(bytes.as_flattened());
        }
    }
    Some((displacements, slots))
}
