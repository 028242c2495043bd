//! A soft keyword that is kept whole, since its value depends on what it comes to count as.

use super::terminals::{LexemeOf, Terminals, take_again};
use crate::tables::TerminalId;

pub struct Held<T: Terminals> {
    pub position: usize,
    pub keyword: TerminalId,
    pub fallback: TerminalId,
    pub token: Option<T::Token>,
}

impl<T: Terminals> Held<T> {
    /// Gives `lexeme` its terminal and its value, if the tokens at the sorted `fallbacks` fall back. It
    /// fails with the keyword if an `if let` guard no longer gives the value.
    pub fn release(
        self,
        user: &T::User,
        fallbacks: &[usize],
        lexeme: &mut LexemeOf<T>,
    ) -> Result<(), TerminalId> {
        let falls_back = fallbacks.binary_search(&self.position).is_ok();
        lexeme.terminal = if falls_back { self.fallback } else { self.keyword };
        if let Some(token) = self.token {
            let value = take_again::<T>(user, token, self.keyword, lexeme.terminal);
            lexeme.value = value.ok_or(self.keyword)?;
        }
        Ok(())
    }
}
