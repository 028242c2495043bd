//! Trying terminals on the states alone, with no action run and the real stack untouched.
//!
//! What a probe pushes goes into a tree over the real stack, each node once, so that two equal
//! stacks are one small value.

use super::diagnosis::Diagnosis;
use super::{Code, ForkId, ProductionId, StateId, Step, Tables, TerminalId};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// A long run of reductions leaves a shortcut at every so many steps.
const SHORTCUT_SPACING: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Below {
    /// This many entries of the real stack.
    Real(usize),
    Node(usize),
}

/// A stack.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Head {
    below: Below,
    state: StateId,
}

/// What probes of one stack keep.
#[derive(Default)]
pub struct Memory {
    /// Each with its height.
    nodes: Vec<(Head, usize)>,
    ids: BTreeMap<Head, usize>,
    /// Where the reductions on a terminal lead from a state at a height. Without these, a wrong
    /// token would cost as much as a right-recursive list is long, every time.
    shortcuts: BTreeMap<(usize, StateId, TerminalId), Head>,
}

impl Memory {
    /// The real stack is down to `height`, and may change above it.
    #[inline]
    pub fn lowered(&mut self, height: usize) {
        while !self.shortcuts.is_empty()
            && self.shortcuts.last_key_value().is_some_and(|last| last.0.0 > height)
        {
            self.shortcuts.pop_last();
        }
    }
}

/// What the tokens so far make of a fork.
pub enum Decision {
    /// The step at this index is the only one left, or the first of those that k tokens leave.
    Take(usize),
    /// This is the first, but another is left too.
    Open(usize),
    /// The token at this index cannot come after any step.
    Wrong(usize),
}

pub struct Probe<'p> {
    pub tables: &'p Tables,
    real: &'p [StateId],
    memory: &'p mut Memory,
    /// The real stack, with its current state.
    pub start: Head,
}

impl<'p> Probe<'p> {
    #[inline]
    pub fn new(
        tables: &'p Tables,
        real: &'p [StateId],
        state: StateId,
        memory: &'p mut Memory,
    ) -> Self {
        if !memory.nodes.is_empty() {
            memory.nodes.clear();
            memory.ids.clear();
        }
        Self {
            tables,
            real,
            memory,
            start: Head { below: Below::Real(real.len()), state: tables.resolve(real, state) },
        }
    }

    pub fn height(&self, head: Head) -> usize {
        match head.below {
            Below::Real(height) => height,
            Below::Node(node) => self.memory.nodes[node].1,
        }
    }

