//! Building the blocks, by running the parser on all that is known at expansion time.

use super::{Block, BlockId, Blocks, Exit, Op, Place, Switch};
use crate::automaton::{Automaton, StateId, states_before};

use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TerminalId};
use crate::graph::Graph;
use crate::id::Interner;
use crate::tables::{Effects, Rows, Step};
use std::collections::BTreeMap;

/// Whether the next token has been pulled.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Lookahead {
    Pending,
    /// Nothing has happened since it was pulled.
    Fresh,
    Held,
}

/// What a block is for. Equal purposes share a block.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Purpose {
    /// Take the token and go to a state.
    Shift(TerminalId, StateId),
    Reduce(StateId, ProductionId, Lookahead),
    /// A block whose targets were known when it was asked for.
    Ready(Block),
}

pub fn blocks(
    grammar: &Grammar,
    automaton: &Automaton,
    rows: &Rows,
    effects: &Effects,
) -> (Blocks, BlockId) {
    let predecessors = automaton.predecessors();
    let purposes = Interner::default();
    let mut builder = Builder { grammar, automaton, rows, effects, predecessors, purposes };
    let starts = grammar.entries.ids().map(StateId::start);
    let entries: Vec<_> =
        starts.map(|start| builder.enter(start, None, Lookahead::Pending)).enumerate().collect();
    let exit = switch(entries.clone(), entries[0].1, Exit::OnSelected);
    let root = builder.purposes.intern(Purpose::Ready(Block { ops: Vec::new(), exit }));
    let mut blocks = Blocks::default();
    while blocks.len() < builder.purposes.len() {
        blocks.push(match builder.purposes[blocks.next_id()].clone() {
            Purpose::Ready(block) => block,
            Purpose::Reduce(state, production, lookahead) => {
                builder.reduce(state, production, lookahead)
            }
            Purpose::Shift(terminal, target) => Block {
                ops: vec![Op::Shift((effects.terminal_stacks[terminal] != 0).then_some(terminal))],
                exit: Exit::Jump(builder.enter(target, None, Lookahead::Pending)),
            },
        });
    }
    (blocks, root)
}

struct Builder<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    rows: &'a Rows,
    effects: &'a Effects,
    predecessors: Graph<StateId>,
    purposes: Interner<BlockId, Purpose>,
}

