//! Cutting what lies between two tokens into the matches of the lexer's skips.

use super::reader::Reader;
use super::slice::Slice;
use super::stream::BYTE_ORDER_MARK;
use crate::tables::{PatternId, Row};

pub struct Trivia<'s, X: ?Sized> {
    reader: Reader<'s, X>,
    /// The skip that matches a blank, and a bit for each byte of which any run is one match of it.
    pub blank: Option<PatternId>,
    blanks: u64,
}

impl<'s, X: Slice + ?Sized> Trivia<'s, X> {
    pub(super) fn new(reader: Reader<'s, X>) -> Self {
        let lexicon = reader.lexicon;
        let row = lexicon.step(Row::ORDINARY, b' ');
        let is_plain = |&it: &PatternId| reader.is_skipped(it) && !lexicon.has_function(it);
        let blank = row.and_then(|row| lexicon.winner(row)).filter(is_plain);
        let loops = |&&byte: &&u8| {
            let stays =
                |row| [Row::ORDINARY, row].map(|it| lexicon.step(it, byte)) == [Some(row); 2];
            blank.is_some() && row.is_some_and(stays)
        };
        let blanks = b" \t\r\n".iter().filter(loops).map(|byte| 1 << byte).sum();
        Self { reader, blank, blanks }
    }

    /// Whether `gap` is plainly one match of the `blank` skip.
    #[inline(always)]
    pub fn is_blank(&self, gap: &[u8]) -> bool {
        gap.iter().all(|&byte| byte < 64 && self.blanks >> byte & 1 == 1)
    }

    /// The skip that matches at `at`, if one does, and where the piece ends. The gap ends at `end`.
    pub fn piece(&mut self, at: usize, end: usize) -> (Option<PatternId>, usize) {
        if at == 0 && self.reader.text.bytes().starts_with(BYTE_ORDER_MARK) {
            return (None, BYTE_ORDER_MARK.len().min(end));
        }
        self.reader.skip(at).map_or((None, end), |(skip, last)| (Some(skip), last.min(end)))
    }
}
