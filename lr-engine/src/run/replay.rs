//! Giving tokens to the plain parser, and replaying its events into a sink.

use super::window::Window;
use crate::error::{Scene, Stop};
use crate::input::{Grammar, Likely, Provenance, Source};
use crate::output::{ErrorOf, Kept, LexemeOf, Location, Sink, StopOf, User};
use crate::parser::{EventKind, Parser, Refusal};
use crate::span::Span;
use crate::tables::{Resync, Tables, TerminalId, unreachable};

/// How soon events are replayed. Until then, a repair can change the tokens that have caused them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pace {
    /// Even before the token is known to be right; see `eager.rs`.
    Eager,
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
    pub fn feed_until(&mut self, taken: usize, pace: Pace) -> Result<bool, StopOf<S, I::Error>> {
        let tables = self.tables();
        if tables.resync == Some(Resync::Lalrpop) && pace == Pace::Eager {
            return self.feed_eagerly(taken);
        }
        self.parser.reduce_forced(tables)?;
        loop {
            let mut due = match pace {
                Pace::Eager | Pace::InStep => self.parser.events.len(),
                Pace::ActionsInStep => self.parser.events_to_last_action,
                Pace::Behind => 0,
            };
            if self.window.next > pace.window() {
                due = due.max(self.parser.events.len() / 2);
            }
            if due > 0 {
                self.replay(due)?;
            }
            if self.window.taken >= taken {
                return Ok(false);
            }
            let matched = self.read_next()?;
            if self.take(matched)? {
                return self.commit().map(|()| true);
            }
        }
    }

    /// Replays all the events.
    #[inline(never)]
    pub fn commit(&mut self) -> Result<(), StopOf<S, I::Error>> {
        self.replay(self.parser.events.len())
    }

    /// Makes sure that the window has the next lexeme, and gives what that matches.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_next(&mut self) -> Result<TerminalId, StopOf<S, I::Error>> {
        let tables = self.tables();
        let Self { user, source, parser, window, .. } = self;
        if let Some(lexeme) = window.lexemes.get_mut(window.next) {
            source.refresh(user, |terminal| parser.can_take(terminal), lexeme);
            return Ok(lexeme.matched);
        }
        let lexeme = window.lexemes.push(window.blank(window.next));
        let mark = source.mark(lexeme);
        let mut outcome = source.read(
            user,
            Likely::ALL,
            |terminal| parser.can_take_in(S::Grammar::tables(user), terminal),
            lexeme,
        );
        if tables.has_soft_keywords()
            && parser.have_readings_disagreed()
            && let Some(mark) = mark.filter(|_| tables.lexer_asks_parser())
        {
            parser.choose_cut(mark, &mut |mark, expects| source.peek(mark, expects));
            *lexeme = source.at(mark).unwrap_or_else(|| unreachable());
            outcome = source.read(user, Likely::ALL, |terminal| parser.can_take(terminal), lexeme);
        }
        if let Err(error) = outcome {
            lexeme.provenance = Provenance::Faulty;
            return Err(Stop::Lexer(error));
        }
        source.complete(lexeme);
        Ok(lexeme.matched)
    }

    /// Gives the parser the next lexeme of the window, and says whether that was the end of input.
    pub fn take_next(&mut self) -> Result<bool, StopOf<S, I::Error>> {
        self.take(self.window.lexemes[self.window.next].matched)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(&mut self, matched: TerminalId) -> Result<bool, StopOf<S, I::Error>> {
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
        let Self { user, sink, parser, window, .. } = self;
        let lexemes = &mut *window.lexemes;
        let replayed = &mut window.replayed;
        let mut passed = 0;
        for (index, event) in parser.events[..count].iter().enumerate() {
            let height = event.height();
            match event.kind {
                EventKind::Shift(terminal) => {
                    if !replayed.shift(sink, user, terminal, height, &mut lexemes[passed]) {
                        return Err(Stop::NoValue(self.untake(index, passed)));
                    }
                    passed += 1;
                    passed += pass_skipped(*sink, &lexemes[passed..]);
                }
                EventKind::Reduce { production, has_lookahead } => {
                    replayed.has_reduced_on_lookahead = has_lookahead;
                    if let Some(lookahead) = lexemes.get(passed) {
                        sink.foresee(&lookahead.span.start);
                    }
                    if let Err(failure) = replayed.reduce(sink, user, production, height) {
                        self.untake(index + 1, passed);
                        return Err(Stop::Action(failure));
                    }
                }
            }
        }
        parser.forget_events(count);
        window.advance(passed);
        Ok(())
    }

    /// Tells the sink of the skipped lexemes at the front.
    pub fn pass_skipped(&mut self) {
        let count = pass_skipped(self.sink, &self.window.lexemes);
        self.window.advance(count);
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
            if !self.window.replayed.has_sink_failed {
                self.sink.discard(stack);
            }
        }
    }

    /// The same where no `error` takes their place.
    pub fn abandon(&mut self, height: usize) {
        self.pop_to(height);
        self.window.replayed.made_up.pop(height);
        if !self.window.replayed.has_sink_failed {
            self.sink.abandon(height);
        }
    }

    /// A replay has stopped after so many `events` and `lexemes`. This undoes the other events, and gives
    /// what the next lexeme matches. The lexemes of a repair are dropped.
    #[cold]
    fn untake(&mut self, events: usize, lexemes: usize) -> TerminalId {
        self.parser.forget_events(events);
        self.window.advance(lexemes);
        self.parser.undo_to(0);
        self.parser.forget_undecided();
        let window = &mut *self.window;
        let first = window.lexemes.first().map_or(TerminalId::END, |lexeme| lexeme.matched);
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
            scene.open = self.parser.open(&|height| self.window.replayed.span_at(height));
        }
        self.parser.error(stop, scene, S::describe)
    }

    pub fn scene(&mut self) -> Scene<Location<S>, Kept<S>> {
        let before = self.window.end_before_next();
        match self.window.lexemes.get(self.window.next) {
            Some(next) => self.source.scene(before, next),
            None => Scene::new(before.clone(), Span::at(before), None),
        }
    }
}

/// Tells `sink` of the skipped ones that `lexemes` begin with, and counts them.
#[cfg_attr(not(debug_assertions), inline(always))]
fn pass_skipped<S: Sink>(sink: &mut S, lexemes: &[LexemeOf<S>]) -> usize {
    let skipped = lexemes.iter().take_while(|lexeme| lexeme.provenance == Provenance::Skipped);
    skipped.inspect(|lexeme| sink.skip(lexeme.matched, &lexeme.span)).count()
}
