//! The lookahead buffer: a source whose tokens can be looked at and edited before they are pulled.
//!
//! They wait whole. Actions may yet change what one matches, so a look at it is only a forecast.

use super::Source;
use super::terminals::{Judge, Lexeme, Taker, Terminals, peek};
use super::tokens::{Items, Tokens};
use crate::error::Stop;
use crate::span::Span;
use crate::tables::{TerminalId, unreachable};
use alloc::{boxed::Box, collections::VecDeque};

pub struct Waiting<T, L> {
    /// There is none for a lexer's error, or at the end of input.
    token: Option<T>,
    pub error: Option<Box<L>>,
    pub matched: TerminalId,
    pub span: Span,
}

pub struct Buffer<T: Terminals, I: Items<T::Token>> {
    pub tokens: Tokens<T, I>,
    items: VecDeque<Waiting<T::Token, I::Error>>,
    /// What a lexer's error matches.
    unmatched: TerminalId,
    /// What comes before all the items.
    pub inserted: Option<Lexeme<T::Value>>,
    /// Whether one more item may be pulled.
    pub is_open: bool,
    /// The end of the last item that was taken.
    pub end: usize,
}

impl<T: Terminals, I: Items<T::Token>> Buffer<T, I> {
    pub fn new(items: I, unmatched: TerminalId) -> Self {
        let (tokens, items) = (Tokens::new(items), VecDeque::new());
        Self { tokens, items, unmatched, inserted: None, is_open: false, end: 0 }
    }

    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// Takes over the item at which a run straight from `tokens` has stopped.
    pub fn keep(&mut self, matched: TerminalId, error: Option<Box<I::Error>>) {
        let (token, span) = (self.tokens.refused.take(), self.tokens.span);
        self.items.push_back(Waiting { token, error, matched, span });
        self.end = self.tokens.before;
    }

    fn scan(&mut self) -> Waiting<T::Token, I::Error> {
        let (token, error, matched) = match self.tokens.scan() {
            Ok(None) => (None, None, TerminalId::END),
            Ok(token) => (token, None, self.unmatched),
            Err(error) => (None, Some(Box::new(error)), self.unmatched),
        };
        Waiting { token, error, matched, span: self.tokens.span }
    }

    /// The item `index` places on. The end of input goes on for ever.
    pub fn peek(&mut self, user: &T::User, index: usize) -> &mut Waiting<T::Token, I::Error> {
        while index >= self.items.len()
            && self.items.back().is_none_or(|last| last.matched != TerminalId::END)
        {
            let mut item = self.scan();
            if let Some((matched, token)) = item.token.take().map(|token| peek::<T>(user, token)) {
                (item.matched, item.token) = (matched, Some(token));
            }
            self.items.push_back(item);
        }
        let index = index.min(self.items.len() - 1);
        &mut self.items[index]
    }

    /// Takes out the next item, which has been looked at.
    pub fn remove(&mut self) -> Waiting<T::Token, I::Error> {
        let item = self.items.pop_front().unwrap_or_else(|| unreachable());
        self.end = item.span.end;
        item
    }
}

impl<T: Terminals, I: Items<T::Token>> Source<T> for Buffer<T, I> {
    type Error = I::Error;

    /// A lexer's error stays too, as a token that matches no terminal.
    fn pull<A>(
        &mut self,
        user: &T::User,
        mut judge: impl Judge,
        next: &mut Lexeme<T::Value>,
    ) -> Result<(), Stop<Self::Error, A>> {
        if let Some(lexeme) = self.inserted.take() {
            let terminal = judge(lexeme.terminal).ok_or(Stop::Syntax(lexeme.terminal))?;
            *next = Lexeme { terminal, is_inserted: true, ..lexeme };
            return Ok(());
        } else if !core::mem::take(&mut self.is_open) {
            return Err(Stop::Dry);
        }
        let mut item = self.items.pop_front().unwrap_or_else(|| self.scan());
        if item.token.is_some() || item.matched == TerminalId::END {
            match Taker::new(judge, &mut next.value).take::<T>(user, item.token) {
                Ok(terminal) => {
                    (next.terminal, next.span, next.is_inserted) = (terminal, item.span, false);
                    self.end = item.span.end;
                    return Ok(());
                }
                Err(refused) => (item.matched, item.token) = refused,
            }
        }
        let stop = Stop::Syntax(item.matched);
        self.items.push_front(item);
        Err(stop)
    }
}
