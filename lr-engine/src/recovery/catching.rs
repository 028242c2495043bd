//! Recovery by `error` productions: yacc's, and closing an input that ends where it needs them.

use super::choice::STEPS_A_SEARCH;
use super::search::Search;
use super::{Outcome, Progress, Recovery};
use crate::engine::{Backend, Engine, Going, Stepper};
use crate::sink::{Caught, Fate, Location, Sink};
use crate::source::{Ahead, Dry, Ended, Expects, Recoverable, Reserve, Source};
use crate::span::Span;
use crate::tables::{Automaton, StateId, TerminalId};

/// As in yacc: after `error`, so many tokens must shift before another error is reported.
const QUIET_SHIFTS: u8 = 3;
/// What an attempt at closing gets when the store of steps is empty.
const STEPS_AN_ATTEMPT: usize = 2_000;

impl<A: Automaton, S: Backend, I: Recoverable<S::Terminals>> Recovery<'_, A, S, I> {
    /// Whether some `error` production is in reach.
    pub(super) fn can_catch(&mut self) -> Outcome<bool, S, I> {
        // It may begin among the tokens that wait behind a soft keyword.
        if self.session.automaton.tables().catches && self.session.queue.trial().is_some() {
            self.empty_queue()?;
        }
        Ok(self.session.catcher(usize::MAX).is_some() || self.session.expects(TerminalId::ERROR))
    }

    /// What `error` stands for, if the next token matches `matched` and has this `span`.
    pub(super) fn cause(&mut self, matched: TerminalId, span: &Span<Location<S>>) -> Caught<S> {
        self.session.diagnose().error(matched, span.clone(), self.buffer.reserve.kept(span))
    }

    /// yacc's recovery, and whether the parse goes on. It has no answer if no state shifts `error`.
    pub(super) fn panic(
        &mut self,
        matched: TerminalId,
        span: &Span<Location<S>>,
    ) -> Outcome<Option<bool>, S, I> {
        let is_stuck = self.quiet == QUIET_SHIFTS;
        if !is_stuck {
            self.caught = Some(self.cause(matched, span));
        }
        self.wind_up(matched, span)?;
        if is_stuck && matched == TerminalId::END {
            return Ok(Some(false));
        }
        let skipped = is_stuck.then(|| self.skip());
        let catcher = self.session.catcher(usize::MAX);
        catcher.map(|catcher| self.catch(catcher, skipped)).transpose()?;
        self.quiet = if catcher.is_some() { QUIET_SHIFTS } else { 0 };
        let goes_on = catcher.is_some() || self.repairs();
        Ok((catcher.is_some() || is_stuck).then_some(goes_on))
    }

    /// Decides the soft keywords and the forks that wait for more tokens.
    fn empty_queue(&mut self) -> Outcome<(), S, I> {
        self.session.settle(self.user)?;
        self.session.queue.is_final = true;
        self.drive().map(|_| self.session.queue.is_final = false)
    }

    /// Makes the reductions that yacc makes before it finds `wrong` out. They keep what is complete.
    pub(super) fn wind_up(
        &mut self,
        wrong: TerminalId,
        span: &Span<Location<S>>,
    ) -> Outcome<(), S, I> {
        self.empty_queue()?;
        self.sink.foresee(Some(&span.start));
        let Self { user, buffer, sink, session, .. } = self;
        match core::mem::take(&mut self.is_wound_up) {
            true => session.run((*user, &mut Dry(Ended(buffer)), *sink), |it, state| {
                reduce_on(it, state, wrong)
            }),
            false => session.run((*user, buffer, *sink), |it, state| reduce_on(it, state, wrong)),
        }
    }

    /// Pops all but `height` symbols.
    pub(super) fn unwind(&mut self, height: usize, fate: Fate) -> Outcome<(), S, I> {
        self.sink.unwind(height, fate);
        self.session.run::<_, true>(
            (self.user, &mut self.buffer, self.sink),
            |engine, mut state| {
                for _ in height..engine.stack.height() {
                    engine.sink.discard(engine.tables().stack(state));
                    state = engine.top();
                    engine.lower(1);
                }
                if !matches!(fate, Fate::Caught) {
                    engine.sink.spans().map(|spans| spans.take(height, None));
                }
                engine.stack.remember(state, true);
                Ok(())
            },
        )
    }

    /// Pops down to `height`, and shifts `error` to `target`. Its span is that of the symbols
    /// popped, and of any tokens that have been `skipped`.
    pub(super) fn catch(
        &mut self,
        (height, target): (usize, StateId),
        skipped: Option<Span<Location<S>>>,
    ) -> Outcome<(), S, I> {
        self.unwind(height, Fate::Caught)?;
        let span = self.sink.spans().and_then(|spans| spans.take(height, skipped));
        self.sink.shift_made_up(TerminalId::ERROR, self.caught.as_ref().and_then(S::caught), span);
        self.session.run::<_, true>((self.user, &mut self.buffer, self.sink), |engine, state| {
            engine.stack.push(state)?;
            let state = engine.settle(target)?;
            engine.stack.remember(state, true);
            Ok(())
        })
    }

    /// At the end of input, where all else has failed: inserts `error` like any terminal. Where
    /// even that cannot close a construct, it catches the error further down, or drops the construct.
    pub(super) fn close(&mut self, span: &Span<Location<S>>) -> Outcome<bool, S, I> {
        let catches = self.session.automaton.tables().catches;
        if !(catches || self.is_salvaging) || self.since_error == Progress::Closed {
            return Ok(false);
        } else if self.quiet < QUIET_SHIFTS {
            self.caught = Some(self.cause(TerminalId::END, span));
        }
        self.empty_queue()?;
        let (mut ceiling, insertable) = (usize::MAX, &*self.insertable());
        loop {
            let given = self.steps.clamp(STEPS_AN_ATTEMPT, STEPS_A_SEARCH);
            let (mut probe, heads) = self.session.probe();
            let ahead = &mut |next, _: Expects<'_>| Ahead {
                matched: TerminalId::END,
                span: Span::default(),
                next,
            };
            self.steps = self.steps.saturating_sub(given);
            let stuck = match (Search { probe: &mut probe, ahead, insertable, steps: given })
                .completion(heads[0], catches)
            {
                Ok(edits) => {
                    (self.since_error, self.quiet) = (Progress::Closed, QUIET_SHIFTS);
                    // A production whose action has failed leaves its span for `catch`.
                    self.sink.spans().map(|spans| spans.take(self.session.stack.height, None));
                    return self.apply(&edits).map(|()| true);
                }
                Err(height) => height,
            };
            let (height, target) = match self.session.catcher(ceiling.min(stuck + 1)) {
                Some((height, target)) => (height, Some(target)),
                None if self.session.stack.height == 0 => return Ok(false),
                None => (stuck.min(self.session.stack.height).saturating_sub(1), None),
            };
            ceiling = ceiling.min(height);
            match target {
                Some(target) => self.catch((height, target), None)?,
                None => self.unwind(height, Fate::Dropped)?,
            }
        }
    }
}

fn reduce_on<A: Automaton, I: Source<S::Terminals>, S: Sink>(
    engine: &mut Engine<'_, A, I, S, true>,
    state: StateId,
    terminal: TerminalId,
) -> Going<(), I, S> {
    let step = engine.tables().packed_step(state, terminal);
    let (state, _) = engine.reduce_on((state, step), terminal)?;
    engine.stack.remember(state, true);
    Ok(())
}