impl Builder<'_> {
    fn ready(&mut self, ops: Vec<Op>, exit: Exit) -> BlockId {
        match exit {
            Exit::Jump(target) if ops.is_empty() => target,
            _ => self.purposes.intern(Purpose::Ready(Block { ops, exit })),
        }
    }

    fn goto(&self, state: StateId, rule: RuleId) -> StateId {
        self.automaton.step(state, Symbol::Rule(rule))
    }

    /// Where `step` leads if it is a unit reduction that does nothing, over a known state.
    fn skip(&self, step: Step, below: Option<StateId>) -> Option<StateId> {
        let Step::Reduce(id) = step else { return None };
        let production = &self.grammar.productions[id];
        let is_skippable = self.effects.only_passes(self.grammar, id);
        below.filter(|_| is_skippable).map(|below| self.goto(below, production.rule))
    }

    /// Where the forced reductions from `state` that can be skipped end.
    fn settle(&self, mut state: StateId, below: Option<StateId>) -> StateId {
        while let Some(next) =
            self.rows[state].forced_reduction().and_then(|id| self.skip(Step::Reduce(id), below))
        {
            state = next;
        }
        state
    }

    /// The block for being in `state`, perhaps knowing the state `below` it.
    fn enter(&mut self, state: StateId, below: Option<StateId>, lookahead: Lookahead) -> BlockId {
        let state = self.settle(state, below);
        if let Some(production) = self.rows[state].forced_reduction() {
            return self.purposes.intern(Purpose::Reduce(state, production, lookahead));
        }
        let (steps, default) = self.steps_after_unit_chains(state, below);
        let mut ops = Vec::new();
        // A state that can only shift is pushed first. The rest is then the same for all the states
        // that expect, say, an operand. Pushing is harmless here: it is above the remembered stack.
        let only_shifts = |&(from, step): &(StateId, Step)| match step {
            Step::Shift(_) => from == state,
            _ => step == Step::Error,
        };
        let is_pushed =
            lookahead != Lookahead::Held && steps.values().chain([&default]).all(only_shifts);
        if lookahead == Lookahead::Pending {
            ops.push(Op::Pull(Place::In(state)));
        }
        if is_pushed {
            ops.push(self.push(state));
        }
        let mut target = |terminal, (from, step)| self.take(from, step, terminal, is_pushed);
        let default = target(TerminalId::END, default);
        let cases: Vec<_> =
            steps.into_iter().map(|(terminal, step)| (terminal, target(terminal, step))).collect();
        let decide = switch(cases, default, Exit::OnLookahead);
        let decide = self.ready(Vec::new(), decide);
        self.ready(ops, Exit::Jump(decide))
    }

    /// For each terminal, and then for all others: the first step that does something, and the
    /// state that takes it.
    fn steps_after_unit_chains(
        &self,
        mut state: StateId,
        below: Option<StateId>,
    ) -> (BTreeMap<TerminalId, (StateId, Step)>, (StateId, Step)) {
        let mut steps = BTreeMap::new();
        loop {
            // No token is ever the terminal `error`.
            for &(terminal, step) in
                self.rows[state].exceptions.iter().filter(|e| e.0 != TerminalId::ERROR)
            {
                steps.entry(terminal).or_insert_with(|| {
                    let (mut from, mut step) = (state, step);
                    while let Some(next) = self.skip(step, below) {
                        (from, step) = (next, self.rows[next].step(Some(terminal)));
                    }
                    (from, step)
                });
            }
            match self.skip(self.rows[state].default, below) {
                Some(next) => state = next,
                None => return (steps, (state, self.rows[state].default)),
            }
        }
    }

    fn push(&self, state: StateId) -> Op {
        if self.automaton.states[state].gotos.is_empty() {
            Op::Raise
        } else {
            Op::Push(Place::In(state))
        }
    }

    fn take(
        &mut self,
        from: StateId,
        step: Step,
        terminal: TerminalId,
        is_pushed: bool,
    ) -> BlockId {
        match step {
            Step::Accept => self.ready(Vec::new(), Exit::Accept),
            Step::Error => self.ready(Vec::new(), Exit::Error),
            Step::Fork => {
                let rows = self.rows;
                let steps = rows[from]
                    .forks
                    .iter()
                    .filter(|fork| fork.0 == terminal)
                    .flat_map(|fork| &fork.1);
                let cases: Vec<_> =
                    steps.map(|&step| self.take(from, step, terminal, false)).enumerate().collect();
                self.ready(
                    vec![Op::Decide(from)],
                    switch(cases.clone(), cases[0].1, Exit::OnSelected),
                )
            }
            Step::Reduce(production) => {
                self.purposes.intern(Purpose::Reduce(from, production, Lookahead::Held))
            }
            Step::Shift(target) => {
                let shift = self.purposes.intern(Purpose::Shift(terminal, target));
                let push = if is_pushed { Vec::new() } else { vec![self.push(from)] };
                self.ready(push, Exit::Jump(shift))
            }
        }
    }

    fn reduce(&mut self, state: StateId, id: ProductionId, lookahead: Lookahead) -> Block {
        let production = &self.grammar.productions[id];
        let mut ops = Vec::new();
        if !self.effects.inert.contains(id) {
            ops.push(Op::Reduce(id));
        }
        match (production.symbols.len(), lookahead) {
            (0, Lookahead::Pending) => ops.push(Op::Push(Place::In(state))),
            (0, _) => ops.push(Op::PushTentatively(state)),
            (1, _) => {}
            (length, _) => ops.push(Op::Lower(length - 1)),
        }
        let goto = |below| (below, self.settle(self.goto(below, production.rule), Some(below)));
        let uncovered = states_before(&self.predecessors, state, production.symbols.len());
        // The states that will pull share one pull, which makes for less code.
        let pulls = |case: &(_, StateId)| {
            lookahead == Lookahead::Pending && self.rows[case.1].forced_reduction().is_none()
        };
        let (pulling, others): (Vec<_>, Vec<_>) = uncovered.into_iter().map(goto).partition(pulls);
        let mut cases: Vec<_> = others
            .into_iter()
            .map(|(below, top)| (below, self.enter(top, Some(below), lookahead)))
            .collect();
        if !pulling.is_empty() {
            let fresh = pulling
                .iter()
                .map(|&(below, top)| (below, self.enter(top, Some(below), Lookahead::Fresh)))
                .collect();
            let goto = Exit::Jump(self.on_uncovered(fresh));
            let pull = self.ready(
                vec![Op::Pull(Place::After(self.grammar.rules[production.rule].productions[0]))],
                goto,
            );
            cases.extend(pulling.into_iter().map(|(below, _)| (below, pull)));
            cases.sort();
        }
        Block { ops, exit: Exit::Jump(self.on_uncovered(cases)) }
    }

    fn on_uncovered(&mut self, cases: Vec<(StateId, BlockId)>) -> BlockId {
        let mut frequency = BTreeMap::<BlockId, usize>::new();
        cases.iter().for_each(|case| *frequency.entry(case.1).or_default() += 1);
        let commonest = frequency
            .into_iter()
            .max_by_key(|entry| entry.1)
            .expect("a reduction uncovers some state");
        self.ready(Vec::new(), switch(cases, commonest.0, Exit::OnUncovered))
    }
}

/// Groups the keys by their block. A choice among one block is a jump.
fn switch<K>(cases: Vec<(K, BlockId)>, default: BlockId, exit: fn(Switch<K>) -> Exit) -> Exit {
    let mut keys = BTreeMap::<BlockId, Vec<K>>::new();
    for (key, target) in cases.into_iter().filter(|case| case.1 != default) {
        keys.entry(target).or_default().push(key);
    }
    if keys.is_empty() {
        return Exit::Jump(default);
    }
    exit(Switch { cases: keys.into_iter().map(|(target, keys)| (keys, target)).collect(), default })
}
