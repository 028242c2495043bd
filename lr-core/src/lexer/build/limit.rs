//! How large a lexer may grow.

use crate::diagnostic::Diagnostic;
use crate::grammar::{Lexicon, PatternId};

pub const MAX_NODES: usize = 100_000;
pub const MAX_STATES: usize = 30_000;
pub const MAX_STEPS: usize = 2_500_000;

/// The limit that was passed, and the pattern that did the most for that.
pub enum TooLarge {
    Nodes(PatternId),
    States(Option<PatternId>),
    Steps(Option<PatternId>),
}

impl TooLarge {
    pub fn error(self, lexicon: &Lexicon) -> Diagnostic {
        let (culprit, message) = match self {
            Self::Nodes(id) => (
                Some(id),
                format!("written out, the lexer's patterns have more than {MAX_NODES} parts"),
            ),
            Self::States(id) => {
                (id, format!("the lexer's automaton has more than {MAX_STATES} states"))
            }
            Self::Steps(id) => {
                (id, format!("building the lexer's automaton takes more than {MAX_STEPS} steps"))
            }
        };
        Diagnostic::error(culprit.map_or(lexicon.site, |id| lexicon.patterns[id].site), message)
            .detail("a counted repetition is written out, with hundreds of states for each Unicode class")
            .detail("after a loop that can match the same text, each repeat can double the states")
            .help("match more loosely, with `+` or `*`, and check the count in an action")
    }
}
