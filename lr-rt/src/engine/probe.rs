//! Trying terminals on the states alone, with no action run and the real stack untouched.

use super::direct::DirectCode;
pub use super::memory::Head;
use super::memory::{Below, Memory, Place};
use super::passes::Passes;
use super::step::Stepper;
use crate::tables::{PackedStep, ProductionId, StateId, Step, Tables, TerminalId};
use alloc::vec::Vec;
use core::convert::Infallible;

/// A long run of reductions leaves a shortcut at every so many entries of the stack.
const SHORTCUT_SPACING: usize = 16;
pub(super) const FORCED_REDUCTIONS: usize = 16;

/// What a token that matches `matched` counts as, given which terminals the parser `takes`.
#[inline(always)]
pub fn counts_as(
    tables: &Tables,
    matched: TerminalId,
    mut takes: impl FnMut(TerminalId) -> bool,
) -> Option<TerminalId> {
    if takes(matched) { Some(matched) } else { tables.fallback(matched).filter(|&it| takes(it)) }
}

pub struct Probe<'p> {
    pub tables: &'static Tables,
    real: &'p [StateId],
    form: &'p DirectCode,
    memory: &'p mut Memory,
    /// A memory with further shortcuts.
    pub(super) borrowed: Option<&'p Memory>,
    /// The real stack, with its current state.
    pub start: Head,
    /// How many of the topmost entries the empty reductions on one terminal have pushed.
    pub(super) raised: usize,
    /// The state that the last terminal was shifted to, and its height.
    pub landing: (StateId, usize),
}

impl<'p> Probe<'p> {
    /// The stack is in the `form` of the code that has made it.
    pub fn new(
        tables: &'static Tables,
        (real, top): (&'p [StateId], StateId),
        form: &'p DirectCode,
        memory: &'p mut Memory,
    ) -> Self {
        memory.forget_nodes();
        let state = form.state(tables, real, top);
        let start = Head { below: Below::Real(real.len()), state };
        let mut probe = Self {
            tables,
            real,
            form,
            memory,
            borrowed: None,
            start,
            raised: 0,
            landing: (state, 0),
        };
        if let Some(under) = form.under(top) {
            probe.start.below = probe.push_implied(under);
        }
        probe
    }

    fn push_implied(&mut self, copy: StateId) -> Below {
        let below = self.form.under(copy).map_or(self.start.below, |it| self.push_implied(it));
        self.push(Head { below, state: self.form.origin(copy) })
    }

    pub fn height(&self, head: Head) -> usize {
        match head.below {
            Below::Real(height) => height,
            Below::Node(node) => self.memory.nodes[node].1,
        }
    }

    /// The real stack, popped down to `height`.
    pub(super) fn at(&self, height: usize) -> Head {
        if height == self.real.len() { self.start } else { self.pop(Below::Real(height + 1)) }
    }

    /// The real stack with one entry popped, with two, and so on.
    pub fn beneath(&self, most: usize) -> Vec<Head> {
        (1..=self.real.len()).rev().take(most).map(|height| self.pop(Below::Real(height))).collect()
    }

    fn push(&mut self, head: Head) -> Below {
        if let Below::Real(height) = head.below
            && self.real.get(height).is_some_and(|&entry| self.form.origin(entry) == head.state)
        {
            return Below::Real(height + 1);
        }
        Below::Node(self.memory.node(head, self.height(head) + 1))
    }

    pub(super) fn pop(&self, below: Below) -> Head {
        match below {
            Below::Real(height) => Head {
                below: Below::Real(height - 1),
                state: self.form.origin(self.real[height - 1]),
            },
            Below::Node(node) => self.memory.nodes[node].0,
        }
    }

    pub fn step(&self, head: Head, terminal: TerminalId) -> (Head, PackedStep) {
        (head, self.tables.packed_step(head.state, terminal))
    }

    /// Makes `step` and the reductions after it on `terminal`, and gives the step that ends them.
    pub fn descend(
        &mut self,
        (head, step): (Head, PackedStep),
        terminal: TerminalId,
    ) -> (Head, Step) {
        let mut descent = Descent::new(self, head);
        let Ok((state, step)) = descent.reduce_on((head.state, step), terminal);
        let Descent { below, passed, passed_nodes, .. } = descent;
        self.memory.add_leaps(&passed_nodes, terminal);
        self.memory.add_shortcuts(&passed, terminal);
        (Head { below, state }, step.unpack())
    }

    /// Calls `found` with each stack on which `terminal` is shifted or accepted, and that step.
    pub(super) fn explore(
        &mut self,
        first: (Head, PackedStep),
        terminal: TerminalId,
        mut found: impl FnMut(&mut Self, Head, Step),
    ) {
        let (mut next, mut work, mut forked) = (Some((first, 0)), Vec::new(), Vec::new());
        while let Some((next, raised)) = next.take().or_else(|| work.pop()) {
            self.raised = raised;
            match self.descend(next, terminal) {
                (head, step @ (Step::Shift(_) | Step::Accept)) => found(self, head, step),
                (head, Step::Fork(fork)) if !forked.contains(&head) => {
                    forked.push(head);
                    work.extend(self.tables.fork(fork).map(|step| ((head, step), self.raised)));
                }
                _ => {}
            }
        }
    }

    pub fn takes(&mut self, head: Head, terminal: TerminalId) -> bool {
        let mut is_taken = false;
        self.explore(self.step(head, terminal), terminal, |_, _, _| is_taken = true);
        is_taken
    }

    /// What a token that matches `matched` counts as after any of `heads`, unless it cannot come.
    pub fn admit(&mut self, heads: &[Head], matched: TerminalId) -> Option<TerminalId> {
        counts_as(self.tables, matched, |it| heads.iter().any(|&h| self.takes(h, it)))
    }

    /// Adds to `after` the stacks that `terminal` leads to, beginning with the `first` step.
    pub fn advance(
        &mut self,
        first: (Head, PackedStep),
        terminal: TerminalId,
        after: &mut Vec<Head>,
    ) {
        self.explore(first, terminal, |probe, mut head, step| {
            if let Step::Shift(state) = step {
                // Stacks that will be equal whatever comes next are made so.
                let below = probe.push(head);
                probe.landing = (state, probe.height(head) + 1);
                head = probe.settled(Head { below, state });
            }
            if !after.contains(&head) {
                after.push(head);
            }
        });
    }

    /// `head` after the reductions that need no lookahead, as far as that is quick.
    pub(super) fn settled(&mut self, mut head: Head) -> Head {
        let mut descent = Descent::new(self, head);
        for _ in 0..FORCED_REDUCTIONS {
            let Some(forced) = descent.tables().forced_reduction(head.state) else { break };
            let Ok(state) = descent.reduce(head.state, forced.0);
            head = Head { below: descent.below, state };
        }
        head
    }

    /// Adds to `after` the stacks after a token that matches `matched`.
    pub fn read(&mut self, heads: &[Head], matched: TerminalId, after: &mut Vec<Head>) {
        let soft = self.tables.fallback(matched).and_then(|_| self.admit(heads, matched));
        let terminal = soft.unwrap_or(matched);
        heads.iter().for_each(|&head| self.advance(self.step(head, terminal), terminal, after));
    }

    /// The stacks after more tokens.
    pub fn after(
        &mut self,
        heads: Vec<Head>,
        tokens: impl IntoIterator<Item = TerminalId>,
    ) -> Vec<Head> {
        tokens.into_iter().fold(heads, |heads, matched| {
            let mut after = Vec::new();
            self.read(&heads, matched, &mut after);
            after
        })
    }
}

/// One run of reductions in a probe.
struct Descent<'d, 'p> {
    probe: &'d mut Probe<'p>,
    below: Below,
    /// Under this height, it looks for a shortcut.
    watch: usize,
    /// The places where it has looked, and where it went from them. Each is lower than the last.
    passed: Vec<Place>,
    passed_nodes: Vec<Head>,
}

impl<'d, 'p> Descent<'d, 'p> {
    fn new(probe: &'d mut Probe<'p>, head: Head) -> Self {
        let watch = (probe.height(head) / SHORTCUT_SPACING).saturating_sub(1) * SHORTCUT_SPACING;
        Self { probe, below: head.below, watch, passed: Vec::new(), passed_nodes: Vec::new() }
    }
}

impl Stepper for Descent<'_, '_> {
    type Stop = Infallible;

