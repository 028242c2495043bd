//! The plain LR parser: tables and a stack of states. It knows nothing of tokens, values or generated code.
//!
//! [`Parser::take`] is given one terminal at a time. It notes each shift and reduction as an [`Event`].
//! Whoever builds a value replays those events, and an event that has not been replayed can be undone.
//!
//! `parse_` needs neither, so its loop in `run/parse.rs` takes the same steps on the [`Stack`] directly.
//!
//! A [`Probe`] asks "what if?": it tries terminals on imaginary stacks, and leaves the real one alone.

mod catchers;
mod cuts;
mod expected;
mod junctions;
mod memory;
mod probe;
mod readings;
mod stack;
mod strays;
mod trial;
mod undecided;

pub use cuts::{Ahead, Expects};
pub use junctions::Allowance;
pub use memory::{Head, Memory};
pub use probe::Probe;
pub use readings::{Reading, Readings};
pub use stack::{Position, Stack};
pub use strays::Strays;

use crate::error::TooDeep;
use crate::queue::Queue;
use crate::tables::{PackedStep, ProductionId, StateId, Step, Straying, Tables, TerminalId};
use alloc::vec::Vec;
use stack::Undo;
use trial::Meaning;
use undecided::Undecided;

/// After so many reductions on one terminal, a probe makes sure that the terminal can come at all. A
/// probe remembers long runs, so wrong tokens after a long right-recursive list take linear time.
const MANY_REDUCTIONS: usize = 32;

/// Why a terminal has not been taken.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Refusal {
    /// It cannot come here. Nothing has changed.
    Wrong,
    TooDeep,
}

impl From<TooDeep> for Refusal {
    #[inline]
    fn from(_: TooDeep) -> Self {
        Self::TooDeep
    }
}

#[derive(Clone, Copy)]
pub enum EventKind {
    Shift(TerminalId),
    /// It has no lookahead if it follows a shift at once, whatever the next token is.
    Reduce {
        production: ProductionId,
        has_lookahead: bool,
    },
}

/// A step that has been taken.
#[derive(Clone, Copy)]
pub struct Event {
    pub kind: EventKind,
    undo: Undo,
}

impl Event {
    /// How many symbols were on the stack before the step.
    #[inline(always)]
    pub fn height(&self) -> usize {
        self.undo.height as usize
    }
}

pub struct Parser {
    pub tables: &'static Tables,
    pub stack: Stack,
    pub position: Position,
    /// The steps that have not been replayed yet, the oldest first.
    pub events: Queue<Event>,
    /// So many of those reach as far as the last that has an action of the user's.
    pub events_to_last_action: usize,
    /// Whether even the unit reductions that do nothing become events, as a derivation tree needs.
    pub notes_all: bool,
    undecided: Undecided,
    memory: Memory,
}

impl Parser {
    #[inline]
    pub fn new(tables: &'static Tables, start: StateId) -> Self {
        Self {
            tables,
            stack: Stack::new(tables.max_depth),
            position: Position { top: start.into(), height: 0 },
            events: Queue::EMPTY,
            events_to_last_action: 0,
            notes_all: false,
            undecided: Undecided::new(),
            memory: Memory::default(),
        }
    }

