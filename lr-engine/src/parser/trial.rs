//! A *trial* of soft keywords: where both a keyword and its fallback can come, following both on the states alone.
//!
//! No action runs until one reading is left. Two readings that come to the same stack can never be told
//! apart, and of those the keyword's wins.
//!
//! A trial can be cut short, at an error or when its steps run out. It then takes the reading that prefers
//! keywords. If the parse succeeds with that, no other would have been taken.

use super::memory::{Head, Thread};
use super::probe::Probe;
use super::readings::Readings;
use super::strays::Strays;
use crate::error::TooDeep;
use crate::tables::TerminalId;
use alloc::vec::Vec;
use core::mem::take;

/// What a token counts as, as far as the tokens before it tell.
#[derive(Clone, Copy)]
pub enum Meaning {
    Known(TerminalId),
    Either { keyword: TerminalId, fallback: TerminalId },
}

/// The stacks that some tokens can lead to, under all their readings.
pub struct Trial {
    threads: Vec<Thread>,
    pub strays: Strays,
    readings: Readings,
    /// How many tokens it has read.
    pub length: usize,
}

impl Trial {
    pub fn new(heads: &[Head]) -> Self {
        let threads = heads.iter().copied().map(Thread::from).collect();
        Self { threads, strays: Strays::default(), readings: Readings::default(), length: 0 }
    }

    pub fn heads(&self) -> Vec<Head> {
        self.threads.iter().map(|thread| thread.head).collect()
    }

    /// Drops each stack for which `stays` has false.
    pub fn keep(&mut self, stays: &[bool]) {
        let mut stays = stays.iter();
        self.threads.retain(|_| stays.next() == Some(&true));
    }

    /// Goes on with the next token, which must be able to come.
    pub fn read(&mut self, probe: &mut Probe<'_>, meaning: Meaning) -> Result<(), TooDeep> {
        let (terminal, fallback) = match meaning {
            Meaning::Known(terminal) => (terminal, None),
            Meaning::Either { keyword, fallback } => (keyword, Some(fallback)),
        };
        let here = fallback.map(|fallback| (fallback, self.readings.fallback_at(self.length)));
        let attempts = |probe: &mut Probe<'_>, thread: Thread| {
            let other = here.map(|(fallback, here)| {
                (Thread { reading: probe.join(thread.reading, here), ..thread }, fallback)
            });
            [(thread, terminal)].into_iter().chain(other)
        };
        let threads = take(&mut self.threads);
        let mut strays = take(&mut self.strays);
        self.threads = self.lend(probe, |probe| strays.read(probe, &threads, attempts));
        self.strays = strays;
        self.length += 1;
        match probe.height(self.threads[0].head) > probe.tables.max_depth {
            true => Err(TooDeep),
            false => Ok(()),
        }
    }

    /// The steps that it has taken with `probe` since this was last asked.
    pub fn take_steps(&mut self, probe: &mut Probe<'_>) -> usize {
        take(&mut probe.junction_steps) + take(&mut self.readings.steps)
    }

    /// Whether just one reading is left. A deeper lookahead may still leave it several stacks.
    pub fn is_decided(&self, probe: &Probe<'_>) -> bool {
        let first = self.threads[0].reading;
        self.strays.is_empty()
            && self
                .threads
                .iter()
                .all(|own| own.reading == first && probe.junction(own.head).is_none())
    }

    /// The positions of the tokens that fall back, in the best reading that is left.
    pub fn fallbacks(mut self, probe: &mut Probe<'_>) -> Vec<usize> {
        let threads = take(&mut self.threads);
        let reading = self.lend(probe, |probe| probe.best_reading(&threads));
        self.readings.positions(reading).collect()
    }

    /// Lets `probe` keep track of the readings during `work`.
    fn lend<'p, R>(&mut self, probe: &mut Probe<'p>, work: impl FnOnce(&mut Probe<'p>) -> R) -> R {
        probe.readings = Some(take(&mut self.readings));
        let outcome = work(probe);
        self.readings = probe.readings.take().unwrap_or_default();
        outcome
    }
}
