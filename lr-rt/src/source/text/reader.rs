//! Reading one piece of a text from the tables. All the rules of matching are here.

use super::lexer::Piece;
use super::memo::{Match, Memo};
use super::slice::{Slice, first_character};
use crate::error::{LexError, Terminal};
use crate::source::reserve::Expects;
use crate::span::Span;
use crate::tables::{Finish, Lexicon, PatternId, Row, Tables, TerminalId};
use alloc::boxed::Box;

/// A glance looks at no more pieces than this. Beside a contextual text, each blank is one.
const MAX_GLANCED: usize = 256;

/// An error has the span of all that is lost to it.
pub type Read = Result<Piece, (Box<LexError>, Span)>;

pub struct Reader<'r, X: ?Sized> {
    pub tables: &'static Tables,
    pub lexicon: &'static Lexicon,
    pub text: &'r X,
    pub finish: Finish<X>,
    pub memo: Memo,
    /// Whether it only looks ahead, and so may come by the same place again.
    pub is_peeking: bool,
}

impl<X: Slice + ?Sized> Reader<'_, X> {
    /// The next token after `end`, which is that of the last.
    pub fn token(&mut self, end: usize, expects: Expects<'_>) -> Read {
        let mut at = end;
        while at < self.text.bytes().len() {
            let piece =
                self.contested(at, expects).unwrap_or_else(|| self.ordinary(at, expects))?;
            if piece.matched != Piece::SKIPPED {
                return Ok(piece);
            }
            at = piece.span.end;
        }
        Ok(Piece::new(TerminalId::END, end, end))
    }

    /// As [`Self::token`], by the memo alone. What needs more is one character that matches nothing.
    pub fn glance(&mut self, end: usize, expects: Expects<'_>) -> Piece {
        let (bytes, mut at) = (self.text.bytes(), end);
        for _ in 0..MAX_GLANCED {
            let found = self.contest(at, expects).or_else(|| self.longest(at, Row::ORDINARY));
            let plain = found.filter(|found| !self.lexicon.has_function(found.0));
            match plain.and_then(|found| self.finished(at, found).ok()) {
                Some(Piece { matched: Piece::SKIPPED, span }) => at = span.end,
                Some(piece) => return piece,
                None => break,
            }
        }
        match &bytes[at..] {
            [] => Piece::new(TerminalId::END, end, end),
            rest => Piece::new(self.tables.unmatched(), at, at + width(rest)),
        }
    }

    pub fn contested(&mut self, at: usize, expects: Expects<'_>) -> Option<Read> {
        self.contest(at, expects).map(|found| self.finished(at, found))
    }

    /// If an expected contextual terminal matches at `at`, the longest match of any expected one.
    fn contest(&mut self, at: usize, expects: Expects<'_>) -> Option<Match> {
        let (lexicon, mut best) = (self.lexicon, None);
        for (pattern, row) in lexicon.rivals(*self.text.bytes().get(at)?) {
            if best.is_none() && !lexicon.is_contextual(pattern) {
                break;
            } else if expects(TerminalId(pattern.0)) {
                let strength = |&(pattern, end): &Match| (end, u32::MAX - lexicon.place(pattern));
                best = best.into_iter().chain(self.longest(at, row)).max_by_key(strength);
            }
        }
        best
    }

    /// The longest match at `at` that is not contextual.
    pub fn ordinary(&mut self, at: usize, expects: Expects<'_>) -> Read {
        match self.longest(at, Row::ORDINARY) {
            Some(found) => self.finished(at, found),
            None => Err(self.failure(at, expects)),
        }
    }

    fn longest(&mut self, at: usize, row: Row) -> Option<Match> {
        self.memo.longest(self.lexicon, self.text.bytes(), (at, row), self.is_peeking)
    }

    fn finished(&self, start: usize, (pattern, mut end): Match) -> Read {
        if self.lexicon.has_function(pattern) {
            let (length, what) = (self.text.bytes().len(), self.mention(pattern));
            let part = |start, end| self.text.part(Span { start, end });
            let [opener, rest] =
                [part(start, end), part(end, length)].map(|it| it.unwrap_or(X::EMPTY));
            // The rest of the text is lost with it, or each further opener would search that again.
            let lost = |error| (Box::new(error), Span { start, end: length });
            let given = (self.finish)(pattern, opener, rest)
                .ok_or_else(|| lost(self.unfinished(pattern, None, false)))?;
            rest.part(Span { start: 0, end: given })
                .ok_or_else(|| lost(LexError::WrongLength { what, given }))?;
            end += given;
        }
        let matched = if self.is_skipped(pattern) { Piece::SKIPPED } else { TerminalId(pattern.0) };
        Ok(Piece::new(matched, start, end))
    }

    pub fn is_skipped(&self, pattern: PatternId) -> bool {
        pattern.0 > self.tables.unmatched().0
    }

    /// The skip that wins at `at`, if one does.
    pub fn skip(&mut self, at: usize) -> Option<Match> {
        let found = self.longest(at, Row::ORDINARY).filter(|found| self.is_skipped(found.0))?;
        Some((found.0, self.finished(at, found).ok()?.span.end))
    }

    fn mention(&self, pattern: PatternId) -> &'static str {
        match pattern.0.checked_sub(self.tables.unmatched().0 + 1) {
            Some(skip) => self.lexicon.skips[skip as usize],
            None => self.tables.mention(TerminalId(pattern.0)),
        }
    }

    fn unfinished(&self, pattern: PatternId, found: Option<char>, is_escape: bool) -> LexError {
        let terminal = Terminal::new(self.tables, TerminalId(pattern.0));
        let what = self.mention(pattern);
        let noun = self.tables.hints.noun(TerminalId(pattern.0)).unwrap_or(what);
        LexError::Unfinished { terminal, what, noun, found, is_escape }
    }

    /// Why nothing matches at `start`.
    #[cold]
    fn failure(&self, start: usize, expects: Expects<'_>) -> (Box<LexError>, Span) {
        let (lexicon, bytes) = (self.lexicon, self.text.bytes());
        let contextual = lexicon.rivals(bytes[start]).take_while(|it| lexicon.is_contextual(it.0));
        let rows = contextual.filter(|it| expects(TerminalId(it.0.0))).map(|it| it.1);
        let runs = rows.chain([Row::ORDINARY]).map(|row| self.run(start, row));
        let Some(run) = runs.max_by_key(|run| run.end).filter(|run| run.end > start) else {
            let error = first_character(&bytes[start..])
                .map_or(LexError::StrayByte(bytes[start]), LexError::Stray);
            return (Box::new(error), Span { start, end: start + width(&bytes[start..]) });
        };
        let found = (run.end < bytes.len())
            .then(|| first_character(&bytes[run.end..]).unwrap_or('\u{fffd}'));
        (
            Box::new(self.unfinished(lexicon.aim(run.row), found, bytes[run.end - 1] == b'\\')),
            Span { start, end: self.give_up(run) },
        )
    }

    /// Runs over whole characters for as long as it can.
    fn run(&self, end: usize, row: Row) -> Run {
        let (lexicon, bytes) = (self.lexicon, self.text.bytes());
        let mut run = Run { end, row, inside: None };
        loop {
            run.inside =
                Some(run.row).filter(|&row| lexicon.step(row, b' ') == Some(row)).or(run.inside);
            let rest = &bytes[run.end..];
            let character = rest.get(..width(rest)).filter(|_| lexicon.winner(run.row).is_none());
            let next = character
                .and_then(|it| it.iter().try_fold(run.row, |row, &byte| lexicon.step(row, byte)));
            let Some(row) = next else { return run };
            (run.end, run.row) = (run.end + width(rest), row);
        }
    }

    /// Where a token ends that `run` could not finish. After a wrong escape a string still goes on to
    /// its quote, on that line, so that the rest of it is not taken for code.
    fn give_up(&self, mut run: Run) -> usize {
        while let (Some(row), None) = (run.inside, self.lexicon.winner(run.row))
            && let rest @ [first, ..] = &self.text.bytes()[run.end..]
            && !b"\r\n".contains(first)
        {
            run = self.run(run.end + width(rest), row);
        }
        run.end
    }
}

#[derive(Clone, Copy)]
struct Run {
    end: usize,
    row: Row,
    /// The last state that any number of blanks leave as it is: that within a string or a comment.
    inside: Option<Row>,
}

/// Of the first character, or else of one byte.
fn width(bytes: &[u8]) -> usize {
    first_character(bytes).map_or(1, char::len_utf8)
}
