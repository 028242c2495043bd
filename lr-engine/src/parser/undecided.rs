//! Terminals that are known to be right, but that the real stack cannot take yet.
//!
//! That happens for two reasons. With `lookahead = k`, a *fork* in the table has several steps, and the
//! next k tokens choose one. And a soft keyword may be able to come both as itself and as its fallback;
//! see [`Trial`]. In both cases the terminals wait in a queue, and a probe follows all the possibilities.

use super::junctions::Allowance;
use super::memory::Head;
use super::probe::Probe;
use super::trial::{Meaning, Trial};
use super::{Ahead, Expects, Parser};
use crate::error::TooDeep;
use crate::mark::Mark;
use crate::tables::{ForkId, PackedStep, Step, Straying, TerminalId, unreachable};
use alloc::{boxed::Box, collections::VecDeque, vec::Vec};

pub struct Undecided {
    /// A soft keyword that is still in the trial stands here as itself.
    queue: VecDeque<TerminalId>,
    /// The trial of the terminals at the back. The real stack does not change while there is one.
    trial: Option<Box<Trial>>,
    allowance: Allowance,
    /// Whether the stacks of the trial have given different answers about the next token.
    have_disagreed: bool,
}

impl Undecided {
    #[inline]
    pub fn new() -> Self {
        Self {
            queue: VecDeque::new(),
            trial: None,
            allowance: Allowance::FULL,
            have_disagreed: false,
        }
    }

    pub fn heads(&self, probe: &mut Probe<'_>) -> Vec<Head> {
        match &self.trial {
            Some(trial) => trial.heads(),
            None => self.queue.iter().fold([probe.start].into(), |heads, &terminal| {
                soundly_if_possible(probe, |probe| probe.follow(heads.clone(), [terminal]))
            }),
        }
    }

    /// Gives the soft keywords of the trial the best reading that is left.
    fn end_trial(&mut self, probe: &mut Probe<'_>) {
        let Some(trial) = self.trial.take() else { return };
        let first = self.queue.len() - trial.length;
        for position in trial.fallbacks(probe) {
            let keyword = &mut self.queue[first + position];
            *keyword = probe.tables.fallback(*keyword).unwrap_or(*keyword);
        }
        probe.memory.is_pinned = false;
    }

    /// The step of `fork` that the queue calls for. There is none if that takes more terminals, unless
    /// the choice `is_final`.
    fn choose(&self, probe: &mut Probe<'_>, fork: ForkId, is_final: bool) -> Option<PackedStep> {
        let tables = probe.tables;
        let left = soundly_if_possible(probe, |probe| {
            let goes_on = |&step: &PackedStep| {
                let mut heads = Vec::new();
                probe.advance(probe.start, step, self.queue[0], &mut heads);
                !probe.follow(heads, self.queue.iter().skip(1).copied()).is_empty()
            };
            tables.fork(fork).filter(goes_on).collect()
        });
        let has_ended = self.queue.back() == Some(&TerminalId::END);
        let is_chosen = left.len() == 1 || self.queue.len() >= tables.lookahead || has_ended;
        (is_chosen || is_final).then(|| left[0])
    }
}

/// What `search` finds without entering a known mistake; or if that is nothing, with.
fn soundly_if_possible<'p, T>(
    probe: &mut Probe<'p>,
    search: impl Fn(&mut Probe<'p>) -> Vec<T>,
) -> Vec<T> {
    let found = search(probe);
    if found.is_empty() { probe.allowing(Straying::Enters, search) } else { found }
}

impl Parser {
    /// Whether the real stack has taken all the terminals so far.
    #[inline(always)]
    pub fn is_decided(&self) -> bool {
        self.undecided.queue.is_empty()
    }

    /// How many terminals it has not.
    pub fn undecided(&self) -> usize {
        self.undecided.queue.len()
    }

    /// Decides all that is undecided, by the terminals that have come so far.
    pub fn decide(&mut self) -> Result<(), TooDeep> {
        let (mut probe, undecided) = self.parts();
        undecided.end_trial(&mut probe);
        self.empty_queue(true)
    }

