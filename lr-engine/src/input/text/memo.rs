//! The longest match, in linear time, after Reps, "Maximal-munch tokenization in linear time" (1998).
//!
//! In `/* /* /* …` each `/` is a token only once a run has failed at the end of the text. Such a run
//! leaves a note of its outcome at every checkpoint, and a later one that comes there in the same
//! state takes that. Short runs leave none, so a usual token allocates nothing.

use crate::map::Map;
use crate::tables::{DfaState, Lexicon, PatternId};
use alloc::boxed::Box;

/// The distance between two checkpoints.
pub const SPACING: usize = 32;

/// A pattern, and where its match ends.
pub type Match = (PatternId, usize);

/// Making and dropping even an empty map would slow a short parse.
#[derive(Default)]
pub struct Memo(Option<Box<Notes>>);

#[derive(Default)]
struct Notes {
    /// The longest match that ends after each checkpoint.
    outcomes: Map<(usize, DfaState), Option<Match>>,
    reach: usize,
}

impl Memo {
    /// There is no note from here on.
    #[inline(always)]
    pub fn reach(&self) -> usize {
        self.0.as_ref().map_or(0, |notes| notes.reach)
    }

    /// A match that `may_recur`, since it need not be taken, is noted too.
    pub fn longest(
        &mut self,
        lexicon: &Lexicon,
        text: &[u8],
        start: (usize, DfaState),
        may_recur: bool,
    ) -> Option<Match> {
        let (mut at, mut state) = start;
        let mut found = None;
        let reach = self.reach();
        while let Some(next) = text.get(at).and_then(|&byte| lexicon.step(state, byte)) {
            at += 1;
            state = next;
            found =
                lexicon.winner_before(state, &text[at..]).map(|pattern| (pattern, at)).or(found);
            if at < reach
                && at % SPACING == 0
                && let Some(known) =
                    self.0.as_ref().and_then(|notes| notes.outcomes.get(&(at, state)))
            {
                found = known.or(found);
                break;
            }
        }
        let taken = found.filter(|_| !may_recur).map_or(start.0, |found| found.1);
        if at > taken + SPACING {
            self.note(lexicon, &text[..at], start, taken, found);
        }
        found
    }

    /// Runs again to the end of `text`, and notes what was `found` at the checkpoints after `from`.
    #[cold]
    fn note(
        &mut self,
        lexicon: &Lexicon,
        text: &[u8],
        (start, mut state): (usize, DfaState),
        from: usize,
        found: Option<Match>,
    ) {
        let notes = self.0.get_or_insert_default();
        for (at, &byte) in (start + 1..).zip(&text[start..]) {
            state = lexicon.step(state, byte).unwrap_or(state);
            if at > from && at % SPACING == 0 {
                notes.outcomes.entry((at, state), found.filter(|found| found.1 > at));
            }
        }
        notes.reach = notes.reach.max(text.len());
    }
}
