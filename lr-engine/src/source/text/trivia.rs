//! Cutting what lies between two tokens into the matches of the lexer's skips.

use super::lexer::{Lexer, Piece};
use super::reader::Reader;
use super::slice::Slice;
use super::words::{blanks, is_among};
use crate::source::Likely;
use crate::span::Span;
use crate::tables::{PatternId, Row};

pub struct Trivia<'s, X: ?Sized> {
    reader: Reader<'s, X>,
    /// The skip that matches a blank, and a bit for each byte of which any run is one match of it.
    pub blank: Option<PatternId>,
    blanks: u64,
    /// The generated code, as far as it matches skips.
    scan: fn(&[u8], usize) -> Piece,
}

impl<'s, X: Slice + ?Sized> Trivia<'s, X> {
    pub(super) fn new<L: Lexer>(reader: Reader<'s, X>) -> Self {
        let lexicon = reader.lexicon;
        let row = lexicon.step(Row::ORDINARY, b' ');
        let is_plain = |&it: &PatternId| reader.is_skipped(it) && !lexicon.has_function(it);
        let blank = row.and_then(|row| lexicon.winner(row)).filter(is_plain);
        let loops = |&&byte: &&u8| {
            let stays =
                |row| [Row::ORDINARY, row].map(|it| lexicon.step(it, byte)) == [Some(row); 2];
            blank.is_some() && row.is_some_and(stays) && !lexicon.is_contested(byte)
        };
        let all: u64 = b" \t\r\n".iter().filter(loops).map(|byte| 1 << byte).sum();
        let blanks = if is_among(all, b' ') { all } else { 0 };
        let scan = |text: &[u8], at| match L::IS_CONTEXTUAL {
            true => Piece::new(Piece::UNSURE, at, at),
            false => L::scan(text, at, Likely::SKIPS),
        };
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

    /// The skip that matches at `at`, if one does, and where the piece ends. The gap ends at `end`.
    pub fn piece(&mut self, at: usize, end: usize) -> (Option<PatternId>, usize) {
        if at == 0
            && let mark @ 1.. = self.reader.lexicon.origin(self.reader.text.bytes())
        {
            return (None, mark.min(end));
        }
        // As for a token, the code must not repeat a run that has been noted.
        if at >= self.reader.memo.reach()
            && let Piece { matched, span } = (self.scan)(self.reader.text.bytes(), at)
            && self.reader.is_skipped(PatternId(matched.0))
        {
            return (Some(PatternId(matched.0)), span.end.min(end));
        }
        self.reader
            .skip(Span { start: at, end })
            .map_or((None, end), |(skip, last)| (Some(skip), last))
    }
}
