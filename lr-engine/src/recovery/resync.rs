//! Recovery by `error` productions with `resync`: skip to the first token with which one of them can
//! go on, and shift `error` once.

use super::recoverer::{Outcome, Progress, Recoverer, Resynced};
use crate::error::{Stop, Terminal};
use crate::input::Source;
use crate::output::{Caught, ErrorOf, Sink};
use crate::run::Pace;
use crate::span::Span;
use crate::tables::{Resync, TerminalId, Trait};
use alloc::vec::Vec;

impl<S: Sink, I: Source<S::Grammar>> Recoverer<'_, S, I> {
    /// At a token that cannot come, or a lexer's error. It says whether the parse goes on, unless it is
    /// left to a repair. So many errors came `earlier`.
    pub fn resync_token(
        &mut self,
        is_lexical: bool,
        earlier: usize,
    ) -> Outcome<Option<bool>, S, I> {
        let matched = self.next().matched;
        if !self.tables.catches || self.is_lalrpop() && matched == self.tables.unmatched() {
            return Ok(Some(false));
        }
        let mut cause = self.cause();
        if is_lexical {
            cause.reword("invalid token".into());
        }
        let reduced = if self.pace == Pace::Eager {
            // The sink has had these reductions already.
            let parser = &mut *self.replay.parser;
            parser.reduce_state_by_state(matched)?;
            parser.forget_events(parser.events.len());
            Ok(())
        } else {
            self.reduce_on(matched)
        };
        // LALRPOP has not yet found the token out when such an action fails.
        if reduced.is_err() && self.is_lalrpop() {
            self.errors.truncate(earlier);
        }
        match reduced.and_then(|()| self.reduce_on(TerminalId::ERROR)) {
            Err(Stop::Action(failure)) => {
                return self.resync_action(failure.into_error(S::describe), true).map(Some);
            }
            outcome => outcome?,
        }
        if !self.is_lalrpop() && self.replay.parser.error_state(usize::MAX).is_none() {
            // The only state that shifts `error` was in a construct that is complete.
            return Ok((!self.tables.repair).then_some(false));
        }
        self.resync(cause).map(Some)
    }

    /// After an action has failed with `error`. Its production is on top of the stack, with no value.
    pub fn resync_action(
        &mut self,
        error: ErrorOf<S, I::Error>,
        is_next_wrong: bool,
    ) -> Outcome<bool, S, I> {
        let cause = error.as_syntax_error();
        let top = self.replay.parser.position.height;
        if !self.replay.window.replayed.made_up.pop(top - 1) {
            self.report(error);
        }
        if self.is_lalrpop() {
            return Ok(false);
        } else if self.replay.parser.error_state(top).is_none() {
            // There can be no value any more, but there may be further errors.
            self.replay.window.replayed.has_sink_failed = true;
            return Ok(true);
        }
        let closer = self.replay.window.replayed.last_shifted.filter(|&last| {
            !self.tables.hints.has(last, Trait::Valued) && last != TerminalId::ERROR
        });
        self.replay.window.layout = self.layout_at(top - 1);
        self.replay.parser.pop();
        self.since_error = Progress::None;

        // `error ";"` can stand for a production that has ended in `";"`. It must have that terminal
        // again, or it would skip to the end of the next statement.
        let next =
            self.replay.window.lexemes.first().filter(|_| !is_next_wrong).map(|next| next.matched);
        let ceiling = self.ceiling();
        let Some(closer) = closer.filter(|&closer| {
            self.replay.parser.resync_state(ceiling, closer, next) == Some(top - 1)
        }) else {
            return self.resync(cause);
        };
        self.go_on_at(top - 1, cause);
        self.catch(top - 1, None)?;
        let repairs = self.errors.last().map_or(0, |last| last.repairs().len());
        self.insert(closer)?;
        // The input has had it, so it is no repair.
        self.errors.last_mut().into_iter().for_each(|last| last.repairs_mut().truncate(repairs));
        Ok(true)
    }

    /// Before the same token the parse may go on only further down than it did last. So an action that
    /// always fails cannot hold the parser.
    fn ceiling(&self) -> usize {
        let last = self.resynced.filter(|last| last.taken == self.replay.window.taken);
        last.map_or(usize::MAX, |last| last.height)
    }

    fn go_on_at(&mut self, height: usize, cause: Caught<S>) {
        self.replay.window.replayed.cause = Some(cause);
        self.since_error = Progress::None;
        self.resynced = Some(Resynced { taken: self.replay.window.taken, height });
    }

    pub fn is_lalrpop(&self) -> bool {
        self.tables.resync == Some(Resync::Lalrpop)
    }

    fn resync(&mut self, mut cause: Caught<S>) -> Outcome<bool, S, I> {
        let mut skipped = None::<Span<_>>;
        let mut tokens = Vec::new();
        let mut terminals = Vec::new();
        // The brackets that will be popped must not hide the line end that the parse could go on with.
        let depth = self.replay.window.layout.depth;
        if depth > 0
            && let Some(height) = self.replay.parser.error_state(self.ceiling())
        {
            self.replay.window.layout.depth = self.layout_at(height).depth;
        }
        let height = loop {
            let ceiling = self.ceiling();
            let fault = self
                .read_next(&mut |parser, own| parser.resync_state(ceiling, own, None).is_some());
            let matched = self.next().matched;
            let top = self.replay.parser.position.height;
            if self.is_lalrpop() && matched == self.tables.unmatched() {
                let stop = fault.map_or(Stop::Syntax(matched), |fault| Stop::Lexer(fault.error));
                let error = self.replay.error(stop);
                self.report(error);
                return Ok(false);
            } else if let Some(height) = self.replay.parser.resync_state(ceiling, matched, None) {
                break height;
            } else if matched == TerminalId::END && self.tables.repair && top < ceiling {
                self.replay.window.layout.depth = depth;
                self.go_on_at(top, cause);
                return self.close();
            } else if matched == TerminalId::END || self.has_too_many() {
                return Ok(false);
            }
            fault.map(|fault| self.report_fault(fault)).transpose()?;
            let token = self.next().kept();
            let span = self.skip()?;
            if let Some(token) = token {
                tokens.push((token, span.clone().range()));
                terminals.push(Terminal::new(self.tables, matched));
            }
            skipped =
                Some(Span { start: skipped.map_or(span.start, |all| all.start), end: span.end });
        };
        if self.is_lalrpop() && skipped.is_none() && height == self.replay.parser.position.height {
            let end = self.next().span.start.clone();
            skipped = self.replay.sink.spans().map(|spans| Span { start: spans.end(), end });
        }
        self.replay.window.layout.depth = depth;
        cause.skipped = tokens.into();
        cause.skipped_terminals = terminals.into();
        self.go_on_at(height, cause);
        self.catch(height, skipped).map(|()| true)
    }
}
