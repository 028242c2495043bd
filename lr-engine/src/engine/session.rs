//! A parse between two runs of the engine.

use super::direct::DirectCode;
use super::driver::{Backend, Engine, Going, Halt};
use super::memory::{Head, Memory};
use super::openers::Openers;
use super::probe::Probe;
use super::queue::Queue;
use super::stack::{Stack, Storage};
use crate::error::{Diagnosis, Open, Scene, Stop};
use crate::sink::{ErrorOf, Kept, Location, Sink, User};
use crate::source::{Lexeme, Source, Terminals};
use crate::tables::{Automaton, StateId, TerminalId};
use alloc::vec::Vec;

pub struct Session<A, S: Sink> {
    pub automaton: A,
    pub stack: Storage,
    pub queue: Queue<S::Terminals>,
    pub(super) memory: Memory,
    openers: Openers<Location<S>>,
}

impl<A: Automaton, S: Sink> Session<A, S> {
    #[inline(always)]
    pub fn new(automaton: A, start: StateId) -> Self {
        let stack = Storage::new(start, automaton.tables().max_depth);
        let queue = Queue::new();
        Self { automaton, stack, queue, memory: Memory::default(), openers: Openers::NONE }
    }

    /// Lets `run` loose on an engine. The stack is then as it was last remembered.
    #[inline(always)]
    pub fn run<I: Source<S::Terminals>, const CAREFUL: bool>(
        &mut self,
        (user, source, sink): (&mut User<S>, &mut I, &mut S),
        run: impl FnOnce(&mut Engine<'_, A, I, S, CAREFUL>, StateId) -> Going<(), I, S>,
    ) -> Going<(), I, S> {
        let (Self { automaton, stack, queue, memory, openers }, form) = (self, DirectCode::PLAIN);
        let (automaton, state, stack) = (*automaton, stack.state, Stack::new(stack));
        let lookahead = &mut Lexeme::blank(S::Terminals::origin());
        let mut engine = Engine {
            automaton,
            user,
            source,
            sink,
            stack,
            lookahead,
            queue,
            openers,
            memory,
            form,
        };
        let outcome = run(&mut engine, state);
        engine.stack.park();
        outcome
    }

    /// Runs the sink's back end, from the start or after [`Self::hand_back`].
    #[inline(always)]
    pub fn run_backend<I: Source<S::Terminals>, const CAREFUL: bool>(
        &mut self,
        user: &mut User<S>,
        source: &mut I,
        sink: &mut S,
    ) -> Going<(), I, S>
    where
        S: Backend,
    {
        let outcome = self.run::<I, CAREFUL>(
            (user, source, sink),
            #[inline(always)]
            |engine, state| {
                engine.form = S::DIRECT.unwrap_or(DirectCode::PLAIN);
                S::run(engine, state)
            },
        );
        if let (Err(_), Some(code), stack) = (&outcome, S::DIRECT, &mut self.stack) {
            stack.replace(code.fold(self.automaton.tables(), stack.below(), stack.state));
        }
        outcome
    }

    /// Puts the stack in the form of `code`, if that can go on from here.
    pub fn hand_back(&mut self, code: &DirectCode) -> bool {
        let states = [self.stack.below(), &[self.stack.state]].concat();
        let Some(copies) = code.unfold(self.automaton.tables(), &states) else { return false };
        self.stack.replace(copies);
        self.memory.lowered(self.stack.height);
        true
    }

    /// A probe, and the stacks that the tokens so far can lead to.
    pub fn probe(&mut self) -> (Probe<'_>, Vec<Head>) {
        let (Self { automaton, stack, queue, memory, .. }, form) = (self, DirectCode::PLAIN);
        queued(Probe::new(automaton.tables(), (stack.below(), stack.state), form, memory), queue)
    }

    /// The same, for a caller that may change nothing. What the probe learns is lost.
    pub fn look<R>(&self, look: impl FnOnce(Probe<'_>, &[Head]) -> R) -> R {
        let (stack, mut memory) = ((self.stack.below(), self.stack.state), self.memory.continued());
        let mut probe = Probe::new(self.automaton.tables(), stack, DirectCode::PLAIN, &mut memory);
        probe.borrowed = Some(&self.memory);
        let (probe, heads) = queued(probe, &self.queue);
        look(probe, &heads)
    }

    /// Whether a token that matches `matched` can come next.
    pub fn expects(&mut self, matched: TerminalId) -> bool {
        let (mut probe, heads) = self.probe();
        probe.admits(&heads, matched)
    }

    /// Decides any soft keyword by the tokens that have come so far.
    pub fn settle<L>(&mut self, user: &User<S>) -> Result<(), Halt<L, S>> {
        let Self { automaton, stack, queue, memory, .. } = self;
        let stack = (stack.below(), stack.state);
        queue.settle(&mut Probe::new(automaton.tables(), stack, DirectCode::PLAIN, memory), user)
    }

    /// What could come next. The probe keeps its shortcuts.
    pub fn diagnose(&mut self) -> Diagnosis {
        let (mut probe, heads) = self.probe();
        probe.diagnose(&heads)
    }

    /// The constructs that are open, the innermost first.
    pub fn open(&mut self) -> Vec<Open<Location<S>>> {
        let (probe, heads) = self.probe();
        let Some(&head) = heads.first() else { return Vec::new() };
        // The place of an opener that is still in the queue has not been noted.
        let (open, noted) = (probe.open(head), probe.real_height(head));
        let place = |open: Open| {
            let Open { closer, height, span } = self.openers.place(open);
            Open { closer, height, span: span.filter(|_| height < noted) }
        };
        open.into_iter().map(place).collect()
    }

    #[cold]
    #[inline(never)]
    pub fn error<L>(
        &mut self,
        stop: Halt<L, S>,
        mut scene: Scene<Location<S>, Kept<S>>,
    ) -> ErrorOf<S, L> {
        let found = if let Stop::Syntax(found) = stop { Some(found) } else { None };
        scene.open = found.map(|_| self.open()).unwrap_or_default();
        stop.into_error::<S, _>(self.automaton.tables(), scene, || {
            let Some(found) = found else { return self.diagnose() };
            let (mut probe, heads) = self.probe();
            probe.survey(&heads, found)
        })
    }
}

fn queued<'p, T: Terminals>(mut probe: Probe<'p>, queue: &Queue<T>) -> (Probe<'p>, Vec<Head>) {
    let heads = match queue.trial() {
        Some(trial) => trial.heads(),
        None => probe.after([probe.start].into(), queue.lexemes.iter().map(|next| next.terminal)),
    };
    (probe, heads)
}