    /// Takes a token that matches `terminal`: reduces as long as the table says so, and then shifts.
    /// Taking the end of input accepts.
    ///
    /// `tables` are the parser's own. They are a parameter so that they can be constants where this is
    /// inlined.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&mut self, tables: &Tables, terminal: TerminalId) -> Result<(), Refusal> {
        let is_usual =
            !tables.looks_ahead() || self.is_decided() && tables.fallback(terminal).is_none();
        if is_usual {
            let first = self.events.len();
            let step = self.reduce_on(tables, terminal, MANY_REDUCTIONS)?;
            if let Some(target) = step.shift() {
                return Ok(self.shift(tables, terminal, step, target)?);
            }
            self.undo_to(first);
            if step.unpack() == Step::Error {
                return Err(Refusal::Wrong);
            }
        }
        self.take_as(terminal, tables.fallback(terminal))
    }

    /// Takes a token for good, and says whether it could. With no event to note it is about twice as quick as
    /// [`Self::take`]. It leaves the reductions that need no lookahead for later.
    #[inline]
    pub fn pass(&mut self, terminal: TerminalId) -> bool {
        let tables = self.tables;
        if self.is_decided() && tables.fallback(terminal).is_none() {
            let mut at = self.position;
            self.stack.checkpoint();
            let mut step = tables.step(at.top, terminal);
            while let Some(production) = step.reduction()
                && self.stack.reduce(tables, &mut at, step, production).is_ok()
            {
                step = tables.step(at.top, terminal);
            }
            if let Some(target) = step.shift()
                && self.stack.shift(&mut at, step, target).is_ok()
            {
                self.position = at;
                return true;
            }
            self.stack.roll_back();
        }
        let is_taken = self.take(tables, terminal).is_ok();
        self.forget_events(self.events.len());
        is_taken
    }

    /// The general case of [`Self::take`], for a token that counts as `terminal` or as any `fallback`.
    /// The token may stay undecided, and then makes its events once later ones have decided it.
    pub fn take_as(
        &mut self,
        terminal: TerminalId,
        fallback: Option<TerminalId>,
    ) -> Result<(), Refusal> {
        let meaning =
            match (self.may_take(terminal), fallback.filter(|&other| self.may_take(other))) {
                (false, None) => return Err(Refusal::Wrong),
                (true, None) => Meaning::Known(terminal),
                (false, Some(fallback)) => Meaning::Known(fallback),
                (true, Some(fallback)) => Meaning::Either { keyword: terminal, fallback },
            };
        Ok(self.enqueue(meaning)?)
    }

    /// Makes at most `limit` reductions with `terminal` as the lookahead, and gives the next step.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce_on(
        &mut self,
        tables: &Tables,
        terminal: TerminalId,
        mut limit: usize,
    ) -> Result<PackedStep, TooDeep> {
        loop {
            let step = tables.step(self.position.top, terminal);
            if limit == 0 || !self.reduce(tables, step, true)? {
                return Ok(step);
            }
            limit -= 1;
        }
    }

    /// Makes all the reductions on `terminal`, and follows no folded row; see [`Tables`]. So the parser is
    /// left in the very state that the reductions end in, which is where yacc looks for `error`.
    pub fn reduce_state_by_state(&mut self, terminal: TerminalId) -> Result<(), TooDeep> {
        self.position.top = self.state().into();
        let notes_all = core::mem::replace(&mut self.notes_all, true);
        let mut outcome = Ok(true);
        // The terminal may be wrong, and then it shows no known mistake.
        while matches!(outcome, Ok(true))
            && self.tables.straying(self.position.top, terminal) == Straying::Never
        {
            outcome = self.reduce(self.tables, self.tables.step(self.position.top, terminal), true);
        }
        self.notes_all = notes_all;
        outcome.map(drop)
    }

    /// Makes the reductions that need no lookahead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce_forced(&mut self, tables: &Tables) -> Result<(), TooDeep> {
        while let Some(step) = tables.forced_step(self.position.top) {
            self.reduce(tables, step, false)?;
        }
        Ok(())
    }

    /// Takes `step` if it is a reduction, and says whether it was.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(
        &mut self,
        tables: &Tables,
        step: PackedStep,
        has_lookahead: bool,
    ) -> Result<bool, TooDeep> {
        let Some(production) = step.reduction() else { return Ok(false) };
        let undo = self.stack.reduce(tables, &mut self.position, step, production)?;
        self.events.push(Event { kind: EventKind::Reduce { production, has_lookahead }, undo });
        if tables.has_action(production) {
            self.events_to_last_action = self.events.len();
        }
        if self.notes_all {
            self.position.top = tables.state(self.position.top).into();
        }
        Ok(true)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shift(
        &mut self,
        tables: &Tables,
        terminal: TerminalId,
        step: PackedStep,
        target: StateId,
    ) -> Result<(), TooDeep> {
        let undo = self.stack.shift(&mut self.position, step, target)?;
        self.events.push(Event { kind: EventKind::Shift(terminal), undo });
        self.stack.checkpoint();
        self.reduce_forced(tables)
    }

    /// Takes back all the events but the first `count`.
    pub fn undo_to(&mut self, count: usize) {
        while self.events.len() > count
            && let Some(event) = self.events.pop()
        {
            self.position = self.stack.undo(event.undo);
        }
        self.events_to_last_action = self.events_to_last_action.min(count);
    }

    /// Drops the oldest `count` events, which have been replayed.
    #[inline(always)]
    pub fn forget_events(&mut self, count: usize) {
        self.events.advance(count);
        self.events_to_last_action = self.events_to_last_action.saturating_sub(count);
    }

    /// Whether a token that counts as this very `terminal` can come next, and enters no known mistake.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn can_take_in(&mut self, tables: &Tables, terminal: TerminalId) -> bool {
        match tables.stray_line_end(terminal) {
            Some(line_end) => self.may_take(line_end),
            None => self.takes(tables, terminal, Straying::Continues),
        }
    }

    /// The same, but it may enter one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn may_take_in(&mut self, tables: &Tables, terminal: TerminalId) -> bool {
        self.takes(tables, terminal, Straying::Enters)
    }

    fn may_take(&mut self, terminal: TerminalId) -> bool {
        self.may_take_in(self.tables, terminal)
    }

    /// Whether [`Self::take`] would take a token that matches `matched`.
    #[cold]
    pub fn may_read(&mut self, matched: TerminalId) -> bool {
        self.tables.readings(matched).any(|terminal| self.may_take(terminal))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn takes(&mut self, tables: &Tables, terminal: TerminalId, allowed: Straying) -> bool {
        if self.is_decided() {
            let mut at = self.position;
            let mut step = tables.step(at.top, terminal);
            self.stack.checkpoint();
            let mut is_allowed = tables.straying(at.top, terminal) <= allowed;
            for _ in 0..MANY_REDUCTIONS {
                let Some(production) = step.reduction() else { break };
                let Ok(_) = self.stack.reduce(tables, &mut at, step, production) else { break };
                step = tables.step(at.top, terminal);
                is_allowed &= tables.straying(at.top, terminal) <= allowed;
            }
            self.stack.roll_back();
            match step.unpack() {
                _ if !is_allowed => return false,
                Step::Shift(_) | Step::Accept => return true,
                Step::Error => return false,
                Step::Reduce(_) | Step::Fork(_) => {}
            }
        }
        self.can_take_on_some_stack(terminal, allowed)
    }

    /// [`Self::can_take_in`], for a caller that has no constant tables.
    pub fn can_take(&mut self, terminal: TerminalId) -> bool {
        self.can_take_in(self.tables, terminal)
    }

    /// Whether a token that matches `matched` can come next, as itself or as its fallback.
    pub fn expects(&mut self, matched: TerminalId) -> bool {
        self.tables.readings(matched).any(|terminal| self.can_take(terminal))
    }

    /// For a loop that has made some reductions on `terminal`, and has come to a fork `at` this position.
    /// The parser stands there from now on, unless the terminal cannot come after all.
    #[cold]
    pub fn try_move_to_fork(&mut self, at: Position, terminal: TerminalId) -> bool {
        let before = core::mem::replace(&mut self.position, at);
        let is_taken = self.can_take_on_some_stack(terminal, Straying::Enters);
        match is_taken {
            true => self.stack.checkpoint(),
            false => self.position = before,
        }
        is_taken
    }

    /// The current state. A folded row stands for the state after any forced unit reductions.
    pub fn state(&self) -> StateId {
        let Position { top, height } = self.position;
        let mut state = self.tables.state(top);
        while top != state.into()
            && let Some(production) = self.tables.forced_step(state).and_then(PackedStep::reduction)
            && self.tables.length(production) == 1
            && self.tables.forced_step(top).is_none()
        {
            state = self.tables.state(self.tables.goto(self.stack.get(height - 1), production));
        }
        state
    }

    /// Pops one symbol, and gives the state that it had led to.
    pub fn pop(&mut self) -> StateId {
        let popped = self.state();
        self.position.height -= 1;
        self.position.top = self.stack.get(self.position.height).into();
        popped
    }

    /// A probe, and the stacks that the terminals so far lead to. There are several while some of
    /// those are undecided.
    pub fn probe(&mut self) -> (Probe<'_>, Vec<Head>) {
        let (mut probe, undecided) = self.parts();
        let heads = undecided.heads(&mut probe);
        (probe, heads)
    }

    /// The same, for a caller that may change nothing. What the probe learns is lost.
    pub fn look<R>(&self, look: impl FnOnce(Probe<'_>, &[Head]) -> R) -> R {
        let mut memory = self.memory.continued();
        let below = self.stack.below(self.position.height);
        let mut probe = Probe::new(self.tables, below, self.state(), &mut memory);
        probe.borrowed = Some(&self.memory).filter(|own| own.reach <= self.stack.unchanged);
        let heads = self.undecided.heads(&mut probe);
        look(probe, &heads)
    }

    fn parts(&mut self) -> (Probe<'_>, &mut Undecided) {
        let state = self.state();
        self.memory.forget_above(self.stack.take_unchanged());
        let below = self.stack.below(self.position.height);
        (Probe::new(self.tables, below, state, &mut self.memory), &mut self.undecided)
    }
}
