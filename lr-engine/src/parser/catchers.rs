//! The states on the stack that shift `error`. What a search has ruled out is remembered, so many
//! errors on a deep stack take linear time.

use super::Parser;
use crate::tables::TerminalId;
use alloc::vec::Vec;

impl Parser {
    /// The height of the topmost state under `ceiling` that shifts `error`.
    pub fn error_state(&mut self, ceiling: usize) -> Option<usize> {
        let top = self.position.height;
        let (probe, _) = self.parts();
        let catches = |&height: &usize| {
            probe.tables.step(probe.at(height).state, TerminalId::ERROR).shift().is_some()
        };
        let found = (probe.memory.floor..ceiling.min(top + 1)).rev().find(catches);
        if found.is_none() {
            probe.memory.floor = top.min(ceiling);
            probe.memory.reach = probe.memory.reach.max(probe.memory.floor);
        }
        found
    }

    /// The same for one that can go on after `error`, with tokens that match `first` and any `second`.
    pub fn resync_state(
        &mut self,
        ceiling: usize,
        first: TerminalId,
        second: Option<TerminalId>,
    ) -> Option<usize> {
        let top = self.position.height;
        let (mut probe, _) = self.parts();
        let found = (probe.memory.floor_of(first)..ceiling.min(top + 1)).rev().find(|&height| {
            let head = probe.at(height);
            if probe.tables.step(head.state, TerminalId::ERROR).shift().is_none() {
                return false;
            }
            let caught = probe.after([head].into(), [TerminalId::ERROR]);
            let mut heads = Vec::new();
            probe.read(&caught, first, &mut heads);
            second.map_or(!heads.is_empty(), |second| probe.admits(&heads, second))
        });
        if found.is_none() && second.is_none() {
            probe.memory.raise_floor(first, top.min(ceiling));
        }
        found
    }
}
