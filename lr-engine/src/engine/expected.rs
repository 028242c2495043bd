//! What could have come instead of a wrong token, and in which states.

use super::memory::{Below, Thread};
use super::probe::{FORCED_REDUCTIONS, Head, Probe};
use crate::error::Diagnosis;
use alloc::vec::Vec;

impl Probe<'_> {
    /// What can come after any of `heads`.
    pub fn diagnose(&mut self, heads: &[Head]) -> Diagnosis {
        let mut diagnosis = Diagnosis::new(self.tables);
        let heads = Vec::from_iter(heads.iter().map(|&head| self.unsettled(head)));
        for terminal in self.tables.terminals() {
            for &head in &heads {
                let step = self.tables.packed_step(head.state, terminal);
                self.explore(head.into(), step, terminal, |probe, Thread { head, .. }, _| {
                    let under =
                        |head: &Head| (probe.height(*head) > 0).then(|| probe.pop(head.below));
                    for head in core::iter::successors(Some(head), under).take(probe.raised + 1) {
                        diagnosis.note(terminal, head.state, probe.height(head));
                    }
                });
            }
        }
        diagnosis
    }

    /// `head` before the empty reductions that needed no lookahead.
    pub(super) fn unsettled(&mut self, head: Head) -> Head {
        let (mut earliest, mut under) = (head, head);
        for _ in 0..self.height(head).min(FORCED_REDUCTIONS) {
            // Under a junction there is more than one way back.
            if self.junction(under).is_some_and(|junction| under.below == Below::Node(junction)) {
                break;
            }
            under = self.pop(under.below);
            let Some(_) = self.tables.forced_reduction(under.state) else { break };
            earliest = if self.settled(under) == head { under } else { earliest };
        }
        earliest
    }
}
