//! Recovery by `error` productions with `resync`: skip to the first token with which one of them can
//! go on, and shift `error` once.

use super::{Outcome, Progress, Recovery};
use crate::engine::Backend;
use crate::error::{Scene, Stop};
use crate::sink::{Caught, Location};
use crate::source::{Item, Lexeme, Recoverable, Reserve};
use crate::span::Span;
use crate::tables::{Automaton, Resync, StateId, TerminalId, unreachable};
use alloc::vec::Vec;

/// Where the parse last went on. Before the same token it may do that only further down, so
/// that an action which always fails cannot hold the parser.
#[derive(Clone, Copy)]
pub struct Resynced {
    position: usize,
    height: usize,
}

impl<A: Automaton, S: Backend, I: Recoverable<S::Terminals>> Recovery<'_, A, S, I> {
    /// At a token that cannot come, or a lexer's error. It says whether the parse goes on, unless it is
    /// left to a repair. So many errors came `earlier`.
    pub(super) fn resync_token(
        &mut self,
        matched: TerminalId,
        span: Span<Location<S>>,
        is_lexical: bool,
        earlier: usize,
    ) -> Outcome<Option<bool>, S, I> {
        let tables = self.session.automaton.tables();
        if !tables.catches || self.is_lalrpop() && matched == tables.unmatched() {
            return Ok(Some(false));
        }
        let mut cause = self.cause(matched, &span);
        if is_lexical {
            cause.reword("invalid token".into());
        }
        if let Err(stop) = self.wind_up(matched, &span) {
            // LALRPOP has not yet found the token out when such an action fails.
            if self.is_lalrpop() {
                self.errors.truncate(earlier);
            }
            return Err(stop);
        }
        self.wind_up(TerminalId::ERROR, &span)?;
        // The only state that shifts `error` may have been in a construct that was complete.
        if !self.is_lalrpop() && self.repairs() && self.session.catcher(usize::MAX).is_none() {
            return Ok(None);
        }
        self.resync(cause).map(Some)
    }

    /// After the action whose error is the last. The tokens that had been read are in the queue.
    pub(super) fn resync_action(&mut self) -> Outcome<bool, S, I> {
        self.session.queue.lexemes.retain(|lexeme| !lexeme.is_inserted);
        self.session.queue.is_final = false;
        let cause = self.errors.last().unwrap_or_else(|| unreachable()).as_syntax_error();
        let Some((closer, resumer)) = self.stand_in() else { return self.resync(cause) };
        (self.caught, self.since_error) = (Some(cause), Progress::None);
        self.resynced = Some(Resynced { position: self.position(), height: resumer.0 });
        self.catch(resumer, None)?;
        let mut again = Lexeme::new(closer, None, Span::at(self.buffer.end.clone()));
        again.is_inserted = true;
        self.session.queue.lexemes.push_front(again);
        Ok(true)
    }

    /// `error ";"` can stand for a production that has failed and that ended in `";"`. It must have
    /// that terminal again, or it would skip to the end of the next statement.
    fn stand_in(&mut self) -> Option<(TerminalId, (usize, StateId))> {
        let closer = self.session.queue.closer.take()?;
        let others = Vec::from_iter(self.session.queue.lexemes.iter().map(|it| it.terminal));
        let resumer = self.session.resumer(self.ceiling(), closer, &others)?;
        (resumer.0 == self.session.stack.height).then_some((closer, resumer))
    }

    /// The parse may go on only under this height.
    fn ceiling(&self) -> usize {
        self.resynced.filter(|it| it.position == self.position()).map_or(usize::MAX, |it| it.height)
    }

    fn is_lalrpop(&self) -> bool {
        self.session.automaton.tables().resync == Some(Resync::Lalrpop)
    }

    /// How many tokens have been shifted or skipped, give or take those of the back end.
    fn position(&self) -> usize {
        self.buffer.taken.wrapping_sub(self.session.queue.lexemes.len())
    }

    fn resync(&mut self, mut cause: Caught<S>) -> Outcome<bool, S, I> {
        let tables = self.session.automaton.tables();
        if !self.is_lalrpop() && self.session.catcher(usize::MAX).is_none() {
            return Ok(false);
        }
        let (mut skipped, mut tokens) = (None::<Span<_>>, Vec::new());
        let ((height, target), next) = loop {
            let ceiling = self.ceiling();
            let (item, others) = self.next_item(ceiling);
            let Item { matched, span, error } = item;
            if self.is_lalrpop() && matched == tables.unmatched() {
                self.report(error.map_or(Stop::Syntax(matched), Stop::Lexer), span);
                return Ok(false);
            } else if let Some(resumer) = self.session.resumer(ceiling, matched, &others) {
                break (resumer, span.start);
            } else if matched == TerminalId::END {
                let may_close = tables.repair && self.session.stack.height < ceiling;
                return if may_close { self.close_after(cause, span) } else { Ok(false) };
            } else if let Some(error) = error {
                self.report_lexical(error, Scene::new(self.buffer.end.clone(), span.clone(), None));
            }
            if self.session.queue.lexemes.pop_front().is_none() {
                let token = self
                    .buffer
                    .reserve
                    .kept(&span)
                    .filter(|_| matched != tables.unmatched() || !I::Reserve::IS_TEXT);
                tokens.extend(token.map(|token| (token, span.clone().range())));
                self.buffer
                    .remove(self.user, &mut |it| self.session.resumer(ceiling, it, &[]).is_some());
            }
            self.sink.skip(matched, &span);
            self.note_skip(span.clone());
            skipped =
                Some(Span { start: skipped.map_or(span.start, |it| it.start), end: span.end });
        };
        if self.is_lalrpop() && skipped.is_none() && height == self.session.stack.height {
            skipped = self.sink.spans().map(|spans| Span { start: spans.end(), end: next });
        }
        cause.skipped = tokens.into();
        (self.caught, self.since_error) = (Some(cause), Progress::None);
        self.resynced = Some(Resynced { position: self.position(), height });
        self.catch((height, target), skipped).map(|()| true)
    }

    /// At an end of input that no `error` production can go on with.
    fn close_after(&mut self, cause: Caught<S>, span: Span<Location<S>>) -> Outcome<bool, S, I> {
        if self.session.queue.lexemes.pop_front().is_some() {
            self.buffer.reserve.unread_end(span.clone());
        }
        self.resynced =
            Some(Resynced { position: self.position(), height: self.session.stack.height });
        (self.caught, self.since_error) = (Some(cause), Progress::None);
        self.close(&span)
    }

    /// The first token that has not been shifted, and any that have been read after it.
    fn next_item(&mut self, ceiling: usize) -> (Item<I::Error, Location<S>>, Vec<TerminalId>) {
        let mut queued = self.session.queue.lexemes.iter();
        if let Some(first) = queued.next() {
            let item = Item { matched: first.terminal, span: first.span.clone(), error: None };
            return (item, queued.map(|it| it.terminal).collect());
        }
        let expects = &mut |it| self.session.resumer(ceiling, it, &[]).is_some();
        (self.buffer.reserve.front(self.user, expects), Vec::new())
    }
}
