//! A parser that is handed its tokens, and tries each on the states alone before it acts on it.
//! Both the push parser and recovery stand on it.

use super::diagnosis::Diagnosis;
use super::input::Held;
use super::probe::{Decision, Head, Memory, Probe};
use super::{
    Code, Outputs, ProductionId, Span, StateId, Step, Stop, Tables, TerminalId, unreachable,
};
use crate::{Error, SyntaxError};
use alloc::collections::VecDeque;
use alloc::vec::Vec;

pub type Acting<T, O, L> = Result<T, Stop<L, <O as Outputs>::Error>>;

pub struct Session<O: Outputs> {
    pub tables: &'static Tables,
    pub outputs: O,
    below: Vec<StateId>,
    state: StateId,
    /// The tokens that are known to be right and wait for a fork to be decided, each with the
    /// terminal that it counts as. One that a repair has inserted has no `token`.
    queue: VecDeque<(TerminalId, Held<O::Token>)>,
    memory: Memory,
    /// None of the states below this height shifts `error`.
    floor: usize,
    /// The least height since it was last asked for.
    lowest: usize,
}

impl<O: Outputs> Session<O> {
    pub fn new(tables: &'static Tables, outputs: O, state: StateId) -> Self {
        Self {
            tables,
            outputs,
            below: Vec::new(),
            state,
            queue: VecDeque::new(),
            memory: Memory::default(),
            floor: 0,
            lowest: 0,
        }
    }

    /// A probe, and the stacks that the tokens so far can lead to.
    pub fn probe(&mut self) -> (Probe<'_>, Vec<Head>) {
        let mut probe = Probe::new(self.tables, &self.below, self.state, &mut self.memory);
        let heads = probe.after(self.queue.iter().map(|queued| queued.0));
        (probe, heads)
    }

    /// What could come next, for a caller that may change nothing.
    pub fn diagnosis<'s>(&'s self, memory: &'s mut Memory) -> Diagnosis<'s> {
        let mut probe = Probe::new(self.tables, &self.below, self.state, memory);
        let heads = probe.after(self.queue.iter().map(|queued| queued.0));
        probe.diagnose(&heads)
    }

    pub fn error<L>(&mut self, stop: Stop<L, O::Error>, span: Span) -> Error<L, O::Error> {
        stop.into_error(self.tables, span, O::describe(), || {
            let (mut probe, heads) = self.probe();
            probe.diagnose(&heads)
        })
    }

    /// What a token that matches `matched` would count as, unless it cannot come next.
    pub fn admit(&mut self, matched: TerminalId) -> Option<TerminalId> {
        let mut probe = Probe::new(self.tables, &self.below, self.state, &mut self.memory);
        let forked =
            (!self.queue.is_empty()).then(|| probe.after(self.queue.iter().map(|queued| queued.0)));
        let start = [probe.start];
        let heads = forked.as_deref().unwrap_or(&start);
        let mut candidates = [matched].into_iter().chain(self.tables.fallback(matched));
        candidates.find(|&terminal| heads.iter().any(|&head| probe.takes(head, terminal)))
    }

    /// Acts on a token that has been admitted as `terminal`. After the end of input, the result is
    /// on the output stacks.
    pub fn feed<L>(
        &mut self,
        user: &mut O::User,
        terminal: TerminalId,
        held: Held<O::Token>,
    ) -> Acting<(), O, L> {
        self.queue.push_back((terminal, held));
        self.catch_up(user, false)
    }

    /// Works through the queue, up to a fork that is still open unless that is to be `forced`.
    fn catch_up<L>(&mut self, user: &mut O::User, forced: bool) -> Acting<(), O, L> {
        while let Some(&(terminal, _)) = self.queue.front() {
            let mut step = self.tables.step(self.state, terminal);
            if let Step::Fork(fork) = step {
                let mut probe = Probe::new(self.tables, &self.below, self.state, &mut self.memory);
                let index =
                    match probe.decide(fork, terminal, |index| Some(self.queue.get(index)?.0)) {
                        Decision::Open(_) if !forced => return Ok(()),
                        Decision::Take(index) | Decision::Open(index) => index,
                        Decision::Wrong(_) => unreachable(),
                    };
                step = self.tables.fork(fork).nth(index).map_or(Step::Error, Code::step);
            }
            match step {
                Step::Reduce(production) | Step::Pass(production) => {
                    self.reduce(user, production)?
                }
                Step::Shift(target) => self.shift(user, target)?,
                Step::Accept => self.queue.clear(),
                Step::Fork(_) | Step::Error => unreachable(),
            }
        }
        self.settle(user)
    }

