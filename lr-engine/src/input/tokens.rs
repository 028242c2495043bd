//! The user's iterator as a source.

use super::into_token::IntoToken;
use super::source::{Grammar, Lexeme, Likely, Source};
use crate::span::Span;
use crate::tables::TerminalId;
use alloc::boxed::Box;
use alloc::collections::VecDeque;
use core::cell::RefCell;

pub struct Tokens<'c, I, P> {
    items: I,
    /// Whether no value is taken from a token before it is shifted, as a tree needs.
    keeps_whole: bool,
    /// Where a syntax tree hears of the tokens that are skipped.
    skipped: Option<&'c SkippedTokens<P>>,
    /// Whether a skip is given like any other token.
    shows_skips: bool,
}

/// The matches of the skips of `tokens` that have been read, each with the place of its skip among those.
pub type SkippedTokens<P> = RefCell<VecDeque<(u32, Span<P>)>>;

impl<'c, I, P> Tokens<'c, I, P> {
    #[inline(always)]
    pub fn new(items: I) -> Self {
        Self { items, keeps_whole: false, skipped: None, shows_skips: false }
    }

    #[inline(always)]
    pub fn whole(items: I) -> Self {
        Self { items, keeps_whole: true, skipped: None, shows_skips: false }
    }

    #[inline(always)]
    pub fn showing_skips(self) -> Self {
        Self { shows_skips: true, ..self }
    }

    pub fn telling(self, skipped: &'c SkippedTokens<P>) -> Self {
        Self { skipped: Some(skipped), ..self }
    }
}

impl<G: Grammar, I: Iterator<Item: IntoToken<G::Token, G::Location>>> Source<G>
    for Tokens<'_, I, G::Location>
{
    type Error = <I::Item as IntoToken<G::Token, G::Location>>::Error;

    #[inline(always)]
    fn start(&self) -> G::Location {
        G::origin()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(
        &mut self,
        user: &G::User,
        _: Likely,
        mut takes: impl FnMut(TerminalId) -> bool,
        lexeme: &mut Lexeme<G>,
    ) -> Result<(), Box<Self::Error>> {
        let last_end = lexeme.span.end.clone();
        loop {
            lexeme.token = None;
            let end = lexeme.span.end.clone();
            let Some(item) = self.items.next() else {
                lexeme.matched = TerminalId::END;
                lexeme.span = Span::at(last_end);
                return Ok(());
            };
            let (token, span) = item.into_token(end);
            lexeme.span = span.into();
            match token {
                // There is nothing to drop, and so no code for it.
                Ok(token) => core::mem::forget(lexeme.token.replace(token)),
                Err(error) => {
                    lexeme.matched = G::tables(user).unmatched();
                    return Err(Box::new(error));
                }
            }
            self.refresh(user, &mut takes, lexeme);
            let Some(skip) = G::tables(user).skipped(lexeme.matched).filter(|_| !self.shows_skips)
            else {
                return Ok(());
            };
            if let Some(skipped) = self.skipped {
                skipped.borrow_mut().push_back((skip, lexeme.span.clone()));
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn refresh(
        &self,
        user: &G::User,
        mut takes: impl FnMut(TerminalId) -> bool,
        lexeme: &mut Lexeme<G>,
    ) {
        // A token stays whole if it is wrong, or is a soft keyword that can come in both ways.
        let counts_as = |matched| {
            // `takes` does not tell whether a known mistake has a use for one of the two.
            if G::tables(user).has_mistakes() && G::tables(user).fallback(matched).is_some() {
                return None;
            }
            let mut readings = G::tables(user).readings(matched);
            let first = readings.find(|&terminal| !self.keeps_whole && takes(terminal))?;
            (!readings.any(&mut takes)).then_some(first)
        };
        if lexeme.token.is_some() {
            G::classify(user, lexeme, counts_as);
        }
    }
}
