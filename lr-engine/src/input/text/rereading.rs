//! Reading a text for recovery, which comes by each place many times and does not stop at a fault.
//!
//! A contextual terminal is matched as each repair would have it. So at each error some repair may open
//! what runs to the end of the text. The reader's memo makes that cheap for a match, but not for a
//! function, an error or many skips. Those draw on an allowance. Once that is spent, a search only
//! glances ahead, and a lexer's error is no longer read in another way.

use super::faults::is_stray;
use super::reader::Reader;
use crate::error::LexError;
use crate::input::Piece;
use crate::input::layout::Line;
use crate::parser::Expects;
use crate::span::Span;
use crate::tables::{PatternId, TerminalId};
use alloc::{collections::BTreeMap, vec::Vec};

/// The allowance is so many times the text, which counts as at least [`SHORT_TEXT`] bytes.
const READINGS: usize = 32;
const SHORT_TEXT: usize = 4096;
/// A token that ends within so many bytes is read again more quickly than it is remembered.
const NEAR: usize = 64;
/// No more places are remembered.
const MAX_PLACES: usize = 4096;

/// What comes after some place.
#[derive(Clone, Copy)]
pub struct Look {
    pub piece: Piece,
    /// The lexer's first error in the piece, and where that ends.
    pub fault: Option<(LexError, usize)>,
    /// Whether the piece is an unfinished token that matches its terminal all the same.
    pub is_broken: bool,
    /// In a grammar with layout, what the gap before the piece holds.
    pub line: Line,
}

/// A look that holds for any parser which gives these answers on what it expects.
struct Known {
    look: Look,
    answers: Vec<(TerminalId, bool)>,
    is_glance: bool,
}

pub struct Rereading {
    places: BTreeMap<usize, Vec<Known>>,
    /// The faults that begin before this have been given out.
    reported: usize,
    /// In bytes.
    allowance: usize,
}

impl Rereading {
    pub fn new(length: usize) -> Self {
        let allowance = length.max(SHORT_TEXT).saturating_mul(READINGS);
        Self { places: BTreeMap::new(), reported: 0, allowance }
    }

    /// For the parse itself, which hears of each fault once.
    pub fn new_fault(&mut self, look: Look) -> Option<(LexError, usize)> {
        let fault = look.fault.filter(|_| look.piece.span.start >= self.reported)?;
        // A repair may read the rest of the span in another way, and meet other faults in it.
        self.reported = look.piece.span.start + 1;
        Some(fault)
    }

    /// The token after `at`. Only a search `may_glance`.
    pub fn look(
        &mut self,
        reader: &mut Reader<'_>,
        at: usize,
        expects: Expects<'_>,
        may_glance: bool,
    ) -> Look {
        let is_spent = reader.tables.is_contextual() && self.allowance == 0;
        let is_glance = is_spent && may_glance;
        let all = self.places.get(&at).map_or(&[][..], Vec::as_slice);
        let stands = |Known { look, .. }: &&Known| {
            is_spent && look.fault.is_some() && look.piece.span.start < self.reported
        };
        let fits = |known: &&Known| {
            (is_glance || !known.is_glance)
                && known.answers.iter().all(|&(asked, answer)| expects(asked) == answer)
        };
        if let Some(known) = all.iter().find(stands).or_else(|| all.iter().find(fits)) {
            return known.look;
        }

        let mut answers = Vec::<(TerminalId, bool)>::new();
        let asking = &mut |terminal| {
            let known = answers.iter().find(|answer| answer.0 == terminal).copied();
            let answer = known.unwrap_or_else(|| (terminal, expects(terminal)));
            answers.extend(known.is_none().then_some(answer));
            answer.1
        };
        reader.is_peeking = reader.tables.is_contextual();
        let look = match is_glance {
            true => {
                let piece = reader.glance(at, asking);
                reader.look_at(at, piece, None)
            }
            false => reader.past_faults(at, asking),
        };
        reader.is_peeking = false;

        let Piece { matched, span } = look.piece;
        let is_plain = look.fault.is_none() && !reader.lexicon.has_function(PatternId(matched.0));
        if !is_plain || is_glance || matched == TerminalId::END || span.end > at + NEAR {
            let searched = if is_plain { span.start } else { span.end } - at;
            self.allowance = self.allowance.saturating_sub(searched);
            if self.places.len() >= MAX_PLACES {
                self.places.pop_first();
            }
            self.places.entry(at).or_default().push(Known { look, answers, is_glance });
        }
        look
    }
}

impl Reader<'_> {
    /// As [`Self::token`], where a fault is a token too.
    pub fn past_faults(&mut self, at: usize, expects: Expects<'_>) -> Look {
        let (error, mut span) = match self.token(at, expects) {
            Ok(piece) => return self.look_at(at, piece, None),
            Err(fault) => fault,
        };
        let fault = Some((error, span.end));
        if let Some(matched) = self.broken_terminal(error, span) {
            return Look { is_broken: true, ..self.look_at(at, Piece { matched, span }, fault) };
        }
        while let Err((error, next)) = self.token(span.end, expects)
            && next.start == span.end
            && self.broken_terminal(error, next).is_none()
        {
            span.end = next.end;
        }
        self.look_at(at, Piece { matched: self.tables.unmatched(), span }, fault)
    }

    fn look_at(&mut self, at: usize, piece: Piece, fault: Option<(LexError, usize)>) -> Look {
        let gap = Span { start: at, end: piece.span.start };
        let line = if self.tables.layout.is_used() { self.line(gap) } else { Line::default() };
        Look { piece, fault, is_broken: false, line }
    }

    /// The terminal that was plainly meant by the text at `span`, where a repair may take it for that.
    fn broken_terminal(&self, error: LexError, span: Span) -> Option<TerminalId> {
        let terminal = match error {
            LexError::Unfinished { terminal, .. } if !is_stray(&self.text[span.range()]) => {
                terminal?.id()
            }
            LexError::Touching { terminal, .. } => terminal?.id(),
            _ => return None,
        };
        let repairs = self.tables.repair && !self.tables.catches_first();
        // After a repair the same text may be other tokens, which is likelier than that all the rest is one.
        let is_doubtful =
            self.lexicon.is_contextual(PatternId(terminal.0)) && span.end == self.text.len();
        (repairs && !is_doubtful).then_some(terminal)
    }
}