    /// Makes the reductions that need no lookahead.
    pub fn settle<L>(&mut self, user: &mut O::User) -> Acting<(), O, L> {
        while let Some((production, _)) = self.tables.forced_reduction(self.state) {
            self.reduce(user, production)?;
        }
        Ok(())
    }

    /// The least height that the stack has had since the last call.
    pub fn lowest(&mut self) -> usize {
        core::mem::replace(&mut self.lowest, self.below.len())
    }

    fn push<L>(&mut self) -> Acting<(), O, L> {
        self.below.push(self.state);
        if self.below.len() > self.tables.max_depth { Err(Stop::TooDeep) } else { Ok(()) }
    }

    fn lower_to(&mut self, height: usize) {
        self.below.truncate(height);
        self.memory.lowered(height);
        self.floor = self.floor.min(height);
        self.lowest = self.lowest.min(height);
    }

    fn shift<L>(&mut self, user: &mut O::User, target: StateId) -> Acting<(), O, L> {
        self.push()?;
        self.state = target;
        let (terminal, held) = self.queue.pop_front().unwrap_or_else(|| unreachable());
        match held.token {
            Some(token) => self.outputs.shift(user, terminal, held.matched, token, held.span),
            None => {
                self.outputs.conjure(user, terminal);
                self.outputs.spans().into_iter().for_each(|spans| _ = spans.merge(0));
            }
        }
        Ok(())
    }

    fn reduce<L>(&mut self, user: &mut O::User, production: ProductionId) -> Acting<(), O, L> {
        self.outputs.reduce(user, production)?;
        match self.tables.length(production) {
            0 => self.push()?,
            length => self.lower_to(self.below.len() + 1 - length),
        }
        self.state = self.tables.goto(self.below[self.below.len() - 1], production);
        Ok(())
    }

    /// The height of the topmost state that shifts `error`, and where that leads.
    fn catcher(&mut self) -> Option<(usize, StateId)> {
        let found = (self.floor..=self.below.len()).rev().find_map(|height| {
            match self
                .tables
                .step(self.below.get(height).copied().unwrap_or(self.state), TerminalId::ERROR)
            {
                Step::Shift(target) => Some((height, target)),
                _ => None,
            }
        });
        if found.is_none() {
            self.floor = self.below.len();
        }
        found
    }

    /// Whether some `error` production is in reach.
    pub fn can_catch(&mut self) -> bool {
        self.catcher().is_some() || self.admit(TerminalId::ERROR).is_some()
    }

    /// Makes the reductions that yacc makes before it finds `wrong` out. They keep what is complete.
    pub fn wind_up<L>(&mut self, user: &mut O::User, wrong: TerminalId) -> Acting<(), O, L> {
        self.catch_up(user, true)?;
        while let Step::Reduce(production) | Step::Pass(production) =
            self.tables.step(self.state, wrong)
        {
            self.reduce(user, production)?;
        }
        Ok(())
    }

    /// Pops until `error` can be shifted, and shifts it. Its span is that of the symbols popped,
    /// and of any token that has been `skipped`.
    pub fn catch<L>(
        &mut self,
        user: &mut O::User,
        error: &SyntaxError,
        skipped: Option<Span>,
    ) -> Acting<bool, O, L> {
        let Some((height, target)) = self.catcher() else { return Ok(false) };
        let popped = self.below.len() - height;
        while self.below.len() > height {
            self.outputs.discard(self.tables.stack(self.state));
            self.state = self.below[self.below.len() - 1];
            self.lower_to(self.below.len() - 1);
        }
        if let Some(spans) = self.outputs.spans() {
            spans.merge(popped);
            skipped.into_iter().for_each(|span| spans.widen(span));
        }
        self.outputs.push_error(error);
        self.push()?;
        self.state = target;
        self.settle(user).map(|()| true)
    }
}
