//! Finishing an input that ends deep inside something, where the cheapest repair is too long to
//! find. Each round inserts what makes the stack lower, so the work is linear in its height.

use super::search::{Edit, Search, Trail, Trails};
use crate::map::Map;
use crate::parser::Head;
use crate::tables::TerminalId;
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// The steps that each finished round adds to the budget.
const STEPS_A_ROUND: usize = 100;
/// A round goes on from so many stacks that have the same height and the same two states on top. Without a limit it
/// would try every way to nest brackets before it came to the end of a long production.
const MAX_ALIKE: u8 = 2;

impl Search<'_, '_> {
    /// With `error` as a last resort, if it `catches`. If it fails, it gives the height it came to.
    pub fn completion(&mut self, mut head: Head, catches: bool) -> Result<Vec<Edit>, usize> {
        let mut insertable = self.insertable.to_vec();
        insertable.extend(catches.then_some(TerminalId::ERROR));
        let mut trails = Trails::default();
        let mut trail = Trail::default();
        while !self.probe.can_take(head, TerminalId::END) {
            let lower = self.lower(head, trail, &mut insertable, &mut trails);
            (head, trail) = lower.ok_or(self.probe.height(head))?;
            self.steps += STEPS_A_ROUND;
        }
        Ok(trails.edits(trail))
    }

    /// What closed one thing is likely to close the next, so it moves to the front of `insertable`.
    fn lower(
        &mut self,
        start: Head,
        trail: Trail,
        insertable: &mut [TerminalId],
        trails: &mut Trails,
    ) -> Option<(Head, Trail)> {
        let mut seen = Map::default();
        let mut alike = Map::default();
        let mut after = Vec::new();
        let mut queue = BinaryHeap::from([Reverse((0, 0, trail, start))]);
        while let Some(Reverse((_, inserted, trail, head))) = queue.pop() {
            let under = self.probe.downwards(head).nth(1).map(|own| own.state);
            let count = alike.entry((head.state, under, self.probe.height(head)), 0);
            if *count == MAX_ALIKE {
                continue;
            }
            *count += 1;
            for index in 0..insertable.len() {
                for next in self
                    .insert(head, insertable[index], &mut after)?
                    .filter(|&next| seen.insert(next))
                {
                    let trail = trails.extend(trail, Edit::Insert(insertable[index]));
                    let height = self.probe.height(next);
                    if height < self.probe.height(start)
                        || self.probe.can_take(next, TerminalId::END)
                    {
                        let is_error = insertable[index] == TerminalId::ERROR;
                        insertable[..=index].rotate_right(usize::from(!is_error));
                        return Some((next, trail));
                    }
                    queue.push(Reverse((inserted + height, inserted + 1, trail, next)));
                }
            }
        }
        None
    }
}
