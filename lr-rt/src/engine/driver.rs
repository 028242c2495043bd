//! A parse in progress, and the loop that runs it from tables. Direct code is another such loop.

use super::direct::DirectCode;
use super::fork::Queue;
use super::glance::admit;
use super::memory::Memory;
use super::passes::Passes;
use super::probe::Probe;
use super::stack::Stack;
use super::step::Stepper;
use crate::error::{Describe, Stop};
use crate::sink::{Sink, User, Value};
use crate::source::{Lenient, Lexeme, Likely, Source};
use crate::tables::{Automaton, ProductionId, StateId, Step, Tables, TerminalId, unreachable};

/// What a step of the engine gives, unless it ends the run.
pub type Going<T, I, S> =
    Result<T, Stop<<I as Source<<S as Sink>::Terminals>>::Error, <S as Describe>::Error>>;

/// How a whole input is run into a sink: from the tables, unless there is direct code for it.
pub trait Backend: Sink + Sized {
    const DIRECT: Option<&'static DirectCode> = None;

    #[inline(always)]
    fn run<A: Automaton, I: Source<Self::Terminals>, const CAREFUL: bool>(
        engine: &mut Engine<'_, A, I, Self, CAREFUL>,
        state: StateId,
    ) -> Going<(), I, Self> {
        engine.drive(state)
    }
}

/// One that is `CAREFUL` tries each token on the states first, so a wrong one runs no action.
///
/// The parts are borrowed from separate variables, so that those which no call sees stay in registers.
pub struct Engine<'e, A, I, S: Sink, const CAREFUL: bool> {
    pub automaton: A,
    pub user: &'e mut User<S>,
    pub source: &'e mut I,
    pub sink: &'e mut S,
    pub stack: Stack<'e>,
    pub lookahead: &'e mut Lexeme<Value<S>>,
    pub(super) queue: &'e mut Queue<Value<S>>,
    pub(crate) memory: &'e mut Memory,
    /// What the entries of the stack stand for.
    pub(super) form: &'static DirectCode,
}

impl<A: Automaton, I: Source<S::Terminals>, S: Sink, const CAREFUL: bool>
    Engine<'_, A, I, S, CAREFUL>
{
    /// Runs the tables from `state` until they accept.
    #[inline(always)]
    pub fn drive(&mut self, mut state: StateId) -> Going<(), I, S> {
        let tables = self.tables();
        loop {
            state = self.settle(state)?;
            let terminal = self.pull(state)?;
            let mut step = tables.packed_step(state, terminal);
            let target = loop {
                (state, step) = self.reduce_on((state, step), terminal)?;
                if let Some(target) = step.shift() {
                    break target;
                }
                match step.unpack() {
                    Step::Fork(fork) if A::PROBES => {
                        let index = self.decide(state)? as usize;
                        step = tables.fork(fork).nth(index).unwrap_or_else(|| unreachable());
                    }
                    Step::Accept => return Ok(()),
                    _ => return Err(Stop::Syntax(terminal)),
                }
            };
            if CAREFUL && tables.hints.opened(target).is_some() {
                self.note_opener(1);
            }
            self.shift(state)?;
            state = target;
        }
    }

    /// Pulls the lookahead that `state` needs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pull(&mut self, state: StateId) -> Going<TerminalId, I, S> {
        self.pull_among(state, Likely::ALL)
    }

    /// The same, with a copy of the lexer's code for what is `likely` here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pull_among(&mut self, state: StateId, likely: Likely) -> Going<TerminalId, I, S> {
        self.stack.remember(state, A::HAS_EMPTY);
        if !A::PROBES && !CAREFUL {
            self.source.pull(self.user, likely, self.lookahead)?;
        } else if A::PROBES
            && let Some(lexeme) = self.queue.lexemes.pop_front()
        {
            *self.lookahead = lexeme;
        } else {
            let (automaton, form, memory) = (self.automaton, self.form, &mut *self.memory);
            let (tables, below) = (automaton.tables(), self.stack.below());
            let plain = form.state(tables, below, state);
            let judge = Lenient::new(
                tables,
                CAREFUL,
                #[inline(always)]
                move |matched| match form.is_sure(tables, plain, matched) {
                    true => Some(matched),
                    false => admit(automaton, below, state, form, memory, matched),
                },
            );
            self.source.pull(self.user, judge, self.lookahead)?;
        }
        Ok(self.lookahead.terminal)
    }

    /// The index of the step to take, of those that `state` has on the lookahead.
    pub fn decide(&mut self, state: StateId) -> Going<u32, I, S> {
        let terminal = self.lookahead.terminal;
        let Step::Fork(fork) = self.tables().step(state, terminal) else { unreachable() };
        let probe = Probe::new(self.tables(), (self.stack.below(), state), self.form, self.memory);
        match self.queue.decide(probe, (fork, terminal), (self.source, self.user)) {
            Ok(index) => index.map(|index| index as u32).ok_or(Stop::Syntax(terminal)),
            // The lookahead is right, so the parse stands at the fork, with that in the queue.
            Err(stop) => {
                let value = self.lookahead.value.take();
                self.queue.lexemes.push_front(Lexeme { value, ..*self.lookahead });
                self.stack.remember(state, A::HAS_EMPTY);
                Err(stop)
            }
        }
    }

    /// The lookahead is an opener, and leads to a state so far `above` the stack's height.
    #[inline(always)]
    pub fn note_opener(&mut self, above: usize) {
        if CAREFUL {
            self.memory.note_opener(self.stack.height() + above, self.lookahead.span);
        }
    }

    /// Makes sure that the lookahead, which is of this `terminal`, has its value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn complete(&mut self, terminal: TerminalId) {
        self.source.complete(self.user, terminal, self.lookahead);
    }

    /// Pushes `state`, and gives the lookahead to the sink.
    #[inline(always)]
    pub(crate) fn shift(&mut self, state: StateId) -> Going<(), I, S> {
        self.stack.push(state)?;
        if I::IS_DRY {
            return Ok(());
        }
        let Lexeme { terminal, mut span, is_inserted, .. } = *self.lookahead;
        self.complete(terminal);
        let mut value = self.lookahead.value.take();
        if CAREFUL && is_inserted {
            value = S::placeholder(self.user, terminal).or(value);
            span = self.sink.spans().map_or(span, |spans| spans.take(0, None));
        }
        self.sink.shift(terminal, value, span);
        Ok(())
    }
}

impl<A: Automaton, I: Source<S::Terminals>, S: Sink, const CAREFUL: bool> Stepper
    for Engine<'_, A, I, S, CAREFUL>
{
    type Stop = Stop<I::Error, S::Error>;

    #[inline(always)]
    fn tables(&self) -> &'static Tables {
        self.automaton.tables()
    }

    #[inline(always)]
    fn top(&self) -> StateId {
        self.stack.top()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lower(&mut self, count: usize) {
        self.stack.lower(count);
        if A::PROBES || CAREFUL {
            self.memory.lowered(self.stack.height());
        }
    }

    #[inline(always)]
    fn raise(&mut self, state: StateId) -> Going<(), I, S> {
        Ok(self.stack.push_tentatively(state)?)
    }

    #[inline(always)]
    fn act(&mut self, production: ProductionId) -> Going<(), I, S> {
        if I::IS_DRY { Ok(()) } else { Ok(self.sink.reduce(self.user, production)?) }
    }

    #[inline(always)]
    fn passes(&mut self) -> Option<&mut Passes> {
        S::SKIPS.then_some(&mut self.memory.passes)
    }
}
