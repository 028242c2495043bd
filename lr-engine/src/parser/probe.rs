//! Trying terminals on imaginary stacks, with the real one untouched.
//!
//! An imaginary stack is a [`Head`]: some of the real stack, with a path of nodes on top. A head is a
//! small value, so saving a stack and going back to it is only a copy of that.

use super::memory::{Below, Head, Memory, Node, NodeId, Thread};
use super::readings::Readings;
use crate::tables::{
    PackedStep, ProductionId, RowId, StateId, Step, Straying, Tables, TerminalId, unreachable,
};
use alloc::{collections::BTreeMap, vec::Vec};

/// A long run of reductions leaves a shortcut at every so many entries of the stack.
const SHORTCUT_SPACING: usize = 16;
pub(super) const FORCED_REDUCTIONS: usize = 16;

pub struct Probe<'p> {
    pub tables: &'static Tables,
    real: &'p [StateId],
    pub(super) memory: &'p mut Memory,
    /// The parser's own memory, where this probe may only read that.
    pub(super) borrowed: Option<&'p Memory>,
    /// The real stack, with its current state.
    pub start: Head,
    /// How many of the topmost entries the empty reductions on one terminal have pushed.
    pub(super) raised: usize,
    /// The state that the last terminal was shifted to, and its height.
    pub landing: (StateId, usize),
    /// There are none unless it matters how the soft keywords are read.
    pub(super) readings: Option<Readings>,
    /// How many stacks it has taken from under junctions, since this was last reset.
    pub junction_steps: usize,
    /// How far its steps may stray. Unless it is told otherwise, it enters no known mistake.
    allowed: Straying,
}

impl<'p> Probe<'p> {
    /// `real` has the states below the current `state`.
    pub fn new(
        tables: &'static Tables,
        real: &'p [StateId],
        state: StateId,
        memory: &'p mut Memory,
    ) -> Self {
        memory.forget_nodes();
        Self {
            tables,
            real,
            memory,
            borrowed: None,
            start: Head { below: Below::Real(real.len()), state },
            raised: 0,
            landing: (state, 0),
            readings: None,
            junction_steps: 0,
            allowed: Straying::Continues,
        }
    }

    /// Does `work` with just the steps that stray no further than `allowed`.
    #[inline]
    pub fn allowing<R>(&mut self, allowed: Straying, work: impl FnOnce(&mut Self) -> R) -> R {
        let before = core::mem::replace(&mut self.allowed, allowed);
        let outcome = work(self);
        self.allowed = before;
        outcome
    }

    #[inline]
    pub(super) fn node(&self, id: NodeId) -> &Node {
        let borrowed = || self.borrowed?.node(id);
        self.memory.node(id).or_else(borrowed).unwrap_or_else(|| unreachable())
    }

    /// What was merged at a `junction`.
    pub(super) fn merged(&self, junction: NodeId) -> &[Thread] {
        let borrowed = || self.borrowed?.junction(junction);
        self.memory.junction(junction).or_else(borrowed).unwrap_or_else(|| unreachable())
    }

    pub fn height(&self, head: Head) -> usize {
        match head.below {
            Below::Real(height) => height,
            Below::Node(node) => self.node(node).height,
        }
    }

    /// The real stack, popped down to `height`.
    pub(super) fn at(&self, height: usize) -> Head {
        if height == self.real.len() { self.start } else { self.pop(Below::Real(height + 1)) }
    }

    /// How many entries of the real stack are part of the stack of `head`.
    pub(super) fn real_height(&self, mut head: Head) -> usize {
        while let Below::Node(_) = head.below {
            head = self.pop(head.below);
        }
        self.height(head) + usize::from(head == self.start)
    }

    /// `head`, then that with one entry popped, with two, and so on.
    pub fn downwards(&self, head: Head) -> impl Iterator<Item = Head> {
        let under = |head: &Head| (self.height(*head) > 0).then(|| self.pop(head.below));
        core::iter::successors(Some(head), under)
    }

