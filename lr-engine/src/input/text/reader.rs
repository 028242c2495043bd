//! Reading one piece of a text from the tables. All the rules of matching are here.

use super::faults::Faults;

use super::memo::{Match, Memo, SPACING};
use super::slice::{Contents, width};
use crate::error::LexError;
use crate::input::Piece;
use crate::parser::Expects;
use crate::span::Span;
use crate::tables::{
    DfaState, Empty, Lexicon, PatternId, PatternTrait, Start, Tables, TerminalId, unreachable,
};

/// A glance looks at no more pieces than this. Beside a contextual text, each blank is one.
const MAX_GLANCED: usize = 256;

/// An error has the span of all that is lost to it.
pub type Read = Result<Piece, (LexError, Span)>;

/// How much of the gap that is being read has been searched for a line end.
#[derive(Clone, Copy, Default)]
pub struct Searched {
    pub span: Span,
    pub has_line_end: bool,
}

pub struct Reader<'r> {
    pub tables: &'static Tables,
    pub lexicon: &'static Lexicon,
    pub text: &'r [u8],
    pub contents: Contents<'r>,
    pub memo: Memo,
    /// Whether it only looks ahead, and so may come by the same place again.
    pub is_peeking: bool,
    /// Whether the text is a piece of another, with more of its first line before it.
    pub starts_within_line: bool,
    /// The gap that the piece being read lies in, or ends.
    pub searched: Searched,
}

impl<'r> Reader<'r> {
    #[inline]
    pub fn new(tables: &'static Tables, contents: Contents<'r>) -> Self {
        let lexicon = tables.lexicon.unwrap_or_else(|| unreachable());
        let text = contents.bytes();
        Self {
            tables,
            lexicon,
            text,
            contents,
            memo: Memo::default(),
            is_peeking: false,
            starts_within_line: false,
            searched: Searched::default(),
        }
    }

    /// Says that the last token has ended at `end`.
    #[inline(always)]
    pub fn begin_gap(&mut self, end: usize) {
        self.searched = Searched { span: Span::at(end), has_line_end: false };
    }

    /// The next token after `end`, which is that of the last.
    pub fn token(&mut self, end: usize, expects: Expects<'_>) -> Read {
        self.begin_gap(end);
        let mut piece = self.piece(end, expects)?;
        while self.tables.is_skip(piece.matched.into()) {
            piece = self.piece(piece.span.end, expects)?;
        }
        Ok(piece)
    }

    /// The token or the skip at `at`, in the gap that has been begun. The end of input lies at the start of that.
    pub fn piece(&mut self, at: usize, expects: Expects<'_>) -> Read {
        if at >= self.text.len() {
            return Ok(Piece {
                matched: TerminalId::END,
                span: Span::at(self.searched.span.start),
            });
        }
        match self.contest(at, expects) {
            Some(found) => self.finished(at, found),
            None => self.ordinary(at, expects),
        }
    }

    /// As [`Self::token`], by the memo alone. What needs more is one character that matches nothing.
    pub fn glance(&mut self, end: usize, expects: Expects<'_>) -> Piece {
        let bytes = self.text;
        self.begin_gap(end);
        let mut at = end;
        for _ in 0..MAX_GLANCED {
            let found =
                self.contest(at, expects).or_else(|| self.longest_ordinary(at, expects).ok());
            match found.filter(|found| !self.lexicon.has_function(found.0)) {
                Some((skip, end)) if self.tables.is_skip(skip) => {
                    at = self.interruption(skip, Span { start: at, end }, expects).unwrap_or(end);
                }
                Some((pattern, end)) => return Piece::new(TerminalId(pattern.0), at, end),
                None => break,
            }
        }
        match &bytes[at..] {
            [] => Piece::new(TerminalId::END, end, end),
            rest => Piece::new(self.tables.unmatched(), at, at + width(rest)),
        }
    }

    /// If an expected contextual terminal matches at `at`, the longest match of any expected one.
    fn contest(&mut self, at: usize, expects: Expects<'_>) -> Option<Match> {
        let lexicon = self.lexicon;
        let mut best = None;
        for (pattern, state) in lexicon.rivals(*self.text.get(at)?) {
            if best.is_none() && !lexicon.is_contextual(pattern) {
                break;
            } else if self.can_come(pattern, at, expects) {
                let strength = |&(pattern, end): &Match| (end, u32::MAX - lexicon.place(pattern));
                let found = self.longest(at, state);
                let own = found.filter(|found| found.0 == pattern);
                if let (Some((_, end)), None) = (found, own) {
                    self.note_unused(state, at, Span { start: at, end });
                }
                best = best.into_iter().chain(own).max_by_key(strength);
            }
        }
        best
    }

    /// Whether a token of `pattern` is expected, and may stand at `at`.
    fn can_come(&mut self, pattern: PatternId, at: usize, expects: Expects<'_>) -> bool {
        let layout = &self.tables.layout;
        let mut terminal = TerminalId(pattern.0);
        if layout.has_variants() {
            terminal = layout.variant(terminal, self.gap_to(at));
        }
        expects(terminal)
            && (!self.lexicon.has(pattern, PatternTrait::LineStart) || self.is_line_start(at))
            && !self.is_in_margin(at)
    }

