//! Building the blocks, by running the parser on all that is known at expansion time.

mod ladders;

use super::chains::{Chains, Taken};
use super::climb::Climb;
use super::twins::Twins;
use super::unfold::{CopyId, Unfolding};
use super::{BasicBlock, BlockId, Blocks, Exit, Op, Place, Selector, Switch};
use lr_core::automaton::states_before;
use lr_core::grammar::{ProductionId, RuleId, Symbol, TerminalId};
use lr_core::id::{Id, Interner};
use lr_core::ordered::{Order, OrderedMap};
use lr_core::tables::Step;
use rustc_hash::FxHashMap;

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
    /// Take the step that a ladder has given.
    Climb,
    /// A block whose targets were known when it was asked for.
    Ready(BasicBlock),
}

pub fn blocks(chains: Chains<'_>, twins: &Twins, climb: Option<&Climb>) -> (Blocks, BlockId) {
    let Chains { grammar, unfolding, .. } = chains;
    let mut builder = Planner {
        chains,
        unfolding,
        twins,
        has_empty: grammar.has_empty_production(),
        purposes: Interner::default(),
        gotos: FxHashMap::default(),
        ladders: OrderedMap::new(),
    };
    let cases = climb.map(|climb| builder.climb(climb)).unwrap_or_default();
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
            Purpose::Climb => builder.choose_rung(&cases),
        });
    }
    (blocks, root)
}

struct Planner<'a> {
    chains: Chains<'a>,
    unfolding: &'a Unfolding,
    twins: &'a Twins,
    has_empty: bool,
    purposes: Interner<BlockId, Purpose>,
    /// All the productions of a rule tend to ask for the same.
    gotos: FxHashMap<(Vec<CopyId>, RuleId, Lookahead), BlockId>,
    /// The block that looks into the ladder of each rule that has one.
    ladders: OrderedMap<RuleId, BlockId>,
}

