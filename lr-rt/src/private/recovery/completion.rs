//! Finishing an input that ends deep inside something, where the cheapest repair is too long to
//! find. Each round inserts what makes the stack lower, so the work is linear in its height.

use super::search::{Edit, Search, Trail, Trails};
use crate::private::TerminalId;
use crate::private::probe::Head;
use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Reverse;

/// The steps that each finished round adds to the budget.
const STEPS_A_ROUND: usize = 100;

impl Search<'_, '_> {
    pub fn completion(&mut self, mut head: Head) -> Option<Vec<Edit>> {
        let tables = self.probe.tables;
        let mut insertable: Vec<_> =
            tables.terminals().filter(|&terminal| tables.is_insertable(terminal)).collect();
        let (mut trails, mut trail) = (Trails::default(), Trail::default());
        while !self.probe.takes(head, TerminalId::END) {
            (head, trail) = self.lower(head, trail, &mut insertable, &mut trails)?;
            self.steps += STEPS_A_ROUND;
        }
        Some(trails.edits(trail))
    }

    /// What closed one thing is likely to close the next, so it moves to the front of `insertable`.
    fn lower(
        &mut self,
        start: Head,
        trail: Trail,
        insertable: &mut [TerminalId],
        trails: &mut Trails,
    ) -> Option<(Head, Trail)> {
        let (mut seen, mut after) = (BTreeSet::new(), Vec::new());
        let mut queue = BinaryHeap::from([Reverse((0, 0, trail, start))]);
        while let Some(Reverse((_, inserted, trail, head))) = queue.pop() {
            for index in 0..insertable.len() {
                for next in self
                    .insert(head, insertable[index], &mut after)?
                    .filter(|&next| seen.insert(next))
                {
                    let (trail, height) = (
                        trails.extend(trail, Edit::Insert(insertable[index])),
                        self.probe.height(next),
                    );
                    if height < self.probe.height(start) || self.probe.takes(next, TerminalId::END)
                    {
                        insertable[..=index].rotate_right(1);
                        return Some((next, trail));
                    }
                    queue.push(Reverse((inserted + height, inserted + 1, trail, next)));
                }
            }
        }
        None
    }
}
