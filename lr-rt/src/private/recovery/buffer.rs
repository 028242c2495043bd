//! The tokens that recovery has pulled and not yet dealt with.

use crate::IntoToken;
use crate::private::driver::LexerError;
use crate::private::input::{Held, Input};
use crate::private::{Outputs, TerminalId};
use alloc::collections::VecDeque;

/// A token, or a lexer's error, which matches no terminal.
pub struct Item<T, L> {
    pub held: Held<T>,
    pub error: Option<L>,
}

pub struct Buffer<O: Outputs, I: Iterator<Item: IntoToken<O::Token>>> {
    input: Input<O::Token, I>,
    items: VecDeque<Item<O::Token, LexerError<O, I>>>,
    unmatched: TerminalId,
    /// The end of the last item that was taken.
    pub end: usize,
}

impl<O: Outputs, I: Iterator<Item: IntoToken<O::Token>>> Buffer<O, I> {
    pub fn new(tokens: I, unmatched: TerminalId) -> Self {
        Self { input: Input::new(tokens), items: VecDeque::new(), unmatched, end: 0 }
    }

    /// The item `index` places on. The end of input goes on for ever.
    pub fn peek(&mut self, user: &O::User, index: usize) -> &mut Item<O::Token, LexerError<O, I>> {
        while index >= self.items.len()
            && self.items.back().is_none_or(|last| last.held.matched != TerminalId::END)
        {
            let pulled = self.input.pull(|token| O::terminal(user, token));
            let held = self.input.hold(*pulled.as_ref().unwrap_or(&self.unmatched));
            self.items.push_back(Item { held, error: pulled.err() });
        }
        let index = index.min(self.items.len() - 1);
        &mut self.items[index]
    }

    /// The terminal of the next item. Actions may have changed what a token pulled earlier matches.
    pub fn next_terminal(&mut self, user: &O::User) -> TerminalId {
        if let Some(Held { token: Some(token), matched, .. }) =
            self.items.front_mut().map(|item| &mut item.held)
        {
            *matched = O::terminal(user, token);
        }
        self.peek(user, 0).held.matched
    }

    /// The next item, which has been peeked at.
    pub fn take(&mut self) -> Item<O::Token, LexerError<O, I>> {
        let item = self.items.pop_front().unwrap_or_else(|| crate::private::unreachable());
        self.end = item.held.span.end;
        item
    }
}
