//! Giving tokens to the plain parser, and replaying its events into a sink.

use super::window::Window;
use crate::error::{Scene, Stop};
use crate::input::{Grammar, Lexeme, Likely, Provenance, Source};
use crate::output::{ErrorOf, Kept, LexemeOf, Location, Sink, StopOf, User};
use crate::parser::{Action, Event, Parser, Refusal};
use crate::span::Span;
use crate::tables::{Oddity, Tables, TerminalId, Trait, unreachable};

/// How soon events are replayed. Until then, a repair can change the tokens that have caused them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    /// Before the next token is read.
    InStep,
    /// The same, as far as the last one with an action, since that could steer the user's lexer.
    ActionsInStep,
    /// As late as the window allows.
    Behind,
}

impl Pace {
    /// The most tokens that wait. Half of them are replayed when there are more.
    #[inline(always)]
    fn window(self) -> usize {
        if self == Self::Behind { 1 << 15 } else { 64 }
    }
}

pub struct Replay<'r, S: Sink, I> {
    pub user: &'r mut User<S>,
    pub source: &'r mut I,
    pub sink: &'r mut S,
    pub parser: &'r mut Parser,
    pub window: &'r mut Window<S>,
}

impl<S: Sink, I: Source<S::Grammar>> Replay<'_, S, I> {
    #[inline(always)]
    pub fn tables(&self) -> &'static Tables {
        S::Grammar::tables(self.user)
    }

    /// Takes tokens until the window has `taken` so many, or the input is accepted, and says which. A
    /// token that stops it stays in the window as the next.
    #[inline(never)]
    pub fn feed(&mut self, taken: usize, pace: Pace) -> Result<bool, StopOf<S, I::Error>> {
        let tables = self.tables();
        self.parser.reduce_forced(tables)?;
        // The events before this have no action.
        let mut seen = 0;
        loop {
            let events = &self.parser.events;
            let has_action =
                |event: &Event| matches!(event.action, Action::Reduce(id) if tables.has_action(id));
            let mut due = match pace {
                Pace::InStep => events.len(),
                Pace::ActionsInStep => {
                    (seen..events.len()).rfind(|&at| has_action(&events[at])).map_or(0, |at| at + 1)
                }
                Pace::Behind => 0,
            };
            if self.window.next > pace.window() {
                due = due.max(events.len() / 2);
            }
            self.replay(due)?;
            seen = self.parser.events.len();
            if self.window.taken >= taken {
                return Ok(false);
            }
            self.read_next()?;
            if self.take_next()? {
                return self.commit().map(|()| true);
            }
        }
    }

    /// Replays all the events.
    #[inline(never)]
    pub fn commit(&mut self) -> Result<(), StopOf<S, I::Error>> {
        self.replay(self.parser.events.len())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_next(&mut self) -> Result<(), StopOf<S, I::Error>> {
        let tables = self.tables();
        let Self { user, source, parser, window, .. } = self;
        if let Some(lexeme) = window.lexemes.get_mut(window.next) {
            source.refresh(user, |terminal| parser.takes(terminal), lexeme);
            return Ok(());
        }
        let end = window.end_before(window.next);
        let mut lexeme = Lexeme::after(end.clone());
        let mut outcome = source.read(
            user,
            Likely::ALL,
            |terminal| parser.takes_in(tables, terminal),
            &mut lexeme,
        );
        if tables.has_soft_keywords()
            && parser.have_readings_disagreed()
            && let Some(mark) = source.mark(&end).filter(|_| tables.is_contextual())
        {
            parser.choose_cut(mark, &mut |mark, expects| source.peek(mark, expects));
            lexeme = Lexeme::after(end);
            outcome =
                source.read(user, Likely::ALL, |terminal| parser.takes(terminal), &mut lexeme);
        }
        match outcome {
            Ok(()) => source.complete(&mut lexeme),
            Err(_) => lexeme.provenance = Provenance::Faulty,
        }
        window.lexemes.push_back(lexeme);
        outcome.map_err(Stop::Lexer)
    }

    /// Gives the parser the next lexeme of the window, and says whether that was the end of input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_next(&mut self) -> Result<bool, StopOf<S, I::Error>> {
        let matched = self.window.lexemes[self.window.next].matched;
        match self.parser.take(self.tables(), matched) {
            Ok(()) => {}
            Err(Refusal::Wrong) => return Err(Stop::Syntax(matched)),
            Err(Refusal::TooDeep) => return Err(Stop::TooDeep),
        }
        self.window.next += 1;
        self.window.taken += 1;
        Ok(matched == TerminalId::END)
    }

    /// Replays the oldest `count` events. If an action fails, the parser goes back to just after that
    /// reduction, and the lexemes that are left count as not taken.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn replay(&mut self, count: usize) -> Result<(), StopOf<S, I::Error>> {
        let tables = self.tables();
        for _ in 0..count {
            let Some(event) = self.parser.events.pop_front() else { break };
            let height = event.before().height;
            match event.action {
                Action::Shift(terminal) => {
                    if !self.replay_shift(terminal, height) {
                        self.parser.events.push_front(event);
                        return Err(Stop::NoValue(self.untake()));
                    }
                }
                Action::Reduce(production) => {
                    let window = &mut *self.window;
                    window.is_midway |= tables.forced_step(event.before().top).is_none();
                    let is_made_up = !window.made_up.is_empty()
                        && window.made_up.merge(height - tables.length(production));
                    if let Some(lookahead) = window.lexemes.front() {
                        self.sink.foresee(&lookahead.span.start);
                    }
                    if !window.has_sink_failed
                        && let Err(failure) = self.sink.reduce(self.user, production)
                    {
                        if !window.goes_on_without_sink {
                            window.last_shifted.take_if(|_| tables.length(production) == 0);
                            self.untake();
                            return Err(Stop::Action(failure));
                        }
                        window.has_sink_failed = true;
                        window.failure = Some(failure).filter(|_| !is_made_up);
                    }
                    window.last_shifted = None;
                }
            }
        }
        Ok(())
    }

    /// It gives false, and leaves the lexeme in the window, if the sink gets no value from it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn replay_shift(&mut self, terminal: TerminalId, height: usize) -> bool {
        let Some(lexeme) = self.window.lexemes.front_mut() else { unreachable() };
        let span = lexeme.span.clone();
        let has_value = match lexeme.provenance {
            _ if self.window.has_sink_failed => true,
            Provenance::Read => self.sink.shift(self.user, terminal, lexeme),
            _ => {
                self.window.has_sink_failed = !self.replay_made_up(terminal, height);
                true
            }
        };
        if has_value {
            self.window.note_span(height + 1, &span);
            self.window.is_midway = false;
            self.window.last_shifted = Some(terminal);
            self.pop_lexeme();
            self.pass_skipped();
        }
        has_value
    }

    #[cold]
    fn replay_made_up(&mut self, terminal: TerminalId, height: usize) -> bool {
        let hints = &self.tables().hints;
        let window = &mut *self.window;
        if let Some(cause) = window.cause.as_ref().filter(|_| terminal == TerminalId::ERROR) {
            window.made_up.pop(height);
            self.sink.catch(height, cause, window.skipped.take());
            return true;
        }
        // A separator or a closer changes no value, so the user's own text is what an action then fails on.
        if hints.has(terminal, Trait::Valued) || hints.oddity(terminal) != Oddity::Ending {
            window.made_up.shift(height);
        }
        self.sink.insert(self.user, terminal, &mut window.lexemes[0])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pop_lexeme(&mut self) {
        let window = &mut *self.window;
        window.end = window.lexemes[0].span.end.clone();
        window.lexemes.pop_front();
        window.next -= 1;
        window.fixed = window.fixed.saturating_sub(1);
    }

    /// Tells the sink of the skipped lexemes at the front.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass_skipped(&mut self) {
        while let Some(Lexeme { matched, span, provenance: Provenance::Skipped, .. }) =
            self.window.lexemes.front()
        {
            self.sink.skip(*matched, span);
            self.pop_lexeme();
        }
    }

    /// Makes the parser go back as far as a repair may begin, and says by how many lexemes.
    pub fn rewind(&mut self) -> Result<usize, StopOf<S, I::Error>> {
        let Self { window, parser, .. } = self;
        if parser.tables.has_forks() && window.taken > window.next {
            // A step that has been replayed may have been chosen by these.
            window.fixed = window.fixed.max(parser.tables.lookahead.min(window.next));
        }
        let count = self.window.next - self.window.fixed;
        if count > 0 {
            self.parser.undo_to(0);
            self.parser.forget_undecided();
            self.parser.reduce_forced(self.parser.tables)?;
            for lexeme in self.window.lexemes.iter().take(self.window.fixed) {
                // These were undecided, and have been right before.
                _ = match lexeme.provenance {
                    Provenance::Skipped => Ok(()),
                    Provenance::Inserted => self.parser.take_as(lexeme.matched, None),
                    _ => self
                        .parser
                        .take_as(lexeme.matched, self.parser.tables.fallback(lexeme.matched)),
                };
            }
            self.window.next -= count;
            self.window.taken -= count;
        }
        Ok(count)
    }

    /// Pops all but `height` symbols, and drops their values. All events must have been replayed.
    pub fn pop_to(&mut self, height: usize) {
        while self.parser.position.height > height {
            let stack = self.parser.tables.stack(self.parser.pop());
            if !self.window.has_sink_failed {
                self.sink.discard(stack);
            }
        }
    }

    /// The same where no `error` takes their place.
    pub fn abandon(&mut self, height: usize) {
        self.pop_to(height);
        self.window.made_up.pop(height);
        if !self.window.has_sink_failed {
            self.sink.abandon(height);
        }
    }

    /// Undoes all the events, and gives what the first lexeme matches. Those of a repair are dropped.
    #[cold]
    fn untake(&mut self) -> TerminalId {
        self.parser.undo_to(0);
        self.parser.forget_undecided();
        let window = &mut *self.window;
        let first = window.lexemes.front().map_or(TerminalId::END, |lexeme| lexeme.matched);
        let is_input = |lexeme: &LexemeOf<S>| {
            !matches!(lexeme.provenance, Provenance::Inserted | Provenance::Skipped)
        };
        window.taken -= window.lexemes.iter().take(window.next).filter(|own| is_input(own)).count();
        window.lexemes.retain(is_input);
        window.next = 0;
        window.fixed = 0;
        first
    }

    /// The error for `stop`, at the next lexeme. All events must have been replayed.
    #[cold]
    pub fn error(&mut self, stop: StopOf<S, I::Error>) -> ErrorOf<S, I::Error> {
        let mut scene = self.scene();
        if let Stop::Syntax(_) = stop {
            scene.open = self.parser.open(&|height| self.window.span_at(height));
        }
        self.parser.error(stop, scene, S::describe)
    }

    pub fn scene(&self) -> Scene<Location<S>, Kept<S>> {
        let before = self.window.end_before_next();
        match self.window.lexemes.get(self.window.next) {
            Some(next) => Scene::new(before, next.span.clone(), next.kept()),
            None => Scene::new(before.clone(), Span::at(before), None),
        }
    }
}
