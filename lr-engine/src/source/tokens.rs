//! The user's iterator as a source.

use super::Source;
use super::into_token::IntoToken;
use super::judge::Judge;
use super::terminals::{LexemeOf, Receiver, Taker, Terminals, give};
use crate::error::Stop;
use crate::span::Span;
use crate::tables::TerminalId;
use alloc::boxed::Box;
use core::mem::replace;

/// An iterator that a parser of `T` tokens can read.
pub trait Items<T, P>: Iterator<Item: IntoToken<T, P, Error = Self::Error>> {
    type Error;
}

impl<T, P, I: Iterator<Item: IntoToken<T, P>>> Items<T, P> for I {
    type Error = <I::Item as IntoToken<T, P>>::Error;
}

pub struct Tokens<T: Terminals, I: Iterator> {
    items: I,
    /// Whether the input ends when the items do.
    is_all: bool,
    pub span: Span<T::Location>,
    /// The end of the item before the last.
    pub(super) before: T::Location,
    /// What `before` and the span's start were for that one. Only recovery reads them.
    pub(super) earlier: (T::Location, T::Location),
    /// The last token, if it was refused or its value is deferred; or else its item, if that lends it.
    token: Option<T::Token>,
    held: Option<I::Item>,
    /// As that of a [`Taker`].
    zero: u32,
}

impl<T: Terminals, I: Items<T::Token, T::Location>> Tokens<T, I> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(items: I) -> Self {
        Self { zero: core::hint::black_box(0), ..Self::after(T::origin(), items, true) }
    }

    /// Some of an input, from `end` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn after(end: T::Location, items: I, is_all: bool) -> Self {
        Self {
            items,
            is_all,
            span: Span::at(end.clone()),
            before: end.clone(),
            earlier: (end.clone(), end),
            token: None,
            held: None,
            zero: 0,
        }
    }

    /// Leaves the span empty, after the last item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&mut self) {
        let (end, start) = (&self.span.end, &mut self.span.start);
        self.earlier = (replace(&mut self.before, end.clone()), replace(start, end.clone()));
    }

    /// Keeps the next item as it is, and says what its token matches. Taken apart, it would be copied in
    /// pieces that the processor is slow to read back.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn hold(&mut self, user: &T::User) -> Option<TerminalId> {
        match <I::Item as IntoToken<T::Token, T::Location>>::LENDS {
            true => self.held = None,
            false => self.token = None,
        }
        self.step();
        // There is nothing to drop, and so no code for it.
        core::mem::forget(replace(&mut self.held, self.items.next()));
        let (token, span) = self.held.as_ref()?.lend(&self.before)?;
        self.span = Span { start: span.start, end: span.end };
        Some(TerminalId(T::matched(user, token).0 ^ self.zero))
    }

    /// The same, where there is no item or that has lent no token.
    #[inline]
    fn open_held<A>(&mut self, user: &T::User) -> Result<TerminalId, Stop<I::Error, A>> {
        let Some(item) = self.held.take() else {
            return if self.is_all { Ok(TerminalId::END) } else { Err(Stop::Dry) };
        };
        let (token, span) = item.into_token(self.before.clone());
        self.span = Span { start: span.start, end: span.end };
        let token = token.map_err(|error| Stop::Lexer(Box::new(error)))?;
        Ok(T::matched(user, self.token.insert(token)))
    }

    /// Takes out the last token, if that is still here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn release(&mut self) -> Option<T::Token> {
        if T::DEFERS && <I::Item as IntoToken<T::Token, T::Location>>::LENDS {
            self.held.take()?.into_token(self.before.clone()).0.ok()
        } else {
            self.token.take()
        }
    }

    /// The next token, not yet classified.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn scan(&mut self) -> Result<Option<T::Token>, I::Error> {
        self.step();
        let Some(item) = self.items.next() else { return Ok(None) };
        // Keeps the test for the end apart from classifying the token, which is then one look-up.
        core::hint::black_box(());
        let (token, span) = item.into_token(self.before.clone());
        self.span = Span { start: span.start, end: span.end };
        token.map(Some)
    }
}

impl<T: Terminals, I: Items<T::Token, T::Location>> Source<T> for Tokens<T, I> {
    type Error = I::Error;
    const REREADS: bool = T::DEFERS;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pull<A>(
        &mut self,
        user: &T::User,
        mut judge: impl Judge,
        next: &mut LexemeOf<T>,
    ) -> Result<(), Stop<Self::Error, A>> {
        if T::DEFERS {
            let matched =
                if let Some(matched) = self.hold(user) { matched } else { self.open_held(user)? };
            let terminal = judge.counts_as(matched).ok_or(Stop::Syntax(matched))?;
            (next.terminal, next.span, next.is_inserted) = (terminal, self.span.clone(), false);
            return Ok(());
        }
        let token = self.scan().map_err(|error| Stop::Lexer(Box::new(error)))?;
        if token.is_none() && !self.is_all {
            return Err(Stop::Dry);
        }
        // The optimiser would otherwise carry the last value along, in case this token has none.
        (&mut next.value).receive(None);
        let mut taker = Taker::new(judge, &mut next.value);
        taker.zero = self.zero;
        match taker.take::<T>(user, token) {
            Ok(terminal) => {
                (next.terminal, next.span, next.is_inserted) = (terminal, self.span.clone(), false);
                Ok(())
            }
            Err((matched, token)) => {
                self.token = token;
                Err(Stop::Syntax(matched))
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn complete(&mut self, user: &T::User, _: TerminalId, lexeme: &mut LexemeOf<T>) {
        if T::DEFERS
            && let Some(token) = self.release()
        {
            give::<T>(user, (TerminalId::END, token), &mut lexeme.value);
        }
    }

    #[inline(always)]
    fn span(&self) -> Span<T::Location> {
        self.span.clone()
    }

    #[inline(always)]
    fn before(&self) -> T::Location {
        self.before.clone()
    }

    #[inline(always)]
    fn take_token(&mut self) -> Option<T::Token> {
        self.release()
    }
}