    pub(super) fn push(&mut self, head: Head) -> Below {
        if let Below::Real(height) = head.below
            && self.real.get(height) == Some(&head.state)
        {
            return Below::Real(height + 1);
        }
        let node = Node { head, height: self.height(head) + 1, junction: self.junction(head) };
        Below::Node(self.memory.intern(node))
    }

    pub(super) fn pop(&self, below: Below) -> Head {
        match below {
            Below::Real(height) => {
                Head { below: Below::Real(height - 1), state: self.real[height - 1] }
            }
            Below::Node(node) => self.node(node).head,
        }
    }

    /// Reduces the stack of `head`, and gives the row of its new state. There is none if that would pop
    /// a junction.
    fn reduce(&mut self, head: &mut Head, production: ProductionId) -> Option<RowId> {
        let length = self.tables.length(production);
        if let Some(junction) = self.junction(*head)
            && length > self.height(*head) - self.node(junction).height + 1
        {
            return None;
        }
        if length == 0 {
            head.below = self.push(*head);
        }
        for _ in 1..length {
            head.below = self.pop(head.below).below;
        }
        self.raised = (self.raised + 1).saturating_sub(length);
        let row = self.tables.goto(self.pop(head.below).state, production);
        head.state = self.tables.state(row);
        Some(row)
    }

    /// Makes `step` and the reductions after it on `terminal`, and gives the step that ends them. That is
    /// a reduction only if it would pop a junction.
    pub fn descend(
        &mut self,
        mut head: Head,
        mut step: PackedStep,
        terminal: TerminalId,
    ) -> (Head, Step) {
        // Under this height it next looks for a shortcut, and leaves one.
        let mut watch = (self.height(head) / SHORTCUT_SPACING).saturating_sub(1) * SHORTCUT_SPACING;
        let mut passed = Vec::new();
        let mut row = RowId::from(head.state);
        loop {
            let straying = self.tables.straying(row, terminal);
            if straying != Straying::Never {
                // A shortcut must hold for every question, so none leads over this step.
                self.memory.add_shortcuts(&core::mem::take(&mut passed), terminal);
                if straying > self.allowed {
                    return (head, Step::Error);
                }
            }
            let Some(production) = step.reduction() else { break };
            let Some(next) = self.reduce(&mut head, production) else { break };
            row = next;
            if self.height(head) < watch {
                passed.push(head);
                let borrowed = || self.borrowed?.shortcut(head, terminal);
                if let Some(known) = self.memory.shortcut(head, terminal).or_else(borrowed) {
                    passed.push(known);
                    head = known;
                    row = known.state.into();
                }
                watch = self.height(head) / SHORTCUT_SPACING * SHORTCUT_SPACING;
            }
            step = self.tables.step(row, terminal);
            head.state = step.state(head.state.into());
        }
        self.memory.add_shortcuts(&passed, terminal);
        (head, step.unpack())
    }

    /// Calls `found` with each stack on which `terminal` is shifted or accepted, and that step. It begins
    /// with the `first` step.
    pub(super) fn explore(
        &mut self,
        thread: Thread,
        first: PackedStep,
        terminal: TerminalId,
        mut found: impl FnMut(&mut Self, Thread, Step),
    ) {
        let mut next = Some((thread, first, 0));
        let mut work = Vec::new();
        let mut forked = Vec::new();
        // The newest junction is split first, so that all that come to one go on from it together.
        let mut waiting = BTreeMap::new();
        loop {
            while let Some((Thread { head, reading }, step, raised)) =
                next.take().or_else(|| work.pop())
            {
                self.raised = raised;
                let (head, step) = self.descend(head, step, terminal);
                let thread = Thread { head, reading };
                match step {
                    Step::Shift(_) | Step::Accept => found(self, thread, step),
                    Step::Fork(fork) if !forked.contains(&(head, reading)) => {
                        forked.push((head, reading));
                        work.extend(self.tables.fork(fork).map(|step| (thread, step, self.raised)));
                    }
                    Step::Reduce(_) => {
                        let best = waiting.entry((self.junction(head), head)).or_insert(reading);
                        *best = self.better(*best, reading);
                    }
                    _ => {}
                }
            }
            let Some(((Some(junction), head), reading)) = waiting.pop_last() else { return };
            let step = self.tables.step(head.state, terminal);
            let threads = self.split(Thread { head, reading }, junction);
            work.extend(threads.into_iter().rev().map(|thread| (thread, step, 0)));
            forked.clear();
        }
    }

