//! Building the blocks, by running the parser on all that is known at expansion time.

use super::unfold::{CopyId, Unfolding};
use super::{BasicBlock, BlockId, Blocks, Exit, Op, Place, Switch};
use lr_core::automaton::{Automaton, states_before};
use lr_core::grammar::{Grammar, ProductionId, RuleId, Symbol, TerminalId};
use lr_core::id::{Id, Interner};
use lr_core::tables::{Effects, Row, Rows, Step};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// Whether the next token has been pulled.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Lookahead {
    Pending,
    /// Nothing has happened since it was pulled.
    Fresh,
    Pulled,
}

/// What a block is for. Equal purposes share a block.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Purpose {
    /// Take the token and go to a state.
    Shift(TerminalId, CopyId),
    Reduce(CopyId, ProductionId, Lookahead),
    /// A block whose targets were known when it was asked for.
    Ready(BasicBlock),
}

pub fn blocks(
    grammar: &Grammar,
    automaton: &Automaton,
    rows: &Rows,
    effects: &Effects,
    unfolding: &Unfolding,
) -> (Blocks, BlockId) {
    let (has_empty, purposes) = (grammar.has_empty_production(), Interner::default());
    let mut builder = Planner {
        grammar,
        automaton,
        rows,
        effects,
        unfolding,
        has_empty,
        purposes,
        gotos: FxHashMap::default(),
    };
    let entries: Vec<_> = (0..grammar.entries.len())
        .map(|entry| (entry, builder.enter(CopyId::new(entry), None, Lookahead::Pending)))
        .collect();
    let exit = switch(entries.clone(), entries[0].1, Exit::OnSelected);
    let root = builder.purposes.intern(Purpose::Ready(BasicBlock { ops: Vec::new(), exit }));
    let mut blocks = Blocks::default();
    while blocks.len() < builder.purposes.len() {
        blocks.push(match builder.purposes[blocks.next_id()].clone() {
            Purpose::Ready(block) => block,
            Purpose::Reduce(state, production, lookahead) => {
                builder.reduce(state, production, lookahead)
            }
            Purpose::Shift(terminal, target) => builder.shift(terminal, target),
        });
    }
    (blocks, root)
}

struct Planner<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    rows: &'a Rows,
    effects: &'a Effects,
    unfolding: &'a Unfolding,
    has_empty: bool,
    purposes: Interner<BlockId, Purpose>,
    /// All the productions of a rule tend to ask for the same.
    gotos: FxHashMap<(Vec<CopyId>, RuleId, Lookahead), BlockId>,
}

impl<'a> Planner<'a> {
    fn ready(&mut self, ops: Vec<Op>, exit: Exit) -> BlockId {
        match exit {
            Exit::Jump(target) if ops.is_empty() => target,
            _ => self.purposes.intern(Purpose::Ready(BasicBlock { ops, exit })),
        }
    }

