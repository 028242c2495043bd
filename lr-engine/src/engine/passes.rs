//! Skipping chains of reductions that only pass a value up.
//!
//! An operand in C climbs through seventeen rules. Where it ends depends on the state below and
//! the lookahead, which is too much to tabulate, so a parse remembers the chains that it meets.

use crate::tables::{PackedStep, ProductionId, StateId, Tables, TerminalId};
use alloc::boxed::Box;

const SLOTS: usize = 1024;
/// A short parse is over before the memory would pay for itself.
const WARM_UP: u32 = 200;

#[derive(Clone, Copy)]
struct Slot {
    key: [u32; 3],
    end: (StateId, PackedStep),
}

#[derive(Default)]
pub struct Passes {
    slots: Option<Box<[Slot; SLOTS]>>,
    followed: u32,
}

impl Passes {
    /// The first state that does more than pass, after `production` over `below`, and its step.
    #[inline(always)]
    pub fn follow(
        &mut self,
        tables: &Tables,
        below: StateId,
        production: ProductionId,
        terminal: TerminalId,
    ) -> (StateId, PackedStep) {
        let key = [below.0, production.0, terminal.0];
        let index = (below.index() * 37 + production.index() * 211 + terminal.index()) % SLOTS;
        match &self.slots {
            Some(slots) if slots[index].key == key => slots[index].end,
            _ => self.learn(tables, key, index),
        }
    }

    #[inline(never)]
    fn learn(&mut self, tables: &Tables, key: [u32; 3], index: usize) -> (StateId, PackedStep) {
        let (below, terminal) = (StateId(key[0]), TerminalId(key[2]));
        let mut production = ProductionId(key[1]);
        let end = loop {
            let state = tables.goto(below, production);
            let step = tables.packed_step(state, terminal);
            match step.reduction() {
                Some(next) if step.passes() => production = next,
                _ => break (state, step),
            }
        };
        match &mut self.slots {
            Some(slots) => slots[index] = Slot { key, end },
            None if self.followed < WARM_UP => self.followed += 1,
            None => self.slots = alloc::vec![Slot { key, end }; SLOTS].try_into().ok(),
        }
        end
    }
}
