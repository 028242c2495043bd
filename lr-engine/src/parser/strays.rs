//! Known mistakes where there are several stacks, as after a soft keyword.
//!
//! A stack that has entered a mistake is a *stray*. It has no say in what is expected or in how a text is cut,
//! and is only taken once all the others have failed. So `print (x)` is a call, and `print x` the mistake.

use super::memory::{Head, Thread};
use super::probe::Probe;
use crate::tables::{Straying, TerminalId};
use alloc::vec::Vec;

/// The most tokens for which strays are followed beside other stacks.
const MAX_TOKENS: usize = 64;

#[derive(Default)]
pub struct Strays {
    threads: Vec<Thread>,
    /// For how many tokens there have been some.
    age: usize,
}

impl Strays {
    pub fn is_empty(&self) -> bool {
        self.threads.is_empty()
    }

    pub fn heads(&self) -> impl Iterator<Item = Head> {
        self.threads.iter().map(|thread| thread.head)
    }

    /// Reads one token on `threads` and on the strays. `attempts` gives each terminal that it can count as on
    /// a stack. The result is the new stacks, which are former strays if no other is left.
    pub(super) fn read<A: IntoIterator<Item = (Thread, TerminalId)>>(
        &mut self,
        probe: &mut Probe<'_>,
        threads: &[Thread],
        mut attempts: impl FnMut(&mut Probe<'_>, Thread) -> A,
    ) -> Vec<Thread> {
        let mut after = Vec::new();
        let mut refused = Vec::new();
        for &thread in threads {
            for attempt in attempts(probe, thread) {
                let count = after.len();
                shift(probe, attempt, &mut after);
                refused.extend(
                    (after.len() == count && probe.tables.has_mistakes()).then_some(attempt),
                );
            }
        }
        for thread in core::mem::take(&mut self.threads) {
            refused.extend(attempts(probe, thread));
        }
        let landing = probe.landing;
        let mut strays = Vec::new();
        probe.allowing(Straying::Enters, |probe| {
            refused.into_iter().for_each(|attempt| shift(probe, attempt, &mut strays));
        });
        if after.is_empty() {
            self.age = 0;
            return probe.merge(strays);
        }
        probe.landing = landing;
        strays.retain(|stray| {
            self.age < MAX_TOKENS && after.iter().all(|own| own.head != stray.head)
        });
        self.age = if strays.is_empty() { 0 } else { self.age + 1 };
        self.threads = probe.merge(strays);
        probe.merge(after)
    }

    /// As [`Probe::read`], for a token of the input that may be part of a mistake.
    pub fn read_token(
        &mut self,
        probe: &mut Probe<'_>,
        heads: &[Head],
        matched: TerminalId,
    ) -> Vec<Head> {
        let threads = Vec::from_iter(heads.iter().copied().map(Thread::from));

        let attempts = |probe: &mut Probe<'_>, thread| {
            probe.tables.readings(matched).map(move |own| (thread, own))
        };
        self.read(probe, &threads, attempts).into_iter().map(|thread| thread.head).collect()
    }
}

fn shift(probe: &mut Probe<'_>, (thread, terminal): (Thread, TerminalId), after: &mut Vec<Thread>) {
    let step = probe.tables.step(thread.head.state, terminal);
    probe.shift(thread, step, terminal, |thread| after.push(thread));
}