    /// The longest match at `at` that is not contextual, or else the start from which there is none.
    fn longest_ordinary(&mut self, at: usize, expects: Expects<'_>) -> Result<Match, DfaState> {
        let lexicon = self.lexicon;
        let of_line = lexicon.start(Start::OfLine).filter(|_| self.is_line_start(at));
        let mut start = of_line.unwrap_or(DfaState::ORDINARY);
        let mut found = self.longest(at, start);
        if found.is_none_or(|(pattern, _)| self.tables.is_skip(pattern))
            && let Some(bare) =
                lexicon.start(of_line.map_or(Start::WithoutSkips, |_| Start::OfLineWithoutSkips))
            && lexicon
                .verbatims
                .iter()
                .any(|verbatim| self.can_come(PatternId(verbatim), at, expects))
        {
            let token = self.longest(at, bare);
            if token.is_some() || found.is_none() || !self.gives_line_end(at, expects) {
                start = bare;
                found = token;
            }
        }
        found.ok_or(start)
    }

    /// Whether a gap that goes on at `at` gives a `@line_end`, for which `expects` must answer as
    /// [`in_gap`](crate::input::layout::in_gap) does. That is looked at once, where the gap begins.
    fn gives_line_end(&mut self, at: usize, expects: Expects<'_>) -> bool {
        self.tables.layout.terminal(Empty::LineEnd).is_some_and(expects)
            && (at > self.searched.span.start || self.skips_to_line_end(at))
    }

    /// The piece at `at`, where no contextual terminal matches.
    fn ordinary(&mut self, at: usize, expects: Expects<'_>) -> Read {
        let found = self.longest_ordinary(at, expects);
        let (pattern, end) = found.map_err(|start| self.faults().no_match(at, start, expects))?;
        match self.interruption(pattern, Span { start: at, end }, expects) {
            Some(end) => Ok(Piece::new(TerminalId(pattern.0), at, end)),
            None if self.lexicon.has_function(pattern) && self.tables.is_skip(pattern) => {
                let piece = self.finished(at, (pattern, end))?;
                let end = self.last_line_end(piece.span, expects).unwrap_or(piece.span.end);
                Ok(Piece::new(piece.matched, at, end))
            }
            None => self.finished(at, (pattern, end)),
        }
    }

    /// Where an expected contextual terminal begins in a line end with which a function has ended a
    /// comment. A continuation hides that.
    fn last_line_end(&mut self, comment: Span, expects: Expects<'_>) -> Option<usize> {
        let text = &self.text[comment.range()];
        let length = match text {
            [b'\\', ..] | [b'.', b'.', b'.', ..] => 0,
            [_, .., b'\r', b'\n'] => 2,
            [_, .., b'\n'] => 1,
            _ => 0,
        };
        (comment.end - length..comment.end).find(|&at| self.contest(at, expects).is_some())
    }

    /// Where an expected contextual terminal begins within the match of a skip, outside its comments.
    fn interruption(&mut self, skip: PatternId, span: Span, expects: Expects<'_>) -> Option<usize> {
        let comments = self.lexicon.comments(skip)?;
        let bytes = self.text;
        let mut at = span.start;
        loop {
            let begins_comment = self.lexicon.step(comments, bytes[at]).is_some();
            let comment = begins_comment.then(|| self.longest(at, comments)).flatten();
            at = comment.map_or(at + 1, |(_, end)| end);
            if at >= span.end {
                return None;
            } else if self.lexicon.is_contested(bytes[at]) && self.contest(at, expects).is_some() {
                self.note_unused(DfaState::ORDINARY, span.start, Span { start: at, end: span.end });
                return Some(at);
            }
        }
    }

    /// The run from `state` at `start` has matched an `unused` part, which later runs will cover again.
    /// With a note of it, a million line ends with blanks between them take linear time.
    fn note_unused(&mut self, state: DfaState, start: usize, unused: Span) {
        if unused.end > unused.start + SPACING {
            self.memo.longest(self.lexicon, self.text, (start, state), true);
        }
    }

    pub fn faults(&self) -> Faults<'_> {
        Faults { tables: self.tables, lexicon: self.lexicon, text: self.text }
    }

    fn longest(&mut self, at: usize, state: DfaState) -> Option<Match> {
        self.memo.longest(self.lexicon, self.text, (at, state), self.is_peeking)
    }

    fn finished(&self, start: usize, (pattern, mut end): Match) -> Read {
        if self.lexicon.has_function(pattern) {
            let length = self.text.len();
            // The rest of the text is lost with it, or each further opener would search that again.
            let lost = Span { start, end: length };
            let Some(given) = self.contents.finish(pattern, Span { start, end }) else {
                return Err((self.faults().unfinished(pattern, lost), lost));
            };
            if !self.contents.is_boundary(end.saturating_add(given)) {
                let what = self.faults().mention(pattern);
                return Err((LexError::WrongLength { what, given }, lost));
            }
            end += given;
        }
        Ok(Piece::new(TerminalId(pattern.0), start, end))
    }

    /// The skip that wins at the start of a `gap` between two tokens, if one does, and its end there.
    pub fn skip(&mut self, gap: Span, is_line_start: bool) -> Option<Match> {
        let start = self
            .lexicon
            .start(Start::OfLine)
            .filter(|_| is_line_start)
            .unwrap_or(DfaState::ORDINARY);
        let (skip, end) = self.longest(gap.start, start)?;
        if !self.tables.is_skip(skip) {
            return None;
        } else if end > gap.end {
            self.note_unused(start, gap.start, Span { start: gap.end, end });
            return Some((skip, gap.end));
        }
        Some((skip, self.finished(gap.start, (skip, end)).ok()?.span.end.min(gap.end)))
    }
}