    /// Forgets the undecided terminals, as if they had not been taken.
    pub fn forget_undecided(&mut self) {
        self.undecided.queue.clear();
        self.undecided.trial = None;
        self.memory.is_pinned = false;
    }

    /// Adds a token that is known to be able to come.
    pub(super) fn enqueue(&mut self, meaning: Meaning) -> Result<(), TooDeep> {
        let (Meaning::Known(terminal) | Meaning::Either { keyword: terminal, .. }) = meaning;
        if self.undecided.trial.is_none() && matches!(meaning, Meaning::Known(_)) {
            self.undecided.queue.push_back(terminal);
            return self.empty_queue(false);
        }
        let (mut probe, undecided) = self.parts();
        let mut trial = match undecided.trial.take() {
            Some(trial) => trial,
            None => Box::new(Trial::new(&undecided.heads(&mut probe))),
        };
        let outcome = trial.read(&mut probe, meaning);
        let may_go_on = undecided.allowance.pay(trial.take_steps(&mut probe));
        let is_over = !may_go_on || trial.is_decided(&probe) || terminal == TerminalId::END;
        undecided.queue.push_back(terminal);
        undecided.trial = Some(trial);
        undecided.have_disagreed = false;
        probe.memory.is_pinned = true;
        outcome?;
        if is_over {
            undecided.end_trial(&mut probe);
            self.empty_queue(false)?;
        }
        Ok(())
    }

    /// Gives the real stack the terminals of the queue, as far as the forks can be decided.
    fn empty_queue(&mut self, is_final: bool) -> Result<(), TooDeep> {
        let tables = self.tables;
        while let Some(&terminal) = self.undecided.queue.front() {
            let mut step = self.reduce_on(tables, terminal, usize::MAX)?;
            if let Step::Fork(fork) = step.unpack() {
                self.position.top = step.state(self.position.top).into();
                let (mut probe, undecided) = self.parts();
                let Some(chosen) = undecided.choose(&mut probe, fork, is_final) else { break };
                step = chosen;
            }
            match step.unpack() {
                Step::Reduce(_) => _ = self.reduce(tables, step, true)?,
                Step::Shift(target) => {
                    self.undecided.queue.pop_front();
                    self.shift(tables, terminal, step, target)?;
                }
                Step::Accept => self.undecided.queue.clear(),
                Step::Fork(_) | Step::Error => unreachable(),
            }
        }
        Ok(())
    }

    pub(super) fn can_take_on_some_stack(
        &mut self,
        terminal: TerminalId,
        allowed: Straying,
    ) -> bool {
        if allowed == Straying::Enters && self.tables.has_mistakes() {
            let (mut probe, undecided) = self.parts();
            let mut heads = undecided.heads(&mut probe);
            heads.extend(undecided.trial.iter().flat_map(|trial| trial.strays.heads()));
            return probe.allowing(allowed, |probe| {
                heads.iter().any(|&head| probe.can_take(head, terminal))
            });
        }
        let (mut probe, heads) = self.probe();
        let count = heads.iter().filter(|&&head| probe.can_take(head, terminal)).count();
        self.undecided.have_disagreed |= 0 < count && count < heads.len();
        count > 0
    }

    /// Whether the next token of a text may depend on how a soft keyword is read, since the readings have
    /// disagreed on what can come.
    #[inline]
    pub fn have_readings_disagreed(&self) -> bool {
        self.undecided.have_disagreed && self.undecided.trial.is_some()
    }

    /// Keeps only the readings that cut the text at `mark` in the best way; see [`Probe::choose_cut`].
    pub fn choose_cut(&mut self, mark: Mark, peek: &mut dyn FnMut(Mark, Expects<'_>) -> Ahead) {
        let (mut probe, undecided) = self.parts();
        if let Some(trial) = &mut undecided.trial
            && let Some(stays) = probe.choose_cut(&trial.heads(), mark, peek)
        {
            trial.keep(&stays);
        }
    }
}
