//! Building the blocks, by running the parser on all that is known at expansion time.

use super::steps::{Steps, Taken};
use super::unfold::{CopyId, Unfolding};
use super::{BasicBlock, BlockId, Blocks, Exit, Op, StateRef, Switch};
use lr_core::Parser;
use lr_core::automaton::states_before;
use lr_core::grammar::{Grammar, ProductionId, RuleId, Symbol, TerminalId};
use lr_core::id::{Id, Interner};
use lr_core::ordered::{Order, OrderedMap};
use lr_core::tables::{Chains, Effects, Rows, Step};
use rustc_hash::FxHashMap;

/// Whether the next token has been pulled.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Lookahead {
    Pending,
    /// Nothing has happened since it was pulled.
    Fresh,
    Pulled,
}

/// What a block is to do. Blocks are built on demand, one for each key.
#[derive(Clone, PartialEq, Eq, Hash)]
enum BlockKey {
    /// Take the token and go to a state.
    Shift(TerminalId, CopyId),
    Reduce(CopyId, ProductionId, Lookahead),
    /// A block whose targets were known when it was asked for.
    Ready(BasicBlock),
}

/// Gives the blocks, and the one at which every parse begins.
pub fn blocks(
    grammar: &Grammar,
    parser: &Parser,
    effects: &Effects,
    unfolding: &Unfolding,
) -> (Blocks, BlockId) {
    // Between copies, unit reductions are plain jumps already, and skipping them would give a loop
    // several ways in.
    let chains = match unfolding.is_trivial() {
        true => Chains::new(grammar, &parser.automaton, &parser.rows, effects),
        false => Chains::default(),
    };
    let mut planner = Planner {
        grammar,
        rows: &parser.rows,
        effects,
        chains,
        unfolding,
        has_empty: grammar.has_empty_production(),
        keys: Interner::default(),
        gotos: FxHashMap::default(),
    };
    let entries: Vec<_> = (0..grammar.entries.len())
        .map(|entry| (entry, planner.enter(CopyId::new(entry), None, Lookahead::Pending)))
        .collect();
    let exit = switch(entries.clone(), entries[0].1, Exit::OnSelected);
    let root = planner.keys.intern(BlockKey::Ready(BasicBlock { ops: Vec::new(), exit }));
    let mut blocks = Blocks::default();
    while blocks.len() < planner.keys.len() {
        blocks.push(match planner.keys[blocks.next_id()].clone() {
            BlockKey::Ready(block) => block,
            BlockKey::Reduce(state, production, lookahead) => {
                planner.reduce(state, production, lookahead)
            }
            BlockKey::Shift(terminal, target) => planner.shift(terminal, target),
        });
    }
    (blocks, root)
}

struct Planner<'a> {
    grammar: &'a Grammar,
    rows: &'a Rows,
    effects: &'a Effects,
    chains: Chains,
    unfolding: &'a Unfolding,
    has_empty: bool,
    keys: Interner<BlockId, BlockKey>,
    /// Memoised gotos, since the productions of a rule tend to uncover the same states.
    gotos: FxHashMap<(Vec<CopyId>, RuleId, Lookahead), BlockId>,
}

