//! The reserve of a text. Nothing waits in it: the lexer runs no action, so it reads again, and a
//! contextual terminal is matched as each repair would have it.

use super::lexicon::{Lexer, PatternId};
use super::slice::Slice;
use super::stream::Stream;
use crate::error::{LexError, Stop};
use crate::source::reserve::Item;
use crate::source::{Expects, Judge, Lexeme, Mark, Reserve, Source, Terminals, give};
use crate::span::Span;
use crate::tables::TerminalId;
use alloc::{boxed::Box, collections::BTreeMap, vec::Vec};

/// The item after some place, for a parser that gives these answers.
struct Look {
    answers: Vec<(TerminalId, bool)>,
    matched: TerminalId,
    span: Span,
    error: Option<LexError>,
}

pub struct Rereading<'s, X: ?Sized, L> {
    stream: Stream<'s, X, L>,
    /// A search comes by each place thousands of times, and long comments may follow it.
    looks: BTreeMap<usize, Vec<Look>>,
    /// The lexer's errors that begin before this have been handed out.
    reported: usize,
}

impl<'s, X: Slice + ?Sized, L: Lexer> Rereading<'s, X, L> {
    fn look(&mut self, Mark(offset): Mark, expects: Expects<'_>) -> &Look {
        let (here, unmatched) = (self.stream.span.end, self.stream.lexer.tables().unmatched());
        while self
            .looks
            .first_entry()
            .filter(|first| *first.key() < here)
            .map(|it| it.remove())
            .is_some()
        {}
        let looks = self.looks.entry(here + offset).or_default();
        let fits =
            |look: &Look| look.answers.iter().all(|&(asked, answer)| expects(asked) == answer);
        let index = looks.iter().position(fits).unwrap_or_else(|| {
            let mut answers = Vec::<(_, _)>::new();
            let mut asking = |terminal| {
                let known = answers.iter().find(|answer| answer.0 == terminal).copied();
                let answer = known.unwrap_or_else(|| (terminal, expects(terminal)));
                answers.extend(known.is_none().then_some(answer));
                answer.1
            };
            let read = self.stream.with_reader(here, |reader| {
                reader.is_peeking = L::IS_CONTEXTUAL;
                let read = reader.token(here + offset, &mut asking);
                reader.is_peeking = false;
                read
            });
            looks.push(match read {
                Ok(piece) => {
                    Look { answers, matched: piece.matched, span: piece.span, error: None }
                }
                Err((error, span)) => {
                    Look { answers, matched: unmatched, span, error: Some(*error) }
                }
            });
            looks.len() - 1
        });
        &looks[index]
    }

    fn next_item(&mut self, expects: Expects<'_>) -> Item<LexError> {
        let &Look { matched, span, error, .. } = self.look(Mark::default(), expects);
        let error = error.filter(|_| span.start >= self.reported).map(Box::new);
        self.reported = if error.is_some() { span.end } else { self.reported };
        Item { matched, span, error }
    }

    fn spelling(&self, terminal: TerminalId) -> Option<&'static X> {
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

impl<'s, X: Slice + ?Sized, L: Lexer, T: Terminals<Token = &'s X>> Reserve<T>
    for Rereading<'s, X, L>
{
    type Source = Stream<'s, X, L>;

    fn new(stream: Self::Source, _: TerminalId) -> Self {
        Self { stream, looks: BTreeMap::new(), reported: 0 }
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
        self.stream.span = Span::at(self.stream.before);
        Err(if let Stop::Syntax(matched) = stop {
            matched
        } else {
            self.stream.lexer.tables().unmatched()
        })
    }

    fn complete(&self, user: &T::User, terminal: TerminalId, lexeme: &mut Lexeme<T::Value>) {
        Source::<T>::complete(&self.stream, user, terminal, lexeme);
    }

    fn peek(&mut self, _: &T::User, mark: Mark, expects: Expects<'_>) -> (TerminalId, Mark) {
        let &Look { matched, span, .. } = self.look(mark, expects);
        (matched, Mark(span.end - self.stream.span.end))
    }

    fn front(&mut self, _: &T::User, expects: Expects<'_>) -> Item<LexError> {
        self.next_item(expects)
    }

    fn remove(&mut self, _: &T::User, expects: Expects<'_>) -> Item<LexError> {
        let item = self.next_item(expects);
        self.stream.span = item.span;
        item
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
