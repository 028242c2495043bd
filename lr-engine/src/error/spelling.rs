//! Whether a word is a keyword that was nearly typed.

use crate::characters::is_letter;
use alloc::vec::Vec;

/// No keyword is longer, and the distance takes the product of the lengths.
const MAX_LENGTH: usize = 32;

/// How far `word` is from `keyword`, if that is near enough to be a slip.
pub fn near_miss(word: &[u8], keyword: &str) -> Option<usize> {
    let is_word = word.iter().all(is_letter);
    if !is_word || !(2..=MAX_LENGTH).contains(&word.len()) || word == keyword.as_bytes() {
        return None;
    }
    let word = word.to_ascii_lowercase();
    let keyword = keyword.as_bytes().to_ascii_lowercase();
    let distance = distance(&word, &keyword);
    let shorter = word.len().min(keyword.len());
    // Any two words of two letters are near.
    let is_slip = match word.len().max(keyword.len()) {
        ..=2 => word.iter().all(|letter| keyword.contains(letter)) && distance <= 1,
        3..=5 => distance <= 1,
        _ => distance <= 2,
    };
    let is_cut = shorter >= 4 && word[..shorter] == keyword[..shorter];
    (is_slip || is_cut).then_some(distance)
}

/// The letters to insert, delete, replace or swap.
fn distance(a: &[u8], b: &[u8]) -> usize {
    let mut older = Vec::new();
    let mut old = Vec::from_iter(0..=b.len());
    for i in 1..=a.len() {
        let mut row = Vec::from([i]);
        for j in 1..=b.len() {
            let plain = (old[j - 1] + usize::from(a[i - 1] != b[j - 1]))
                .min(old[j] + 1)
                .min(row[j - 1] + 1);
            let is_swap = i > 1 && j > 1 && (a[i - 1], a[i - 2]) == (b[j - 2], b[j - 1]);
            row.push(if is_swap { plain.min(older[j - 2] + 1) } else { plain });
        }
        older = core::mem::replace(&mut old, row);
    }
    old[b.len()]
}