impl Planner<'_> {
    fn ready(&mut self, ops: Vec<Op>, exit: Exit) -> BlockId {
        match exit {
            Exit::Jump(target) if ops.is_empty() => target,
            _ => self.purposes.intern(Purpose::Ready(BasicBlock { ops, exit })),
        }
    }

    /// `below`, to skip unit reductions by. Between copies they are plain jumps already, and
    /// skipping would give a loop several ways in.
    fn known(&self, below: CopyId) -> Option<CopyId> {
        self.unfolding.is_trivial().then_some(below)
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
        let state = self.chains.settle(state, below);
        if let Some(production) = self.chains.row(state).forced_reduction() {
            return self.purposes.intern(Purpose::Reduce(state, production, lookahead));
        }
        let (steps, default) = self.chains.steps(state, below);
        let mut ops = Vec::new();
        // A state that can only shift to roots is stored first. The rest is then the same for all
        // the states that expect, say, an operand. That is harmless: it is above the remembered stack.
        let only_shifts = |(&terminal, &(from, step)): (&TerminalId, &Taken)| match step {
            Step::Shift(_) => {
                from == state
                    && self.unfolding.is_root(self.unfolding.next(from, Symbol::Terminal(terminal)))
            }
            _ => step == Step::Error,
        };
        let is_stored = lookahead != Lookahead::Pulled
            && default.1 == Step::Error
            && steps.iter().all(only_shifts);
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

    fn take(&mut self, from: CopyId, step: Step, terminal: TerminalId, is_stored: bool) -> BlockId {
        match step {
            Step::Accept => self.ready(Vec::new(), Exit::Accept),
            Step::Error => self.ready(Vec::new(), Exit::Error),
            Step::Fork => {
                let forks = self.chains.row(from).forks.iter();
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
            Step::Shift(_) => {
                let target = self.unfolding.next(from, Symbol::Terminal(terminal));
                let target = self.twins.stand_ins[target];
                if let Some(set) = self.twins.sets.get(&target) {
                    let shift = self.purposes.intern(Purpose::Shift(set[0].0, target));
                    return self.ready(vec![Op::Offset(target)], Exit::Jump(shift));
                }
                let shift = self.purposes.intern(Purpose::Shift(terminal, target));
                let must_store = self.unfolding.is_root(target) && !is_stored;
                let ops =
                    if must_store { self.store(from, Lookahead::Pending) } else { Vec::new() };
                self.ready(ops, Exit::Jump(shift))
            }
        }
    }

    fn has_value(&self, terminal: TerminalId) -> bool {
        self.chains.effects.terminal_stacks[terminal] != 0
    }

    fn shift(&mut self, terminal: TerminalId, target: CopyId) -> BasicBlock {
        let note = self
            .chains
            .opens(target)
            .then(|| Op::NoteOpener(self.unfolding.path(target).len() - 1));
        let shift = Op::Shift(self.has_value(terminal).then_some(terminal));
        BasicBlock {
            ops: note.into_iter().chain([shift]).collect(),
            exit: Exit::Jump(self.enter(target, None, Lookahead::Pending)),
        }
    }

    fn reduce(&mut self, state: CopyId, id: ProductionId, lookahead: Lookahead) -> BasicBlock {
        let production = &self.chains.grammar.productions[id];
        let (path, length) = (self.unfolding.path(state), production.symbols.len());
        let (kept, popped) = path.split_at(path.len().saturating_sub(length));
        let under = kept.last().map_or(0, |&copy| self.twins.depths[copy]);
        let selector = Selector::Offsets { over: self.twins.depths[state], under };
        let all = self.twins.counterparts(self.chains, (state, id), popped);
        let mut ops = Vec::from_iter(self.reduction(selector, all));
        let next = match length.checked_sub(path.len()) {
            None => {
                let copy = path[path.len() - 1 - length];
                let top = self.chains.goto(copy, production.rule);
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

    /// The op for whichever of `all` the `selector` gives, unless they do nothing.
    fn reduction(&self, selector: Selector, all: Vec<(usize, ProductionId)>) -> Option<Op> {
        let first = Some(all[0].1).filter(|&it| !self.chains.effects.inert.contains(it))?;
        let is_one = all.iter().all(|it| it.1 == first);
        Some(if is_one { Op::Reduce(first) } else { Op::ReduceAmong(selector, all) })
    }

    /// The goto on `rule` from the top of the stack, which is one of `uncovered`.
    fn goto_from_stack(
        &mut self,
        uncovered: &[CopyId],
        rule: RuleId,
        lookahead: Lookahead,
    ) -> BlockId {
        let ladder = self.ladders.get(&rule).copied();
        if let (Some(ladder), Lookahead::Pulled) = (ladder, lookahead) {
            return ladder;
        }
        let (mut cases, mut pulling) = (Vec::new(), Vec::new());
        for &copy in uncovered {
            let below = self.known(copy);
            let top = self.chains.settle(self.chains.goto(self.twins.stand_ins[copy], rule), below);
            // The roots that will pull share one pull, which makes for less code.
            let pulls = lookahead == Lookahead::Pending
                && self.chains.row(top).forced_reduction().is_none();
            if !self.unfolding.is_root(top) {
                let take_back = vec![Op::TakeBack(top), Op::Lower(self.unfolding.path(copy).len())];
                let next = self.enter(top, below, lookahead);
                cases.push((copy, self.ready(take_back, Exit::Jump(next))));
            } else if pulls {
                pulling.push((
                    copy,
                    ladder.unwrap_or_else(|| self.enter(top, below, Lookahead::Fresh)),
                ));
            } else {
                cases.push((copy, self.enter(top, below, lookahead)));
            }
        }
        if !pulling.is_empty() {
            let goto = Exit::Jump(self.on_uncovered(pulling.clone()));
            let place = Place::After(self.chains.grammar.rules[rule].productions[0]);
            let pull = self.ready(vec![Op::Pull(place)], goto);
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
