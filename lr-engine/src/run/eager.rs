//! Taking tokens as LALRPOP's parsers do, for `resync = lalrpop`.
//!
//! Those make the reductions on a token before they know that it can come, and they never repair. So no
//! step need wait as an event, which saves a fifth of the instructions of a Solidity parser.

use super::replay::Replay;
use crate::error::Stop;
use crate::input::{Grammar, Likely, Provenance, Source};
use crate::output::{LexemeOf, Sink, StopOf};
use crate::tables::Step;

impl<S: Sink, I: Source<S::Grammar>> Replay<'_, S, I> {
    /// As [`Self::feed_until`]. After a syntax error the parser stands where it stood, but the sink has had the
    /// reductions on the wrong token.
    #[inline(always)]
    pub(super) fn feed_eagerly(&mut self, taken: usize) -> Result<bool, StopOf<S, I::Error>> {
        self.commit()?;
        let mut lexeme = self.window.blank(0);
        while self.window.taken < taken {
            match self.read_into(&mut lexeme).and_then(|()| self.take_eagerly(&mut lexeme)) {
                Ok(false) => self.window.taken += 1,
                outcome => {
                    self.window.lexemes.insert(0, lexeme);
                    return outcome;
                }
            }
        }
        Ok(false)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_into(&mut self, lexeme: &mut LexemeOf<S>) -> Result<(), StopOf<S, I::Error>> {
        let Self { user, source, parser, window, .. } = self;
        let takes = |terminal| parser.can_take_in(S::Grammar::tables(user), terminal);
        if let Some(waiting) = window.lexemes.first_mut() {
            source.refresh(user, takes, waiting);
            core::mem::swap(lexeme, waiting);
            window.lexemes.advance(1);
        } else if let Err(error) = source.read(user, Likely::ALL, takes, lexeme) {
            lexeme.provenance = Provenance::Faulty;
            return Err(Stop::Lexer(error));
        }
        source.complete(lexeme);
        Ok(())
    }

    /// It says whether that was the end of input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_eagerly(&mut self, lexeme: &mut LexemeOf<S>) -> Result<bool, StopOf<S, I::Error>> {
        let tables = self.tables();
        let Self { user, sink, parser, window, .. } = self;
        let matched = lexeme.matched;
        if matched == tables.unmatched() {
            return Err(Stop::Syntax(matched));
        }
        let mut at = parser.position;
        parser.stack.checkpoint();
        sink.foresee(&lexeme.span.start);
        let mut step = tables.step(at.top, matched);
        while let Some(production) = step.reduction() {
            let height = at.height;
            let outcome = match parser.stack.reduce(tables, &mut at, step, production) {
                Ok(_) => {
                    window.replayed.reduce(sink, user, production, height).map_err(Stop::Action)
                }
                Err(_) => Err(Stop::TooDeep),
            };
            outcome.inspect_err(|_| parser.position = at)?;
            step = tables.step(at.top, matched);
        }
        if step.shift().is_none() && step.unpack() == Step::Error {
            parser.stack.roll_back();
            return Err(Stop::Syntax(matched));
        }
        parser.position = at;
        let Some(target) = step.shift() else { return Ok(true) };
        parser.stack.shift(&mut at, step, target)?;
        if !window.replayed.shift(sink, user, matched, at.height - 1, lexeme) {
            return Err(Stop::NoValue(matched));
        }
        parser.position = at;
        window.end = lexeme.span.end.clone();
        window.layout = lexeme.layout;
        Ok(false)
    }
}