    pub fn can_take(&mut self, head: Head, terminal: TerminalId) -> bool {
        if let Some(line_end) = self.tables.stray_line_end(terminal) {
            return self.allowing(Straying::Enters, |probe| probe.can_take(head, line_end));
        }
        let mut is_taken = false;
        let step = self.tables.step(head.state, terminal);
        self.explore(head.into(), step, terminal, |_, _, _| is_taken = true);
        is_taken
    }

    /// Whether a token that matches `matched` can come after any of `heads`, as itself or its fallback.
    pub fn admits(&mut self, heads: &[Head], matched: TerminalId) -> bool {
        let mut terminals = self.tables.readings(matched);
        terminals.any(|terminal| heads.iter().any(|&head| self.can_take(head, terminal)))
    }

    /// Calls `found` with each stack that `terminal` leads to, beginning with the `first` step.
    pub(super) fn shift(
        &mut self,
        thread: Thread,
        first: PackedStep,
        terminal: TerminalId,
        mut found: impl FnMut(Thread),
    ) {
        self.explore(thread, first, terminal, |probe, mut thread, step| {
            if let Step::Shift(state) = step {
                // Stacks that will be equal whatever comes next are made so.
                let below = probe.push(thread.head);
                probe.landing = (state, probe.height(thread.head) + 1);
                thread.head = probe.settled(Head { below, state });
            }
            found(thread);
        });
    }

    /// Calls `found` with each stack on which `terminal` is shifted, and the state that it leads to.
    pub fn shifts(
        &mut self,
        head: Head,
        terminal: TerminalId,
        mut found: impl FnMut(Head, StateId),
    ) {
        let first = self.tables.step(head.state, terminal);
        self.explore(head.into(), first, terminal, |_, thread, step| {
            if let Step::Shift(state) = step {
                found(thread.head, state);
            }
        });
    }

    /// Adds the stacks that `terminal` leads to to `after`, beginning with the `first` step.
    pub fn advance(
        &mut self,
        head: Head,
        first: PackedStep,
        terminal: TerminalId,
        after: &mut Vec<Head>,
    ) {
        self.shift(head.into(), first, terminal, |Thread { head, .. }| {
            if !after.contains(&head) {
                after.push(head);
            }
        });
    }

    /// `head` after the reductions that need no lookahead, as far as that is quick.
    pub(super) fn settled(&mut self, mut head: Head) -> Head {
        for _ in 0..FORCED_REDUCTIONS {
            let forced = self.tables.forced_step(head.state).and_then(PackedStep::reduction);
            let Some(_) = forced.and_then(|production| self.reduce(&mut head, production)) else {
                break;
            };
        }
        head
    }

    /// Adds to `after` the stacks after a token that matches `matched`, under all its readings.
    pub fn read(&mut self, heads: &[Head], matched: TerminalId, after: &mut Vec<Head>) {
        for &head in heads {
            for terminal in self.tables.readings(matched) {
                self.advance(head, self.tables.step(head.state, terminal), terminal, after);
            }
        }
        self.keep_few(after);
    }

    /// The stacks after these very `terminals`, which are made up and so serve no known mistake.
    pub fn after(
        &mut self,
        heads: Vec<Head>,
        terminals: impl IntoIterator<Item = TerminalId>,
    ) -> Vec<Head> {
        self.allowing(Straying::Never, |probe| probe.follow(heads, terminals))
    }

    /// The stacks after these very `terminals`.
    pub(super) fn follow(
        &mut self,
        heads: Vec<Head>,
        terminals: impl IntoIterator<Item = TerminalId>,
    ) -> Vec<Head> {
        terminals.into_iter().fold(heads, |heads, terminal| {
            let mut after = Vec::new();
            for head in heads {
                self.advance(head, self.tables.step(head.state, terminal), terminal, &mut after);
            }
            self.keep_few(&mut after);
            after
        })
    }
}