    fn row(&self, state: CopyId) -> &'a Row {
        &self.rows[self.unfolding.copies[state].origin]
    }

    fn goto(&self, state: CopyId, rule: RuleId) -> CopyId {
        let origin = self.unfolding.copies[state].origin;
        self.unfolding.next(state, self.automaton.step(origin, Symbol::Rule(rule)))
    }

    /// `below`, to skip unit reductions by. Between copies they are plain jumps already, and
    /// skipping would give a loop several ways in.
    fn known(&self, below: CopyId) -> Option<CopyId> {
        self.unfolding.is_trivial().then_some(below)
    }

    /// Where `step` leads if it is a unit reduction that does nothing, over a known state.
    fn skip(&self, step: Step, below: Option<CopyId>) -> Option<CopyId> {
        let Step::Reduce(id) = step else { return None };
        let below = below.filter(|_| self.effects.only_passes(self.grammar, id))?;
        Some(self.goto(below, self.grammar.productions[id].rule))
    }

    /// Where the forced reductions from `state` that can be skipped end.
    fn settle(&self, mut state: CopyId, below: Option<CopyId>) -> CopyId {
        while let Some(next) =
            self.row(state).forced_reduction().and_then(|id| self.skip(Step::Reduce(id), below))
        {
            state = next;
        }
        state
    }

    /// Writes the path to `top` on the stack.
    fn store(&self, top: CopyId, lookahead: Lookahead) -> Vec<Op> {
        // Only after an empty reduction can a push differ from the entry that it overwrites.
        let push = |copy| match lookahead == Lookahead::Pulled && self.has_empty {
            true => Op::PushTentatively(copy),
            false => Op::Push(Place::In(copy)),
        };
        self.unfolding.path(top).into_iter().map(push).collect()
    }

    /// The block for being in `state`, perhaps knowing the state `below` it.
    fn enter(&mut self, state: CopyId, below: Option<CopyId>, lookahead: Lookahead) -> BlockId {
        let state = self.settle(state, below);
        if let Some(production) = self.row(state).forced_reduction() {
            return self.purposes.intern(Purpose::Reduce(state, production, lookahead));
        }
        let (steps, default) = self.steps_after_unit_chains(state, below);
        let mut ops = Vec::new();
        // A state that can only shift to roots is stored first. The rest is then the same for all
        // the states that expect, say, an operand. That is harmless: it is above the remembered stack.
        let only_shifts = |&(from, step): &(CopyId, Step)| match step {
            Step::Shift(target) => {
                from == state && self.unfolding.is_root(self.unfolding.next(from, target))
            }
            _ => step == Step::Error,
        };
        let is_stored =
            lookahead != Lookahead::Pulled && steps.values().chain([&default]).all(only_shifts);
        if lookahead == Lookahead::Pending {
            ops.push(Op::Pull(Place::In(state)));
        }
        if is_stored {
            ops.extend(self.store(state, lookahead));
        }
        let mut target = |terminal, (from, step)| self.take(from, step, terminal, is_stored);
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
        mut state: CopyId,
        below: Option<CopyId>,
    ) -> (BTreeMap<TerminalId, (CopyId, Step)>, (CopyId, Step)) {
        let mut steps = BTreeMap::new();
        loop {
            // No token is ever the terminal `error`.
            for &(terminal, step) in
                self.row(state).exceptions.iter().filter(|e| e.0 != TerminalId::ERROR)
            {
                steps.entry(terminal).or_insert_with(|| {
                    let (mut from, mut step) = (state, step);
                    while let Some(next) = self.skip(step, below) {
                        (from, step) = (next, self.row(next).step(Some(terminal)));
                    }
                    (from, step)
                });
            }
            match self.skip(self.row(state).default, below) {
                Some(next) => state = next,
                None => return (steps, (state, self.row(state).default)),
            }
        }
    }

    fn take(&mut self, from: CopyId, step: Step, terminal: TerminalId, is_stored: bool) -> BlockId {
        match step {
            Step::Accept => self.ready(Vec::new(), Exit::Accept),
            Step::Error => self.ready(Vec::new(), Exit::Error),
            Step::Fork => {
                let forks = self.row(from).forks.iter();
                let steps = forks.filter(|fork| fork.0 == terminal).flat_map(|fork| &fork.1);
                let cases: Vec<_> =
                    steps.map(|&step| self.take(from, step, terminal, false)).enumerate().collect();
                self.ready(
                    vec![Op::Decide(from)],
                    switch(cases.clone(), cases[0].1, Exit::OnSelected),
                )
            }
            Step::Reduce(production) => {
                self.purposes.intern(Purpose::Reduce(from, production, Lookahead::Pulled))
            }
            Step::Shift(target) => {
                let target = self.unfolding.next(from, target);
                let shift = self.purposes.intern(Purpose::Shift(terminal, target));
                let must_store = self.unfolding.is_root(target) && !is_stored;
                let ops =
                    if must_store { self.store(from, Lookahead::Pending) } else { Vec::new() };
                self.ready(ops, Exit::Jump(shift))
            }
        }
    }

    fn shift(&mut self, terminal: TerminalId, target: CopyId) -> BasicBlock {
        let origin = self.unfolding.copies[target].origin;
        let opens = self.effects.openings.as_ref().is_some_and(|states| states.contains(origin));
        let note = opens.then(|| Op::NoteOpener(self.unfolding.path(target).len() - 1));
        let shift = Op::Shift((self.effects.terminal_stacks[terminal] != 0).then_some(terminal));
        BasicBlock {
            ops: note.into_iter().chain([shift]).collect(),
            exit: Exit::Jump(self.enter(target, None, Lookahead::Pending)),
        }
    }

    fn reduce(&mut self, state: CopyId, id: ProductionId, lookahead: Lookahead) -> BasicBlock {
        let production = &self.grammar.productions[id];
        let mut ops = Vec::from_iter((!self.effects.inert.contains(id)).then_some(Op::Reduce(id)));
        let (path, length) = (self.unfolding.path(state), production.symbols.len());
        let next = match length.checked_sub(path.len()) {
            None => {
                let copy = path[path.len() - 1 - length];
                let top = self.goto(copy, production.rule);
                if self.unfolding.is_root(top) {
                    ops.extend(self.store(copy, lookahead));
                }
                self.enter(top, self.known(copy), lookahead)
            }
            Some(stored) => {
                ops.extend((stored > 0).then_some(Op::Lower(stored)));
                let uncovered = states_before(&self.unfolding.predecessors, state, length);
                let key = (uncovered, production.rule, lookahead);
                let known = self.gotos.get(&key).copied();
                let goto = known
                    .unwrap_or_else(|| self.goto_from_stack(&key.0, production.rule, lookahead));
                *self.gotos.entry(key).or_insert(goto)
            }
        };
        BasicBlock { ops, exit: Exit::Jump(next) }
    }

    /// The goto on `rule` from the top of the stack, which is one of `uncovered`.
    fn goto_from_stack(
        &mut self,
        uncovered: &[CopyId],
        rule: RuleId,
        lookahead: Lookahead,
    ) -> BlockId {
        let (mut cases, mut pulling) = (Vec::new(), Vec::new());
        for &copy in uncovered {
            let below = self.known(copy);
            let top = self.settle(self.goto(copy, rule), below);
            // The roots that will pull share one pull, which makes for less code.
            let pulls =
                lookahead == Lookahead::Pending && self.row(top).forced_reduction().is_none();
            if !self.unfolding.is_root(top) {
                let take_back = vec![Op::Lower(self.unfolding.path(copy).len())];
                let next = self.enter(top, below, lookahead);
                cases.push((copy, self.ready(take_back, Exit::Jump(next))));
            } else if pulls {
                pulling.push((copy, self.enter(top, below, Lookahead::Fresh)));
            } else {
                cases.push((copy, self.enter(top, below, lookahead)));
            }
        }
        if !pulling.is_empty() {
            let goto = Exit::Jump(self.on_uncovered(pulling.clone()));
            let place = Place::After(self.grammar.rules[rule].productions[0]);
            let pull = self.ready(vec![Op::Pull(place)], goto);
            cases.extend(pulling.into_iter().map(|(below, _)| (below, pull)));
            cases.sort();
        }
        self.on_uncovered(cases)
    }

    fn on_uncovered(&mut self, cases: Vec<(CopyId, BlockId)>) -> BlockId {
        let mut frequency = BTreeMap::<BlockId, usize>::new();
        cases.iter().for_each(|case| *frequency.entry(case.1).or_default() += 1);
        let Some(commonest) = frequency.into_iter().max_by_key(|entry| entry.1) else {
            return self.ready(Vec::new(), Exit::Error);
        };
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
