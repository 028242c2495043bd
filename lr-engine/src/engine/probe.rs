//! Trying terminals on the states alone, with no action run and the real stack untouched.

use super::direct::DirectCode;
pub use super::memory::Head;
use super::memory::{Below, Memory, Node, NodeId, Place, Thread};
use super::passes::Passes;
use super::readings::Readings;
use super::step::Stepper;
use crate::tables::{PackedStep, ProductionId, StateId, Step, Tables, TerminalId, unreachable};
use alloc::{collections::BTreeMap, vec::Vec};

/// A long run of reductions leaves a shortcut at every so many entries of the stack.
const SHORTCUT_SPACING: usize = 16;
pub(super) const FORCED_REDUCTIONS: usize = 16;

pub struct Probe<'p> {
    pub tables: &'static Tables,
    real: &'p [StateId],
    form: &'p DirectCode,
    pub(super) memory: &'p mut Memory,
    /// The memory that that one goes on from.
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
            readings: None,
            junction_steps: 0,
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

    /// The real stack with one entry popped, with two, and so on.
    pub fn beneath(&self, most: usize) -> Vec<Head> {
        (1..=self.real.len()).rev().take(most).map(|height| self.pop(Below::Real(height))).collect()
    }

    pub(super) fn push(&mut self, head: Head) -> Below {
        if let Below::Real(height) = head.below
            && self.real.get(height).is_some_and(|&entry| self.form.origin(entry) == head.state)
        {
            return Below::Real(height + 1);
        }
        let node = Node { head, height: self.height(head) + 1, junction: self.junction(head) };
        Below::Node(self.memory.intern(node))
    }

    pub(super) fn pop(&self, below: Below) -> Head {
        match below {
            Below::Real(height) => Head {
                below: Below::Real(height - 1),
                state: self.form.origin(self.real[height - 1]),
            },
            Below::Node(node) => self.node(node).head,
        }
    }

    pub fn step(&self, head: Head, terminal: TerminalId) -> (Head, PackedStep) {
        (head, self.tables.packed_step(head.state, terminal))
    }

    /// Makes `step` and the reductions after it on `terminal`, and gives the step that ends them. That is
    /// a reduction only if it would pop a junction.
    pub fn descend(
        &mut self,
        (head, step): (Head, PackedStep),
        terminal: TerminalId,
    ) -> (Head, Step) {
        let mut descent = Descent::new(self, head);
        let (state, step) = match descent.reduce_on((head.state, step), terminal) {
            Ok((state, step)) => (state, step.unpack()),
            Err(AtJunction { state, production }) => (state, Step::Reduce(production)),
        };
        let Descent { below, passed, passed_nodes, .. } = descent;
        self.memory.add_leaps(&passed_nodes, terminal);
        self.memory.add_shortcuts(&passed, terminal);
        (Head { below, state }, step)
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
        let (mut work, mut forked) = (Vec::new(), Vec::new());
        // The newest junction is split first, so that all that come to one go on from it together.
        let mut waiting = BTreeMap::new();
        loop {
            while let Some((Thread { head, reading }, step, raised)) =
                next.take().or_else(|| work.pop())
            {
                self.raised = raised;
                let (head, step) = self.descend((head, step), terminal);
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
            let step = self.tables.packed_step(head.state, terminal);
            let threads = self.split(Thread { head, reading }, junction);
            work.extend(threads.into_iter().rev().map(|thread| (thread, step, 0)));
            forked.clear();
        }
    }

    pub fn takes(&mut self, head: Head, terminal: TerminalId) -> bool {
        let mut is_taken = false;
        let step = self.tables.packed_step(head.state, terminal);
        self.explore(head.into(), step, terminal, |_, _, _| is_taken = true);
        is_taken
    }

    /// Whether a token that matches `matched` can come after any of `heads`, as itself or its fallback.
    pub fn admits(&mut self, heads: &[Head], matched: TerminalId) -> bool {
        let mut terminals = [matched].into_iter().chain(self.tables.fallback(matched));
        terminals.any(|terminal| heads.iter().any(|&head| self.takes(head, terminal)))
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

    /// Adds those stacks to `after`.
    pub fn advance(
        &mut self,
        (head, first): (Head, PackedStep),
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
        let mut descent = Descent::new(self, head);
        for _ in 0..FORCED_REDUCTIONS {
            let Some(forced) = descent.tables().forced_reduction(head.state) else { break };
            let Ok(state) = descent.reduce(head.state, forced.0) else { break };
            head = Head { below: descent.below, state };
        }
        head
    }

    /// Adds to `after` the stacks after a token that matches `matched`, under all its readings.
    pub fn read(&mut self, heads: &[Head], matched: TerminalId, after: &mut Vec<Head>) {
        for &head in heads {
            for terminal in [matched].into_iter().chain(self.tables.fallback(matched)) {
                self.advance(self.step(head, terminal), terminal, after);
            }
        }
        self.keep_few(after);
    }

    /// The stacks after these very `terminals`.
    pub fn after(
        &mut self,
        heads: Vec<Head>,
        terminals: impl IntoIterator<Item = TerminalId>,
    ) -> Vec<Head> {
        terminals.into_iter().fold(heads, |heads, terminal| {
            let mut after = Vec::new();
            for head in heads {
                self.advance(self.step(head, terminal), terminal, &mut after);
            }
            self.keep_few(&mut after);
            after
        })
    }
}

/// A reduction that would pop a junction.
struct AtJunction {
    state: StateId,
    production: ProductionId,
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
    type Stop = AtJunction;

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

    fn raise(&mut self, state: StateId) -> Result<(), AtJunction> {
        self.below = self.probe.push(Head { below: self.below, state });
        self.probe.raised += 1;
        Ok(())
    }

    fn act(&mut self, state: StateId, production: ProductionId) -> Result<(), AtJunction> {
        let head = Head { below: self.below, state };
        let Some(junction) = self.probe.junction(head) else { return Ok(()) };
        let above = self.probe.height(head) - self.probe.node(junction).height;
        match self.probe.tables.length(production) <= above + 1 {
            true => Ok(()),
            false => Err(AtJunction { state, production }),
        }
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
            let borrowed = || self.probe.borrowed?.leap(head, terminal);
            let known = self.probe.memory.leap(head, terminal).or_else(borrowed);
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