    /// The real stack with one entry popped, with two, and so on.
    pub fn beneath(&self) -> impl Iterator<Item = Head> + use<'p> {
        self.real
            .iter()
            .enumerate()
            .rev()
            .map(|(height, &state)| Head { below: Below::Real(height), state })
    }

    fn push(&mut self, head: Head) -> Below {
        if let Below::Real(height) = head.below
            && self.real.get(height) == Some(&head.state)
        {
            return Below::Real(height + 1);
        }
        let (height, Memory { nodes, ids, .. }) = (self.height(head) + 1, &mut *self.memory);
        Below::Node(*ids.entry(head).or_insert_with(|| {
            nodes.push((head, height));
            nodes.len() - 1
        }))
    }

    #[inline]
    fn pop(&self, below: Below) -> Head {
        match below {
            Below::Real(height) => {
                Head { below: Below::Real(height - 1), state: self.real[height - 1] }
            }
            Below::Node(node) => self.memory.nodes[node].0,
        }
    }

    #[inline]
    fn reduce(&mut self, head: Head, production: ProductionId) -> Head {
        let below = match self.tables.length(production) {
            0 => self.push(head),
            length => (1..length).fold(head.below, |below, _| self.pop(below).below),
        };
        Head { below, state: self.tables.goto(self.pop(below).state, production) }
    }

    /// Makes the reductions on `terminal`, and gives the step that ends them.
    fn descend(&mut self, mut head: Head, terminal: TerminalId) -> (Head, Step) {
        let (mut passed, mut lowest, mut count) = (Vec::new(), head, 0);
        loop {
            if let Below::Real(height) = head.below {
                let key = (height, head.state, terminal);
                count += 1;
                if count >= 2 * SHORTCUT_SPACING {
                    head = self.memory.shortcuts.get(&key).copied().unwrap_or(head);
                    passed.extend((count % SHORTCUT_SPACING == 0).then_some(key));
                }
                lowest = head;
            }
            match self.tables.step(head.state, terminal) {
                Step::Reduce(production) | Step::Pass(production) => {
                    head = self.reduce(head, production)
                }
                last => {
                    passed
                        .into_iter()
                        .for_each(|key| _ = self.memory.shortcuts.insert(key, lowest));
                    return (head, last);
                }
            }
        }
    }

    /// Calls `found` with each stack on which `terminal` is shifted or accepted, and that step.
    fn explore(
        &mut self,
        (head, step): (Head, Step),
        terminal: TerminalId,
        mut found: impl FnMut(&mut Self, Head, Step),
    ) {
        let (mut next, mut work, mut forked) = (Some((head, step)), Vec::new(), Vec::new());
        while let Some((head, step)) = next.take().or_else(|| work.pop()) {
            match step {
                Step::Shift(_) | Step::Accept => found(self, head, step),
                Step::Reduce(production) | Step::Pass(production) => {
                    let reduced = self.reduce(head, production);
                    next = Some(self.descend(reduced, terminal));
                }
                Step::Fork(fork) if !forked.contains(&head) => {
                    forked.push(head);
                    work.extend(self.tables.fork(fork).map(|code| (head, code.step())));
                }
                Step::Fork(_) | Step::Error => {}
            }
        }
    }

    pub fn takes(&mut self, head: Head, terminal: TerminalId) -> bool {
        let mut is_taken = false;
        self.explore((head, self.tables.step(head.state, terminal)), terminal, |_, _, _| {
            is_taken = true
        });
        is_taken
    }

    /// Adds to `after` the stacks that `terminal` leads to.
    pub fn advance(&mut self, head: Head, terminal: TerminalId, after: &mut Vec<Head>) {
        self.advance_by(head, self.tables.step(head.state, terminal), terminal, after);
    }

    fn advance_by(&mut self, head: Head, step: Step, terminal: TerminalId, after: &mut Vec<Head>) {
        self.explore((head, step), terminal, |probe, mut head, step| {
            if let Step::Shift(state) = step {
                head = Head { below: probe.push(head), state };
                // Stacks that will be equal whatever comes next are made so, if that is quick.
                for _ in 0..SHORTCUT_SPACING {
                    let Some((production, _)) = probe.tables.forced_reduction(head.state) else {
                        break;
                    };
                    head = probe.reduce(head, production);
                }
            }
            if !after.contains(&head) {
                after.push(head);
            }
        });
    }

    /// What a token that matches `terminal` counts as, after any of `heads`.
    pub fn soften(&mut self, heads: &[Head], terminal: TerminalId) -> TerminalId {
        let fallback = self.tables.fallback(terminal);
        let mut takes = |terminal| heads.iter().any(|&head| self.takes(head, terminal));
        fallback.filter(|&fallback| !takes(terminal) && takes(fallback)).unwrap_or(terminal)
    }

    /// The stacks after the terminals of tokens that are not yet shifted.
    pub fn after(&mut self, terminals: impl IntoIterator<Item = TerminalId>) -> Vec<Head> {
        terminals
            .into_iter()
            .fold(alloc::vec![self.start], |heads, terminal| self.read(&heads, terminal))
    }

    /// The stacks after one more token.
    pub fn read(&mut self, heads: &[Head], terminal: TerminalId) -> Vec<Head> {
        let (terminal, mut after) = (self.soften(heads, terminal), Vec::new());
        heads.iter().for_each(|&head| self.advance(head, terminal, &mut after));
        after
    }

    /// Follows each step of `fork` over `first`, and over as many of the `later` terminals as it must.
    pub fn decide(
        &mut self,
        fork: ForkId,
        first: TerminalId,
        mut later: impl FnMut(usize) -> Option<TerminalId>,
    ) -> Decision {
        let mut rivals = Vec::new();
        for step in self.tables.fork(fork).map(Code::step) {
            let mut heads = Vec::new();
            self.advance_by(self.start, step, first, &mut heads);
            rivals.push(heads);
        }
        let (mut read, mut last) = (1, first);
        loop {
            let mut left = (0..rivals.len()).filter(|&index| !rivals[index].is_empty());
            let Some(index) = left.next() else { return Decision::Wrong(read - 1) };
            if left.next().is_none() || read == self.tables.lookahead || last == TerminalId::END {
                return Decision::Take(index);
            }
            let Some(terminal) = later(read) else { return Decision::Open(index) };
            (read, last) = (read + 1, self.soften(&rivals.concat(), terminal));
            for heads in &mut rivals {
                core::mem::take(heads).into_iter().for_each(|head| self.advance(head, last, heads));
            }
        }
    }

    /// What can come after any of `heads`.
    pub fn diagnose(&mut self, heads: &[Head]) -> Diagnosis<'p> {
        let mut diagnosis = Diagnosis::new(self.tables);
        for terminal in self.tables.terminals() {
            for &head in heads {
                let first = (head, self.tables.step(head.state, terminal));
                self.explore(first, terminal, |probe, head, _| {
                    diagnosis.note(terminal, head.state, probe.height(head))
                });
            }
        }
        diagnosis
    }
}