    fn tables(&self) -> &'static Tables {
        self.probe.tables
    }

    fn top(&self) -> StateId {
        self.probe.pop(self.below).state
    }

    fn lower(&mut self, mut count: usize) {
        self.probe.raised = self.probe.raised.saturating_sub(count);
        while let (Below::Node(_), 1..) = (self.below, count) {
            (self.below, count) = (self.probe.pop(self.below).below, count - 1);
        }
        if let Below::Real(height) = &mut self.below {
            *height -= count;
        }
    }

    fn raise(&mut self, state: StateId) -> Result<(), Infallible> {
        self.below = self.probe.push(Head { below: self.below, state });
        self.probe.raised += 1;
        Ok(())
    }

    fn act(&mut self, _: StateId, _: ProductionId) -> Result<(), Infallible> {
        Ok(())
    }

    fn passes(&mut self) -> Option<&mut Passes> {
        Some(&mut self.probe.memory.passes)
    }

    fn arrive(&mut self, state: StateId, terminal: TerminalId) -> StateId {
        let head = Head { below: self.below, state };
        let height = self.probe.height(head);
        if height >= self.watch {
            return state;
        } else if let Below::Node(_) = self.below {
            let known = self.probe.memory.leap(head, terminal);
            self.passed_nodes.extend([head].into_iter().chain(known));
            let head = known.unwrap_or(head);
            (self.below, self.watch) =
                (head.below, self.probe.height(head) / SHORTCUT_SPACING * SHORTCUT_SPACING);
            return head.state;
        }
        let (here, Probe { memory, borrowed, .. }) = ((height, state), &*self.probe);
        let mut memories = [&**memory].into_iter().chain(*borrowed);
        let known = memories.find_map(|memory| memory.shortcut(here, terminal));
        self.passed.extend([here].into_iter().chain(known));
        let (height, state) = known.unwrap_or(here);
        (self.below, self.watch) = (Below::Real(height), height - height % SHORTCUT_SPACING);
        state
    }
}
