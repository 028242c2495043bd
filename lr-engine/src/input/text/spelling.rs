//! The text with which a repair inserts a terminal.

use super::reader::Reader;
use crate::span::Span;
use crate::tables::{DfaState, PatternId, TerminalId};

impl Reader<'_> {
    /// The first of the terminal's spellings that its function takes whole. A made-up name must not pass
    /// for one of the user's, so it is none that the text has.
    pub fn spelling(&self, terminal: TerminalId) -> Option<&'static [u8]> {
        let pattern = PatternId(terminal.0);
        let all = self.lexicon.spellings.get(terminal.index())?;
        all.iter().copied().find(|text| {
            if !self.lexicon.has_function(pattern) {
                return all.len() == 1 || !self.has_word(text);
            }
            let opener = Span { start: 0, end: all[0].len() };
            let length = self.contents.with(text).and_then(|own| own.finish(pattern, opener));
            length == Some(text.len() - opener.end)
        })
    }

    /// Whether `word` stands in the text, in any case, and not just as a part of a longer token. A
    /// comment or a string counts too, which does no harm.
    fn has_word(&self, word: &[u8]) -> bool {
        let is_token = |bytes: &[u8]| {
            let step = |state, &byte| self.lexicon.step(state, byte);
            let end = bytes.iter().try_fold(DfaState::ORDINARY, step);
            end.and_then(|end| self.lexicon.winner(end)).is_some()
        };
        self.text.windows(word.len()).enumerate().any(|(at, found)| {
            let end = at + word.len();
            found.eq_ignore_ascii_case(word)
                && !(at > 0
                    && self.text[at - 1].is_ascii_alphabetic()
                    && is_token(&self.text[at - 1..end]))
                && !self.text.get(at..=end).is_some_and(is_token)
        })
    }
}
