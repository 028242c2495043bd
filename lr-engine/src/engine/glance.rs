//! A quick probe for the usual case: one terminal, a few reductions, and no fork.

use super::direct::DirectCode;
use super::memory::Memory;
use super::passes::Passes;
use super::probe::Probe;
use super::step::Stepper;
use crate::tables::{Automaton, ProductionId, StateId, Step, Tables, TerminalId};

const MAX_REDUCTIONS: u32 = 32;

struct Glance<'g, A> {
    automaton: A,
    below: &'g [StateId],
    form: &'g DirectCode,
    /// The entries over `below`: first those that a copy implies, then one that it has pushed.
    implied: Option<StateId>,
    pushed: Option<StateId>,
    reductions: u32,
    passes: &'g mut Passes,
}

/// Whether a stack in that `form` takes `terminal`.
#[inline(never)]
pub fn takes(
    automaton: impl Automaton,
    below: &[StateId],
    top: StateId,
    form: &DirectCode,
    memory: &mut Memory,
    terminal: TerminalId,
) -> bool {
    let (tables, state) = (automaton.tables(), form.state(automaton.tables(), below, top));
    let (implied, passes) = (form.under(top), &mut memory.passes);
    let mut glance =
        Glance { automaton, below, form, implied, pushed: None, reductions: 0, passes };
    let last = glance.reduce_on((state, tables.packed_step(state, terminal)), terminal);
    match last.map(|last| last.1.unpack()) {
        Ok(Step::Fork(_)) | Err(()) => {
            let mut probe = Probe::new(tables, (below, top), form, memory);
            probe.takes(probe.start, terminal)
        }
        Ok(step) => step != Step::Error,
    }
}

impl<A: Automaton> Stepper for Glance<'_, A> {
    type Stop = ();

    #[inline(always)]
    fn tables(&self) -> &'static Tables {
        self.automaton.tables()
    }

    #[inline(always)]
    fn top(&self) -> StateId {
        let copy = || self.implied.unwrap_or_else(|| self.below[self.below.len() - 1]);
        self.pushed.unwrap_or_else(|| self.form.origin(copy()))
    }

    #[inline(always)]
    fn lower(&mut self, mut count: usize) {
        count -= usize::from(A::HAS_EMPTY && self.pushed.take_if(|_| count > 0).is_some());
        while let (Some(copy), 1..) = (self.implied, count) {
            (self.implied, count) = (self.form.under(copy), count - 1);
        }
        self.below = &self.below[..self.below.len() - count];
    }

    #[inline(always)]
    fn raise(&mut self, state: StateId) -> Result<(), ()> {
        if A::HAS_EMPTY && self.pushed.replace(state).is_none() { Ok(()) } else { Err(()) }
    }

    #[inline(always)]
    fn act(&mut self, _: StateId, _: ProductionId) -> Result<(), ()> {
        self.reductions += 1;
        if self.reductions > MAX_REDUCTIONS { Err(()) } else { Ok(()) }
    }

    #[inline(always)]
    fn passes(&mut self) -> Option<&mut Passes> {
        Some(self.passes)
    }
}
