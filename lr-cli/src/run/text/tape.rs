//! Noting each token as it is pulled. A sink would miss a wrong one, those of a deeper lookahead,
//! and what a soft keyword has matched.

use crate::run::interpreter::Log;
use lr_core::grammar;
use lr_core::id::Id;
use lr_engine::__private::{
    Ahead, Expects, Infallible, Lexeme, Likely, Mark, Scene, Source, Tables, TerminalId, Text,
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
    text: Text<'s, [u8]>,
    tokens: &'t mut Vec<Token>,
    /// Where the last token was read from, and how many had been noted then.
    last: Option<Mark>,
    before_last: usize,
}

impl<'t, 's> Taped<'t, 's> {
    pub fn new(text: Text<'s, [u8]>, tokens: &'t mut Vec<Token>) -> Self {
        Self { text, tokens, last: None, before_last: 0 }
    }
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
        let mark = self.text.mark(lexeme);
        if std::mem::replace(&mut self.last, mark) == mark {
            self.tokens.truncate(self.before_last);
        }
        self.before_last = self.tokens.len();
        self.text.read(user, likely, takes, lexeme)?;
        // That is a margin which fits no open block.
        if lexeme.matched != user.unmatched() {
            self.tokens.push(Token {
                terminal: Id::new(lexeme.matched.index()),
                span: lexeme.span.range(),
            });
        }
        Ok(())
    }

    fn mark(&self, lexeme: &Lexeme<Log<&'s [u8]>>) -> Option<Mark> {
        self.text.mark(lexeme)
    }

    fn at(&self, mark: Mark) -> Option<Lexeme<Log<&'s [u8]>>> {
        self.text.at(mark)
    }

    fn scene(&mut self, before: usize, lexeme: &Lexeme<Log<&'s [u8]>>) -> Scene<usize, Infallible> {
        self.text.scene(before, lexeme)
    }

    fn peek(&mut self, mark: Mark, expects: Expects<'_>) -> Ahead {
        Source::<Log<&[u8]>>::peek(&mut self.text, mark, expects)
    }
}