impl Planner<'_> {
    fn ready(&mut self, ops: Vec<Op>, exit: Exit) -> BlockId {
        match exit {
            Exit::Jump(target) if ops.is_empty() => target,
            _ => self.keys.intern(BlockKey::Ready(BasicBlock { ops, exit })),
        }
    }

    fn steps(&self, state: CopyId, below: Option<CopyId>) -> Steps {
        Steps::new(self.unfolding, self.rows, &self.chains, state, below)
    }

    fn goto(&self, state: CopyId, rule: RuleId) -> CopyId {
        self.unfolding.next(state, Symbol::Rule(rule))
    }

    /// Writes the path to `top` on the stack.
    fn store(&self, top: CopyId, lookahead: Lookahead) -> Vec<Op> {
        // Only after an empty reduction can a push differ from the entry that it overwrites.
        let push = |copy| match lookahead == Lookahead::Pulled && self.has_empty {
            true => Op::PushTentatively(copy),
            false => Op::Push(StateRef::Known(copy)),
        };
        self.unfolding.path(top).into_iter().map(push).collect()
    }

    /// The block for being in `state`, perhaps knowing the state `below` it.
    fn enter(&mut self, state: CopyId, below: Option<CopyId>, lookahead: Lookahead) -> BlockId {
        let Steps { exceptions, default, is_forced } = self.steps(state, below);
        if is_forced && let Step::Reduce(production) = default.step {
            return self.keys.intern(BlockKey::Reduce(default.from, production, lookahead));
        }
        // A state that can only shift to roots is pushed before the switch. All the states that expect, say,
        // an operand can then share that switch. After an error the stack is rolled back, so the push is harmless.
        let only_shifts = |&(terminal, Taken { from, step }): &(TerminalId, Taken)| match step {
            Step::Shift(_) => {
                from == default.from
                    && self.unfolding.is_root(self.unfolding.next(from, Symbol::Terminal(terminal)))
            }
            _ => step == Step::Error,
        };
        let is_stored = lookahead != Lookahead::Pulled
            && default.step == Step::Error
            && exceptions.iter().all(only_shifts);
        let state = if is_stored { default.from } else { state };
        let mut ops = Vec::from_iter(
            (lookahead == Lookahead::Pending).then_some(Op::Pull(StateRef::Known(state))),
        );
        if is_stored {
            ops.extend(self.store(state, lookahead));
        }
        let default = self.take(default, TerminalId::END, is_stored);
        let cases = exceptions
            .into_iter()
            .map(|(terminal, taken)| (terminal, self.take(taken, terminal, is_stored)));
        let decide = switch(cases.collect(), default, Exit::OnLookahead);
        let decide = self.ready(Vec::new(), decide);
        self.ready(ops, Exit::Jump(decide))
    }

    fn take(
        &mut self,
        Taken { from, step }: Taken,
        terminal: TerminalId,
        is_stored: bool,
    ) -> BlockId {
        match step {
            Step::Accept => self.ready(Vec::new(), Exit::Accept),
            Step::Error => self.ready(Vec::new(), Exit::Error),
            Step::Fork => unreachable!("a parser with forks has no direct code"),
            Step::Reduce(production) => {
                self.keys.intern(BlockKey::Reduce(from, production, Lookahead::Pulled))
            }
            Step::Shift(_) => {
                let target = self.unfolding.next(from, Symbol::Terminal(terminal));
                let shift = self.keys.intern(BlockKey::Shift(terminal, target));
                let must_store = self.unfolding.is_root(target) && !is_stored;
                let ops =
                    if must_store { self.store(from, Lookahead::Pending) } else { Vec::new() };
                self.ready(ops, Exit::Jump(shift))
            }
        }
    }

    fn shift(&mut self, terminal: TerminalId, target: CopyId) -> BasicBlock {
        let has_value = self.effects.terminal_stacks[terminal] != 0;
        let exit = Exit::Jump(self.enter(target, None, Lookahead::Pending));
        BasicBlock { ops: vec![Op::Shift(has_value.then_some(terminal))], exit }
    }

    fn reduce(&mut self, state: CopyId, id: ProductionId, lookahead: Lookahead) -> BasicBlock {
        let production = &self.grammar.productions[id];
        let length = production.symbols.len();
        let path = self.unfolding.path(state);
        let mut ops = Vec::from_iter((!self.effects.inert.contains(id)).then_some(Op::Reduce(id)));
        let next = match length.checked_sub(path.len()) {
            None => {
                let copy = path[path.len() - 1 - length];
                let top = self.goto(copy, production.rule);
                if self.unfolding.is_root(top) {
                    ops.extend(self.store(copy, lookahead));
                }
                self.enter(top, Some(copy), lookahead)
            }
            Some(stored) => {
                ops.extend((stored > 0).then_some(Op::Pop(stored)));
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
        let mut cases = Vec::new();
        // The roots that will pull share one pull, which makes for less code.
        let mut pulling = Vec::new();
        for &copy in uncovered {
            let top = self.goto(copy, rule);
            if !self.unfolding.is_root(top) {
                // The position in the code implies the path again, so its states come off the stack.
                let pop = vec![Op::Pop(self.unfolding.path(copy).len())];
                let next = self.enter(top, Some(copy), lookahead);
                cases.push((copy, self.ready(pop, Exit::Jump(next))));
            } else if lookahead == Lookahead::Pending && !self.steps(top, Some(copy)).is_forced {
                pulling.push((copy, self.enter(top, Some(copy), Lookahead::Fresh)));
            } else {
                cases.push((copy, self.enter(top, Some(copy), lookahead)));
            }
        }
        if !pulling.is_empty() {
            let goto = Exit::Jump(self.on_uncovered(pulling.clone()));
            let state = StateRef::Goto(self.grammar.rules[rule].productions[0]);
            let pull = self.ready(vec![Op::Pull(state)], goto);
            cases.extend(pulling.into_iter().map(|(below, _)| (below, pull)));
            cases.order();
        }
        self.on_uncovered(cases)
    }

    fn on_uncovered(&mut self, cases: Vec<(CopyId, BlockId)>) -> BlockId {
        let mut frequency = OrderedMap::<BlockId, usize>::new();
        cases.iter().for_each(|case| *frequency.entry(case.1).or_default() += 1);
        let Some(commonest) = frequency.into_iter().max_by_key(|entry| entry.1) else {
            return self.ready(Vec::new(), Exit::Error);
        };
        self.ready(Vec::new(), switch(cases, commonest.0, Exit::OnUncovered))
    }
}

/// Groups the keys by their block. A choice among one block is a jump.
fn switch<K>(cases: Vec<(K, BlockId)>, default: BlockId, exit: fn(Switch<K>) -> Exit) -> Exit {
    let mut keys = OrderedMap::<BlockId, Vec<K>>::new();
    for (key, target) in cases.into_iter().filter(|case| case.1 != default) {
        keys.entry(target).or_default().push(key);
    }
    if keys.is_empty() {
        return Exit::Jump(default);
    }
    exit(Switch { cases: keys.into_iter().map(|(target, keys)| (keys, target)).collect(), default })
}
