//! Cutting what lies between two tokens into the matches of the lexer's skips.

use super::reader::Reader;
use super::words::{blanks, is_among};
use crate::input::Piece;
use crate::input::source::{Grammar, Likely};
use crate::span::Span;
use crate::tables::{DfaState, Functions, PatternId, Start};

pub struct Trivia<'s> {
    reader: Reader<'s>,
    /// The skip that matches a blank, and a bit for each byte of which any run is one match of it.
    pub blank: Option<PatternId>,
    blanks: u64,
    /// The generated code, as far as it matches skips.
    scan: fn(&[u8], usize) -> Piece,
}

impl<'s> Trivia<'s> {
    pub fn new<G: Grammar>(reader: Reader<'s>) -> Self {
        let lexicon = reader.lexicon;
        let state = lexicon.step(DfaState::ORDINARY, b' ');
        let is_plain =
            |&pattern: &PatternId| reader.tables.is_skip(pattern) && !lexicon.has_function(pattern);
        let blank = state.and_then(|state| lexicon.winner(state)).filter(is_plain);
        let loops = |&&byte: &&u8| {
            let stays = |state| {
                [DfaState::ORDINARY, state].map(|from| lexicon.step(from, byte)) == [Some(state); 2]
            };
            blank.is_some() && state.is_some_and(stays) && !lexicon.is_contested(byte)
        };
        let all: u64 = b" \t\r\n".iter().filter(loops).map(|byte| 1 << byte).sum();
        let blanks = if is_among(all, b' ') { all } else { 0 };
        let scan = |text: &[u8], at| G::scan(text, at, Likely::SKIPS, |_| false);
        Self { reader, blank, blanks, scan }
    }

    /// Whether the `text` from `start` to `end` is plainly one match of the `blank` skip.
    #[inline(always)]
    pub fn is_blank(&self, text: &[u8], start: usize, end: usize) -> bool {
        match end - start {
            1 => text.get(start).is_some_and(|&byte| is_among(self.blanks, byte)),
            _ => blanks(text, start, self.blanks) == Some(end),
        }
    }

    pub fn functions(&self) -> Functions {
        self.reader.contents.functions()
    }

    /// Says that the next pieces are of the gap that begins at `start`.
    pub fn begin_gap(&mut self, start: usize) {
        self.reader.begin_gap(start.max(self.reader.lexicon.origin(self.reader.text)));
    }

    /// The skip that matches at `at`, if one does, and where the piece ends. The gap ends at `end`.
    pub fn piece(&mut self, at: usize, end: usize) -> (Option<PatternId>, usize) {
        if at == 0
            && let mark @ 1.. = self.reader.lexicon.origin(self.reader.text)
        {
            return (None, mark.min(end));
        }
        // As for a token, the code must not repeat a run that has been noted.
        if at >= self.reader.memo.reach()
            && let Piece { matched, span } = (self.scan)(self.reader.text, at)
            && self.reader.tables.is_skip(PatternId(matched.0))
        {
            return (Some(PatternId(matched.0)), span.end.min(end));
        }
        let is_line_start =
            self.reader.lexicon.start(Start::OfLine).is_some() && self.reader.is_line_start(at);
        self.reader
            .skip(Span { start: at, end }, is_line_start)
            .map_or((None, end), |(skip, last)| (Some(skip), last))
    }
}
