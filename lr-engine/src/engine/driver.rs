//! A parse in progress, and the loop that runs it from tables. Direct code is another such loop.

use super::direct::DirectCode;
use super::glance;
use super::memory::Memory;
use super::openers::Openers;
use super::passes::Passes;
use super::probe::Probe;
use super::queue::Queue;
use super::stack::Stack;
use super::step::Stepper;
use crate::error::Stop;
use crate::sink::{Acted, Location, Rejection, Sink, User, Value};
use crate::source::{Lexeme, Likely, Source, StackJudge};
use crate::tables::{
    Automaton, PackedStep, ProductionId, StackId, StateId, Step, Tables, TerminalId, unreachable,
};

/// What a step of the engine gives, unless it ends the run.
pub type Going<T, I, S> = Result<T, Halt<<I as Source<<S as Sink>::Terminals>>::Error, S>>;
pub type Halt<L, S> = Stop<L, Rejection<S>>;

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
    pub lookahead: &'e mut Lexeme<Value<S>, Location<S>>,
    pub(super) queue: &'e mut Queue<S::Terminals>,
    pub(super) openers: &'e mut Openers<Location<S>>,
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
                (state, step) = match self.reduce_on((state, step), terminal) {
                    Ok(last) => last,
                    Err(stop) => return Err(self.holding(stop)),
                };
                if let Some(target) = step.shift() {
                    break target;
                }
                match step.unpack() {
                    Step::Fork(_) if A::PROBES => step = self.decided_step(state)?,
                    Step::Accept => return Ok(()),
                    _ => return Err(Stop::Syntax(terminal)),
                }
            };
            if CAREFUL && tables.hints.opened(target).is_some() {
                self.note_opener(1);
            }
            if let Err(stop) = self.shift(state) {
                return Err(self.holding(stop));
            }
            state = target;
        }
    }

    /// Keeps the lookahead from being lost to `stop`, if the sink cares.
    #[inline(always)]
    fn holding(&mut self, stop: Halt<I::Error, S>) -> Halt<I::Error, S> {
        if CAREFUL && (S::RESUMES || S::SALVAGES) {
            if self.lookahead.terminal != TerminalId::END && !self.lookahead.is_inserted {
                self.complete(self.lookahead.terminal);
            }
            self.queue.lexemes.push_front(self.lookahead.take());
        }
        stop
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
        } else if A::PROBES && self.tables().has_soft_keywords() && self.is_in_trial() {
            self.follow_readings(state, None)?;
        } else if (A::PROBES || S::RESUMES)
            && let Some(lexeme) = self.queue.lexemes.pop_front()
        {
            *self.lookahead = lexeme;
        } else {
            let (automaton, form, memory) = (self.automaton, self.form, &mut *self.memory);
            let (tables, below) = (automaton.tables(), self.stack.below());
            let plain = form.state(tables, below, state);
            let judge = StackJudge::new(
                tables,
                CAREFUL,
                #[inline(always)]
                move |terminal| {
                    form.is_sure(tables, plain, terminal)
                        || glance::takes(automaton, below, state, form, memory, terminal)
                },
            );
            match self.source.pull(self.user, judge, self.lookahead) {
                Err(Stop::Syntax(matched)) if A::PROBES && tables.fallback(matched).is_some() => {
                    self.follow_readings(state, Some(matched))?;
                }
                outcome => outcome?,
            }
        }
        if S::FORESEES {
            self.sink.foresee(Some(&self.lookahead.span.start));
        }
        Ok(self.lookahead.terminal)
    }

    /// Whether the next token is a soft keyword that an earlier run has left undecided.
    #[inline(always)]
    fn is_in_trial(&self) -> bool {
        self.queue.trial().is_some() && self.queue.decided() == 0
    }

    /// Reads on until a soft keyword is decided, and makes it the lookahead. The source may just have
    /// `refused` it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn follow_readings(&mut self, state: StateId, refused: Option<TerminalId>) -> Going<(), I, S> {
        let mut probe =
            Probe::new(self.tables(), (self.stack.below(), state), self.form, self.memory);
        let start = [probe.start];
        self.queue.extend(&mut probe, &start, (self.source, self.user), refused)?;
        *self.lookahead = self.queue.lexemes.pop_front().unwrap_or_else(|| unreachable());
        Ok(())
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
                self.queue.lexemes.push_front(self.lookahead.take());
                self.stack.remember(state, A::HAS_EMPTY);
                Err(stop)
            }
        }
    }

    /// That step itself.
    #[inline(always)]
    pub(super) fn decided_step(&mut self, state: StateId) -> Going<PackedStep, I, S> {
        let (tables, index) = (self.tables(), self.decide(state)? as usize);
        let Step::Fork(fork) = tables.step(state, self.lookahead.terminal) else { unreachable() };
        Ok(tables.fork(fork).nth(index).unwrap_or_else(|| unreachable()))
    }

    /// Gives a reduction to the sink. If that fails, the stack is left as it is.
    #[inline(always)]
    pub(super) fn call(&mut self, production: ProductionId) -> Acted<S> {
        if I::IS_DRY { Ok(()) } else { self.sink.reduce(self.user, production) }
    }

    /// The lookahead is an opener, and leads to a state so far `above` the stack's height.
    #[inline(always)]
    pub fn note_opener(&mut self, above: usize) {
        if CAREFUL {
            self.openers.note(self.stack.height() + above, self.lookahead.span.clone());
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
        let terminal = self.lookahead.terminal;
        self.complete(terminal);
        let value = self.lookahead.value.take();
        if CAREFUL && self.lookahead.is_inserted {
            let value = S::placeholder(self.user, terminal).or(value);
            self.sink.shift_made_up(terminal, value, None);
        } else {
            self.sink.shift(terminal, value, self.lookahead.span.clone());
        }
        Ok(())
    }

    /// Pops the states of a production whose action has failed, so that the parse stands before it.
    #[cold]
    fn abandon(&mut self, mut state: StateId, production: ProductionId) {
        let (tables, length) = (self.tables(), self.tables().length(production));
        let leads_here =
            |&it: &TerminalId| tables.packed_step(self.top(), it).shift() == Some(state);
        let is_bare = length > 0 && tables.stack(state) == StackId::NONE;
        self.queue.closer = is_bare.then(|| tables.terminals().find(leads_here)).flatten();
        for _ in 0..length {
            state = self.top();
            self.lower(1);
        }
        self.stack.remember(state, true);
    }
}

impl<A: Automaton, I: Source<S::Terminals>, S: Sink, const CAREFUL: bool> Stepper
    for Engine<'_, A, I, S, CAREFUL>
{
    type Stop = Halt<I::Error, S>;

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
    fn act(&mut self, state: StateId, production: ProductionId) -> Going<(), I, S> {
        let acted = self.call(production);
        if CAREFUL && S::RESUMES && acted.is_err() {
            self.abandon(state, production);
        }
        Ok(acted?)
    }

    #[inline(always)]
    fn passes(&mut self) -> Option<&mut Passes> {
        S::SKIPS.then_some(&mut self.memory.passes)
    }
}
