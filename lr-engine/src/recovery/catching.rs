//! Recovery by `error` productions as in yacc, and closing an input that ends where it needs them.

use super::lookahead::Ended;
use super::recoverer::{Outcome, Progress, Recoverer};
use super::repair::{STEPS_A_SEARCH, Search};
use crate::error::Scene;
use crate::input::Source;
use crate::output::{Caught, Location, Sink};
use crate::span::Span;
use crate::tables::{Straying, TerminalId};

/// As in yacc: after `error`, so many tokens must shift before another error is reported.
const QUIET_SHIFTS: usize = 3;
/// What an attempt at closing gets when the store of steps is empty.
const STEPS_AN_ATTEMPT: usize = 2_000;

impl<S: Sink, I: Source<S::Grammar>> Recoverer<'_, S, I> {
    /// Whether some `error` production is in reach.
    pub fn can_catch(&mut self) -> Outcome<bool, S, I> {
        if !self.tables.catches {
            return Ok(false);
        } else if self.tables.has_soft_keywords() {
            // It may begin among the tokens that wait behind a soft keyword.
            self.decide()?;
        }
        let parser = &mut *self.replay.parser;
        Ok(parser.error_state(usize::MAX).is_some() || parser.expects(TerminalId::ERROR))
    }

    /// The value of an `error` that stands for the next token.
    pub fn cause(&mut self) -> Caught<S> {
        let Scene { span, token, gap, .. } = self.replay.scene();
        self.replay.parser.diagnose(gap).error(self.next().matched, span, token)
    }

    /// It says whether the parse goes on, and has no answer if no state shifts `error`.
    pub fn catch_as_yacc(&mut self) -> Outcome<Option<bool>, S, I> {
        let matched = self.next().matched;
        // No token has been shifted since the last `error`.
        let is_stuck = self.quiet == QUIET_SHIFTS;
        if !is_stuck {
            self.replay.window.replayed.cause = Some(self.cause());
        }
        self.reduce_on(matched)?;
        if is_stuck && matched == TerminalId::END {
            return Ok(Some(false));
        }
        let skipped = is_stuck.then(|| self.skip()).transpose()?;
        let Some(height) = self.replay.parser.error_state(usize::MAX) else {
            self.quiet = 0;
            return Ok(is_stuck.then_some(self.is_salvaging || self.tables.repair));
        };
        self.catch(height, skipped)?;
        self.quiet = QUIET_SHIFTS;
        Ok(Some(true))
    }

    /// Makes the reductions that yacc makes before it finds `wrong` out. They keep what is complete.
    pub fn reduce_on(&mut self, wrong: TerminalId) -> Outcome<(), S, I> {
        self.decide()?;
        self.replay.parser.reduce_state_by_state(wrong)?;
        self.commit()
    }

    /// Pops down to `height`, and shifts `error`. That stands for the symbols popped, and for any tokens
    /// that have been `skipped`.
    pub fn catch(
        &mut self,
        height: usize,
        skipped: Option<Span<Location<S>>>,
    ) -> Outcome<(), S, I> {
        self.replay.window.layout = self.layout_at(height);
        self.replay.pop_to(height);
        self.replay.window.replayed.skipped = skipped;
        self.insert(TerminalId::ERROR).map(drop)
    }

    /// At the end of input, where all else has failed: inserts `error` like any terminal. Where
    /// even that cannot close a construct, it catches the error further down, or drops the construct.
    pub fn close(&mut self) -> Outcome<bool, S, I> {
        let catches = self.tables.catches;
        if !(catches || self.is_salvaging) || self.since_error == Progress::Closed {
            return Ok(false);
        } else if self.quiet < QUIET_SHIFTS {
            self.replay.window.replayed.cause = Some(self.cause());
        }
        self.decide()?;
        let insertable = &self.insertable();
        let mut ceiling = usize::MAX;
        loop {
            let steps = self.steps.clamp(STEPS_AN_ATTEMPT, STEPS_A_SEARCH);
            self.steps = self.steps.saturating_sub(steps);
            let top = self.replay.parser.position.height;
            let (mut probe, heads) = self.replay.parser.probe();
            let mut search = Search {
                probe: &mut probe,
                input: &mut Ended,
                insertable,
                straying: Straying::Continues,
                steps,
            };
            let stuck = match search.completion(heads[0], catches) {
                Ok(edits) => {
                    self.since_error = Progress::Closed;
                    self.quiet = QUIET_SHIFTS;
                    // A production whose action has failed is still there for the sink.
                    self.replay.abandon(top);
                    return self.apply(&edits).map(|()| true);
                }
                Err(height) => height,
            };
            match self.replay.parser.error_state(ceiling.min(stuck + 1)) {
                Some(height) => {
                    ceiling = height;
                    self.catch(height, None)?;
                }
                None if top == 0 => return Ok(false),
                None => {
                    let height = stuck.min(top).saturating_sub(1);
                    ceiling = ceiling.min(height);
                    self.abandon(height);
                }
            }
        }
    }
}
