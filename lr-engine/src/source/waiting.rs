//! The reserve of an iterator: the tokens that recovery has looked at, and then the rest.
//!
//! They wait whole. Actions may yet change what one matches, so a look at it is only a forecast.

use super::into_token::IntoToken;
use super::judge::Judge;
use super::reserve::{Ahead, Expects, Item, Mark, Reserve};
use super::terminals::{LexemeOf, Taker, Terminals, peek};
use super::tokens::{Items, Tokens};
use super::{Input, Recoverable};
use crate::span::Span;
use crate::tables::{TerminalId, unreachable};
use alloc::{boxed::Box, collections::VecDeque};

impl<T: Terminals, I: Iterator<Item: IntoToken<T::Token, T::Location>>> Input<T> for I {
    type Error = <I::Item as IntoToken<T::Token, T::Location>>::Error;
    type Source = Tokens<T, I>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn open(self) -> Tokens<T, I> {
        Tokens::new(self)
    }

    fn least_length(&self) -> usize {
        self.size_hint().0
    }
}

impl<T: Terminals, I: Iterator<Item: IntoToken<T::Token, T::Location>>> Recoverable<T> for I {
    type Reserve = Waiting<T, I>;
}

/// There is no token for a lexer's error, at the end of input, or for one that has been unread.
type Entry<T, L> = (Option<<T as Terminals>::Token>, Item<L, <T as Terminals>::Location>);

pub struct Waiting<T: Terminals, I: Items<T::Token, T::Location>> {
    tokens: Tokens<T, I>,
    entries: VecDeque<Entry<T, I::Error>>,
    unmatched: TerminalId,
    /// The span of the last item that was taken, and the end of the one before.
    last: (Span<T::Location>, T::Location),
}

impl<T: Terminals, I: Items<T::Token, T::Location>> Waiting<T, I> {
    fn scan(&mut self) -> Entry<T, I::Error> {
        let (token, error, matched) = match self.tokens.scan() {
            Ok(None) => (None, None, TerminalId::END),
            Ok(token) => (token, None, self.unmatched),
            Err(error) => (None, Some(Box::new(error)), self.unmatched),
        };
        (token, Item { matched, span: self.tokens.span.clone(), error })
    }

    fn pass(&mut self, span: Span<T::Location>) {
        self.last.1 = core::mem::replace(&mut self.last.0, span).end;
    }

    fn item(&mut self, user: &T::User, index: usize) -> &mut Item<I::Error, T::Location> {
        while index >= self.entries.len()
            && self.entries.back().is_none_or(|last| last.1.matched != TerminalId::END)
        {
            let (mut token, mut item) = self.scan();
            if let Some(whole) = token.take().map(|token| peek::<T>(user, token, TerminalId::END)) {
                (item.matched, token) = (whole.0, Some(whole.1));
            }
            self.entries.push_back((token, item));
        }
        let index = index.min(self.entries.len() - 1);
        &mut self.entries[index].1
    }
}

impl<T: Terminals, I: Items<T::Token, T::Location>> Reserve<T> for Waiting<T, I> {
    type Source = Tokens<T, I>;

    fn new(tokens: Tokens<T, I>, unmatched: TerminalId) -> Self {
        let last = (Span::at(T::origin()), T::origin());
        Self { tokens, entries: VecDeque::new(), unmatched, last }
    }

    fn source(&mut self) -> &mut Tokens<T, I> {
        &mut self.tokens
    }

    fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    fn keep(&mut self, matched: TerminalId, error: Option<Box<I::Error>>) -> T::Location {
        let (token, span) = (self.tokens.release(), self.tokens.span.clone());
        self.entries.push_back((token, Item { matched, span, error }));
        let (before, start) = self.tokens.earlier.clone();
        self.last = (Span { start, end: self.tokens.before.clone() }, before);
        self.tokens.before.clone()
    }

    fn pull(
        &mut self,
        user: &T::User,
        mut judge: impl Judge,
        next: &mut LexemeOf<T>,
    ) -> Result<(), TerminalId> {
        let (mut token, mut item) = self.entries.pop_front().unwrap_or_else(|| self.scan());
        if token.is_some() || item.matched != self.unmatched {
            let taken = match token {
                None => judge.counts_as(item.matched).ok_or((item.matched, None)),
                _ => Taker::new(judge, &mut next.value).take::<T>(user, token),
            };
            match taken {
                Ok(terminal) => {
                    (next.terminal, next.span, next.is_inserted) =
                        (terminal, item.span.clone(), false);
                    self.pass(item.span);
                    return Ok(());
                }
                Err(refused) => (item.matched, token) = refused,
            }
        }
        let matched = item.matched;
        self.entries.push_front((token, item));
        Err(matched)
    }

    fn take_refused(&mut self) -> (Option<T::Token>, Span<T::Location>) {
        let (token, item) = self.entries.pop_front().unwrap_or_else(|| unreachable());
        self.pass(item.span.clone());
        (token, item.span)
    }

    fn peek(&mut self, user: &T::User, mark: Mark, _: Expects<'_>) -> Ahead {
        let matched = self.item(user, mark.distance()).matched;
        Ahead { matched, span: Span::default(), next: Mark::at(mark.distance() + 1) }
    }

    fn unread(&mut self, matched: TerminalId) -> T::Location {
        let (span, before) = self.last.clone();
        self.entries.push_front((None, Item { matched, span, error: None }));
        self.last = (Span::at(before.clone()), before.clone());
        before
    }

    fn unread_end(&mut self, span: Span<T::Location>) {
        self.entries.push_front((None, Item { matched: TerminalId::END, span, error: None }));
    }

    fn front(&mut self, user: &T::User, _: Expects<'_>) -> Item<I::Error, T::Location> {
        let item = self.item(user, 0);
        Item { error: item.error.take(), span: item.span.clone(), ..*item }
    }

    fn kept(&self, _: &Span<T::Location>) -> Option<T::Kept> {
        T::keep(self.entries.front()?.0.as_ref()?)
    }

    fn remove(&mut self, user: &T::User, _: Expects<'_>) -> Item<I::Error, T::Location> {
        let span = self.item(user, 0).span.clone();
        self.pass(span);
        self.entries.pop_front().unwrap_or_else(|| unreachable()).1
    }
}
