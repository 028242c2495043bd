//! Whether a byte-order mark at the start of a text is skipped, or is the grammar's to read.

use super::pack::Starts;
use crate::grammar::{Lexicon, PatternId};
use crate::id::IdVec;
use crate::lexer::dfa::{Dfa, DfaStateId};

const MARK: &str = "\u{feff}";

/// In a `str` the mark is no part of the text, unless a terminal asks for it. Bytes may mean anything.
pub fn is_skipped(
    lexicon: &Lexicon,
    only_texts: &IdVec<PatternId, Option<String>>,
    dfa: &Dfa,
    starts: &Starts,
) -> bool {
    if lexicon.is_bytes {
        let own = starts.rivals.values().flatten().map(|rival| rival.start);
        return !own.chain([starts.ordinary]).any(|start| can_read(dfa, start));
    }
    let mut terminals = lexicon.patterns.iter().filter(|(_, pattern)| pattern.terminal().is_some());
    !terminals.any(|(id, _)| only_texts[id].as_deref() == Some(MARK))
}

/// Whether a match from `start` can begin with the mark, or be its first bytes.
fn can_read(dfa: &Dfa, start: DfaStateId) -> bool {
    let after = |length| dfa.after(start, &MARK.as_bytes()[..length]);
    let is_match = |state: DfaStateId| dfa.states[state].winner.is_some();
    after(MARK.len()).is_some() || (1..MARK.len()).filter_map(after).any(is_match)
}
