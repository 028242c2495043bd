//! Noting each token as it is pulled. A sink would miss a wrong one, those of a deeper lookahead,
//! and what a soft keyword has matched.

use crate::run::interpreter::Log;
use lr_core::grammar;
use lr_core::id::Id;
use lr_engine::__private::{
    Ahead, Expects, Lexeme, Likely, Mark, Source, Tables, TerminalId, Text,
};
use lr_engine::LexError;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    /// What it matches. A soft keyword may count as another.
    pub terminal: grammar::TerminalId,
    pub span: Range<usize>,
}

/// A text, and where its tokens are noted.
pub struct Taped<'t, 's> {
    pub text: Text<'s, [u8]>,
    pub tokens: &'t mut Vec<Token>,
}

impl<'s> Source<Log<&'s [u8]>> for Taped<'_, 's> {
    type Error = LexError;

    fn start(&self) -> usize {
        Source::<Log<&[u8]>>::start(&self.text)
    }

    fn read(
        &mut self,
        user: &&'static Tables,
        likely: Likely,
        takes: impl FnMut(TerminalId) -> bool,
        lexeme: &mut Lexeme<Log<&'s [u8]>>,
    ) -> Result<(), Box<LexError>> {
        // A token is read again if the readings of a soft keyword disagree on it.
        self.tokens.pop_if(|last| last.span.end > lexeme.span.end || last.span.is_empty());
        self.text.read(user, likely, takes, lexeme)?;
        self.tokens
            .push(Token { terminal: Id::new(lexeme.matched.index()), span: lexeme.span.range() });
        Ok(())
    }

    fn mark(&self, &end: &usize) -> Option<Mark> {
        Some(Mark(end))
    }

    fn peek(&mut self, mark: Mark, expects: Expects<'_>) -> Ahead {
        Source::<Log<&[u8]>>::peek(&mut self.text, mark, expects)
    }
}
