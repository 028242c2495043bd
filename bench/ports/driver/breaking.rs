//! Mistakes in a text of any language.

use fastrand::Rng;
use std::ops::Range;

/// Its words, and each of its signs.
fn pieces(text: &str) -> Vec<Range<usize>> {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let (mut pieces, mut is_in_word) = (Vec::<Range<usize>>::new(), false);
    for (at, c) in text.char_indices() {
        let end = at + c.len_utf8();
        match pieces.last_mut() {
            Some(word) if is_in_word && is_word(c) => word.end = end,
            _ if c.is_whitespace() => {}
            _ => pieces.push(at..end),
        }
        is_in_word = is_word(c);
    }
    pieces
}

/// `text` with one to three pieces inserted, deleted or replaced, and one time in ten cut short.
pub fn broken(text: &str, random: &mut Rng) -> String {
    let mut text = text.to_owned();
    for _ in 0..random.usize(1..=3) {
        let pieces = pieces(&text);
        let (Some(place), Some(other)) = (random.choice(&pieces), random.choice(&pieces)) else {
            break;
        };
        let other = format!("{} ", &text[other.clone()]);
        match random.usize(..3) {
            0 => text.insert_str(place.start, &other),
            1 => text.replace_range(place.clone(), ""),
            _ => text.replace_range(place.clone(), &other),
        }
    }
    if random.usize(..10) == 0 {
        text.truncate(random.choice(pieces(&text)).map_or(0, |last| last.end));
    }
    text
}
