//! The user's iterator as a source.

use super::Source;
use super::into_token::IntoToken;
use super::judge::Judge;
use super::terminals::{LexemeOf, Taker, Terminals};
use crate::error::Stop;
use crate::span::Span;
use alloc::boxed::Box;
use core::mem::replace;

/// An iterator that a parser of `T` tokens can read.
pub trait Items<T, P>: Iterator<Item: IntoToken<T, P, Error = Self::Error>> {
    type Error;
}

impl<T, P, I: Iterator<Item: IntoToken<T, P>>> Items<T, P> for I {
    type Error = <I::Item as IntoToken<T, P>>::Error;
}

pub struct Tokens<T: Terminals, I> {
    items: I,
    /// Whether the input ends when the items do.
    is_all: bool,
    pub span: Span<T::Location>,
    /// The end of the item before the last.
    pub(super) before: T::Location,
    /// What `before` and the span's start were for that one. Only recovery reads them.
    pub(super) earlier: (T::Location, T::Location),
    pub(super) refused: Option<T::Token>,
    /// For [`Taker`].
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
            refused: None,
            zero: 0,
        }
    }

    /// The next token, not yet classified.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn scan(&mut self) -> Result<Option<T::Token>, I::Error> {
        let (end, start) = (&self.span.end, &mut self.span.start);
        self.earlier = (replace(&mut self.before, end.clone()), replace(start, end.clone()));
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pull<A>(
        &mut self,
        user: &T::User,
        judge: impl Judge,
        next: &mut LexemeOf<T>,
    ) -> Result<(), Stop<Self::Error, A>> {
        let token = self.scan().map_err(|error| Stop::Lexer(Box::new(error)))?;
        if token.is_none() && !self.is_all {
            return Err(Stop::Dry);
        }
        let mut taker = Taker::new(judge, &mut next.value);
        taker.zero = self.zero;
        match taker.take::<T>(user, token) {
            Ok(terminal) => {
                (next.terminal, next.span, next.is_inserted) = (terminal, self.span.clone(), false);
                Ok(())
            }
            Err((matched, token)) => {
                self.refused = token;
                Err(Stop::Syntax(matched))
            }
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
    fn refused(&mut self) -> Option<T::Token> {
        self.refused.take()
    }
}
