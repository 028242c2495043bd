//! The contextual patterns, and the terminals that can begin with the same byte as one of those.
//!
//! Each has a start of its own, so that no time is spent on what the parser does not expect.

use super::limit::TooLarge;
use super::subsets::Subsets;
use crate::grammar::{Form, Lexicon, PatternId, is_word};
use crate::id::IdVec;
use crate::lexer::dfa::{ByteSet, DfaStateId};
use crate::ordered::OrderedSet;

#[derive(Clone)]
pub struct OwnStart {
    pub start: DfaStateId,
    pub first_bytes: ByteSet,
}

pub struct ContextualStarts {
    pub each: IdVec<PatternId, Option<OwnStart>>,
    /// The start of all of them together, if there are any.
    pub joint_start: Option<DfaStateId>,
    /// The bytes that a contextual terminal can begin with.
    pub contested: ByteSet,
}

impl ContextualStarts {
    pub fn new(lexicon: &Lexicon, subsets: &mut Subsets<'_>) -> Result<Self, TooLarge> {
        let mut each = lexicon.patterns.map(|_| None);
        let mut contested = ByteSet::new(256);
        if !lexicon.is_contextual() {
            return Ok(Self { each, joint_start: None, contested });
        }
        let first_bytes =
            IdVec::from_iter(lexicon.patterns.ids().map(|id| subsets.first_bytes(id)));
        for (id, _) in lexicon.patterns.iter().filter(|(_, pattern)| pattern.is_contextual()) {
            contested.union(&first_bytes[id]);
        }
        let competing = Vec::from_iter(lexicon.patterns.ids().filter(|&id| {
            lexicon.patterns[id].terminal().is_some()
                && !first_bytes[id].intersection(&contested).is_empty()
        }));
        let joint_start = subsets.start(&competing)?;
        let hosts = hosts(lexicon, subsets, joint_start);
        for id in competing {
            // With its hosts beside it, a string wins only where none of them matches more.
            let patterns = Vec::from_iter([id].into_iter().chain(hosts[id].iter().copied()));
            let start = subsets.start(&patterns)?;
            each[id] = Some(OwnStart { start, first_bytes: first_bytes[id].clone() });
        }
        Ok(Self { each, joint_start: Some(joint_start), contested })
    }
}

/// For each string, its *hosts*: the expressions that match it too, as a name matches `as`.
///
/// A contextual expression is often the text between quotes, which matches nearly anything and is no
/// token where it is not expected. So it is a host only to a word, and only if it ends at a blank.
fn hosts(
    lexicon: &Lexicon,
    subsets: &Subsets<'_>,
    start: DfaStateId,
) -> IdVec<PatternId, OrderedSet<PatternId>> {
    let patterns = &lexicon.patterns;
    let mut hosts = patterns.map(|_| OrderedSet::new());
    for state in subsets.dfa.reached([start]) {
        let after_blank = subsets.dfa.after(state, b" ");
        let takes_blank = |id| after_blank.is_some_and(|next| subsets.matches[next].contains(&id));
        for &string in &subsets.matches[state] {
            let Form::Literal { text, .. } = &patterns[string].form else { continue };
            let is_host = |&id: &PatternId| {
                !patterns[id].is_literal()
                    && (!patterns[id].is_contextual() || is_word(text) && !takes_blank(id))
            };
            hosts[string].extend(subsets.matches[state].iter().copied().filter(is_host));
        }
    }
    hosts
}
