//! The reserve of a text. Nothing waits in it: the lexer runs no action, so it reads again, and a
//! contextual terminal is matched as each repair would have it.
//!
//! So at each error some repair may open what runs to the end of the text. The memo makes that cheap
//! for a match, but not for a function, an error or many skips. Those draw on an allowance, and once
//! it is spent a search only glances ahead, and a lexer's error is no longer read in another way.

use super::lexer::Lexer;
use super::slice::Slice;
use super::stream::Stream;
use crate::error::{LexError, Stop};
use crate::source::reserve::Item;
use crate::source::{Ahead, Expects, Judge, Lexeme, Mark, Reserve, Source, Terminals, give};
use crate::span::Span;
use crate::tables::{PatternId, TerminalId};
use alloc::{boxed::Box, collections::BTreeMap, vec::Vec};
use core::ops::Range;

/// The allowance is so many times the text, which counts as at least [`SHORT_TEXT`] bytes.
const READINGS: usize = 32;
const SHORT_TEXT: usize = 4096;
/// A token that ends within so many bytes is read again more quickly than it is remembered.
const NEAR: usize = 64;

/// The item after some place, for a parser that gives these answers.
struct Look {
    answers: Vec<(TerminalId, bool)>,
    matched: TerminalId,
    span: Span,
    error: Option<LexError>,
    is_glance: bool,
}

pub struct Rereading<'s, X: ?Sized, L> {
    stream: Stream<'s, X, L>,
    /// A search comes by each place thousands of times, and long comments may follow it.
    looks: BTreeMap<usize, Vec<Look>>,
    /// The lexer's errors that begin before this have been handed out.
    reported: usize,
    /// In bytes.
    allowance: usize,
    /// The span of the last token that was refused.
    refused: Span,
}

impl<'s, X: Slice + ?Sized, L: Lexer> Rereading<'s, X, L> {
    pub(super) fn of(stream: Stream<'s, X, L>) -> Self {
        let allowance = stream.reader.text.bytes().len().max(SHORT_TEXT).saturating_mul(READINGS);
        Self { stream, looks: BTreeMap::new(), reported: 0, allowance, refused: Span::default() }
    }

    /// Where the next token can begin.
    pub fn position(&self) -> usize {
        self.stream.span.end
    }

    pub fn ahead(&mut self, mark: Mark, expects: Expects<'_>) -> Ahead {
        let (matched, span, _) = self.look(mark, expects, true);
        Ahead { matched, span, next: Mark::at(span.end - self.stream.span.end) }
    }

    /// The end of the lexer's errors that come in a row, if the text has the `first` of them.
    pub fn run_end(mut self, first: &Range<usize>, expects: Expects<'_>) -> Option<usize> {
        self.stream.reader.text.part(Span { start: first.start, end: first.end })?;
        let (start, mut end) = (self.position(), first.start);
        loop {
            match self.look(Mark::at(end.checked_sub(start)?), expects, false) {
                (_, span, Some(_)) if span.start == end && span.end > end => end = span.end,
                _ => return (end >= first.end).then_some(end),
            }
        }
    }

    fn look(
        &mut self,
        mark: Mark,
        expects: Expects<'_>,
        may_glance: bool,
    ) -> (TerminalId, Span, Option<LexError>) {
        let offset = mark.distance();
        let (here, unmatched) = (self.stream.span.end, self.stream.lexer.tables().unmatched());
        while self
            .looks
            .first_entry()
            .filter(|first| *first.key() < here)
            .map(|it| it.remove())
            .is_some()
        {}
        let looks = self.looks.get(&(here + offset)).map_or(&[][..], Vec::as_slice);
        let is_spent = L::IS_CONTEXTUAL && self.allowance == 0;
        let is_glance = is_spent && may_glance;
        let stands =
            |look: &Look| is_spent && look.error.is_some() && look.span.start < self.reported;
        let fits = |look: &Look| {
            (is_glance || !look.is_glance)
                && look.answers.iter().all(|&(asked, answer)| expects(asked) == answer)
        };
        let known = looks.iter().position(stands).or_else(|| looks.iter().position(fits));
        known.map(|at| (looks[at].matched, looks[at].span, looks[at].error)).unwrap_or_else(|| {
            let mut answers = Vec::<(_, _)>::new();
            let mut asking = |terminal| {
                let known = answers.iter().find(|answer| answer.0 == terminal).copied();
                let answer = known.unwrap_or_else(|| (terminal, expects(terminal)));
                answers.extend(known.is_none().then_some(answer));
                answer.1
            };
            let read = self.stream.with_reader(here, |reader| {
                reader.is_peeking = L::IS_CONTEXTUAL;
                let read = match is_glance {
                    true => Ok(reader.glance(here + offset, &mut asking)),
                    false => reader.token(here + offset, &mut asking),
                };
                reader.is_peeking = false;
                read
            });
            let (matched, span, error) = match read {
                Ok(piece) => (piece.matched, piece.span, None),
                Err((error, span)) => (unmatched, span, Some(*error)),
            };
            let is_plain =
                error.is_none() && !self.stream.lexer.lexicon().has_function(PatternId(matched.0));
            let searched = if is_plain { span.start } else { span.end } - (here + offset);
            if !is_plain
                || is_glance
                || matched == TerminalId::END
                || span.end > here + offset + NEAR
            {
                self.allowance = self.allowance.saturating_sub(searched);
                let look = Look { answers, matched, span, error, is_glance };
                self.looks.entry(here + offset).or_default().push(look);
            }
            (matched, span, error)
        })
    }

