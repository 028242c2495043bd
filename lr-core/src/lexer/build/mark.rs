//! Whether a byte-order mark at the start of a text is skipped, or is the grammar's to read.

use super::starts::Starts;
use crate::analysis::{Nullable, first_sets};
use crate::grammar::{Grammar, Lexicon, PatternId};
use crate::id::IdVec;
use crate::lexer::dfa::{Dfa, DfaStateId};
use std::cell::LazyCell;

const MARK: &str = "\u{feff}";

/// In a `str` the mark is no part of the text, unless a terminal asks for it. Bytes may mean anything.
pub fn is_skipped(
    grammar: &Grammar,
    lexicon: &Lexicon,
    only_texts: &IdVec<PatternId, Option<String>>,
    dfa: &Dfa,
    starts: &Starts,
) -> bool {
    if lexicon.is_bytes {
        // A contextual terminal cannot read the mark unless a text can begin with it.
        let firsts = LazyCell::new(|| first_sets(grammar, &Nullable::new(grammar)));
        let entries = grammar.entries.values().map(|&start| grammar.productions[start].rule);
        let can_be_first = |terminal| entries.clone().any(|rule| firsts[rule].contains(terminal));
        let own = lexicon.patterns.iter().filter_map(|(id, pattern)| {
            let own = starts.own[id].as_ref()?;
            pattern.terminal().is_some_and(can_be_first).then_some(own.start)
        });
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
