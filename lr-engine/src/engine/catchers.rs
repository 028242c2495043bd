//! The states on the stack that shift `error`. What a search has ruled out is remembered, so many
//! errors on a deep stack take linear time.

use super::direct::DirectCode;
use super::probe::Probe;
use super::session::Session;
use crate::sink::Sink;
use crate::tables::{Automaton, StateId, Step, TerminalId};
use alloc::vec::Vec;

impl<A: Automaton, S: Sink> Session<A, S> {
    /// The height of the topmost state under `ceiling` that shifts `error`, and where that leads.
    pub fn catcher(&mut self, ceiling: usize) -> Option<(usize, StateId)> {
        let Self { automaton, stack, memory, .. } = self;
        let found = (memory.floor..ceiling.min(stack.height + 1)).rev().find_map(|height| {
            let state = stack.below().get(height).copied().unwrap_or(stack.state);
            match automaton.tables().step(state, TerminalId::ERROR) {
                Step::Shift(target) => Some((height, target)),
                _ => None,
            }
        });
        if found.is_none() {
            memory.floor = stack.height.min(ceiling);
            memory.reach = memory.reach.max(memory.floor);
        }
        found
    }

    /// The same for one that can go on with `first` and the `others`, whatever is in the queue.
    pub fn resumer(
        &mut self,
        ceiling: usize,
        first: TerminalId,
        others: &[TerminalId],
    ) -> Option<(usize, StateId)> {
        let Self { automaton, stack, memory, .. } = self;
        let (tables, floor) = (automaton.tables(), memory.floor_of(first));
        let mut probe = Probe::new(tables, (stack.below(), stack.state), DirectCode::PLAIN, memory);
        let found = (floor..ceiling.min(stack.height + 1)).rev().find_map(|height| {
            let head = probe.at(height);
            let target = tables.packed_step(head.state, TerminalId::ERROR).shift()?;
            let (caught, mut heads) = (probe.after([head].into(), [TerminalId::ERROR]), Vec::new());
            probe.read(&caught, first, &mut heads);
            (!probe.after(heads, others.iter().copied()).is_empty()).then_some((height, target))
        });
        if found.is_none() && others.is_empty() {
            memory.raise_floor(first, stack.height.min(ceiling));
        }
        found
    }
}