    fn next_item(&mut self, expects: Expects<'_>) -> Item<LexError> {
        let (matched, span, error) = self.look(Mark::NEXT, expects, false);
        let error = error.filter(|_| span.start >= self.reported).map(Box::new);
        // A repair may read the rest of the span in another way, and meet other errors in it.
        self.reported = if error.is_some() { span.start + 1 } else { self.reported };
        Item { matched, span, error }
    }

    pub fn spelling(&self, terminal: TerminalId) -> Option<&'static X> {
        let (lexicon, pattern) = (self.stream.lexer.lexicon(), PatternId(terminal.0));
        let all = lexicon.spellings.get(terminal.index())?;
        let is_whole = |text: &&[u8]| {
            let (opener, rest) = text.split_at(all[0].len());
            !lexicon.has_function(pattern)
                || X::of(opener)
                    .zip(X::of(rest))
                    .and_then(|it| (self.stream.reader.finish)(pattern, it.0, it.1))
                    == Some(rest.len())
        };
        all.iter().copied().find(is_whole).and_then(X::of)
    }
}

impl<'s, X: Slice + ?Sized, L: Lexer, T: Terminals<Token = &'s X, Location = usize>> Reserve<T>
    for Rereading<'s, X, L>
{
    type Source = Stream<'s, X, L>;
    const IS_TEXT: bool = true;

    fn new(stream: Self::Source, _: TerminalId) -> Self {
        Self::of(stream)
    }

    fn source(&mut self) -> &mut Self::Source {
        &mut self.stream
    }

    fn is_empty(&self) -> bool {
        true
    }

    fn keep(&mut self, _: TerminalId, _: Option<Box<LexError>>) -> usize {
        self.stream.span = Span::at(self.stream.before);
        self.stream.before
    }

    fn pull(
        &mut self,
        user: &T::User,
        judge: impl Judge,
        next: &mut Lexeme<T::Value>,
    ) -> Result<(), TerminalId> {
        let Err(stop) = Source::<T>::pull::<()>(&mut self.stream, user, judge, next) else {
            return Ok(());
        };
        self.refused = core::mem::replace(&mut self.stream.span, Span::at(self.stream.before));
        Err(if let Stop::Syntax(matched) = stop {
            matched
        } else {
            self.stream.lexer.tables().unmatched()
        })
    }

    fn complete(&mut self, user: &T::User, terminal: TerminalId, lexeme: &mut Lexeme<T::Value>) {
        Source::<T>::complete(&mut self.stream, user, terminal, lexeme);
    }

    fn take_refused(&mut self) -> (Option<&'s X>, Span) {
        self.stream.span = self.refused;
        (self.stream.token(self.refused), self.refused)
    }

    fn peek(&mut self, _: &T::User, mark: Mark, expects: Expects<'_>) -> Ahead {
        self.ahead(mark, expects)
    }

    fn front(&mut self, _: &T::User, expects: Expects<'_>) -> Item<LexError> {
        self.next_item(expects)
    }

    fn kept(&self, span: &Span) -> Option<T::Kept> {
        T::keep(&self.stream.token(*span)?)
    }

    fn touches(end: &usize, start: &usize) -> bool {
        end == start
    }

    fn remove(&mut self, _: &T::User, expects: Expects<'_>) -> Item<LexError> {
        let item = self.next_item(expects);
        self.stream.span = item.span;
        item
    }

    fn text<'t>(&self) -> &'t [u8]
    where
        Self: 't,
    {
        self.stream.reader.text.bytes()
    }

    fn can_insert(&self, terminal: TerminalId) -> bool {
        self.spelling(terminal).is_some()
    }

    fn spell(
        &self,
        user: &T::User,
        terminal: TerminalId,
    ) -> (Option<&'static str>, Option<T::Value>) {
        let (text, mut value) = (self.spelling(terminal), None);
        text.inspect(|&text| give::<T>(user, (terminal, text), &mut value));
        (text.and_then(|text| str::of(text.bytes())), value)
    }
}
