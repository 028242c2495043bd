//! The LR automaton, by five constructions that all start from the LR(0) one.
//!
//! LR(0), SLR and LALR keep its states and differ in the lookaheads of the reductions. Canonical
//! LR(1) and IELR make several *isocores* of a state: copies with the same items.

mod canonical;
mod canonical_k;
mod filters;
mod flow;
mod gotos;
mod ielr;
mod isocores;
mod item;
mod lalr;
mod levels;
mod limit;
mod lr0;
mod slr;
mod step_items;

pub(crate) use filters::{Live, live_items};
pub use item::{Item, ItemId, Items};
pub use lalr::ItemLookaheads;
pub(crate) use lalr::{add_lookaheads, read_sets};
pub use levels::{Levels, StateLevels};
pub use limit::{Limit, SIZE_OF_A_STATE, TooLarge, all_steps};
pub use step_items::StepItems;

use crate::analysis::Nullable;
use crate::budget::Budget;
use crate::grammar::{EntryId, Grammar, ProductionId, RuleId, Symbol, TerminalId, TerminalSet};
use crate::graph::Graph;
use crate::id::{Id, IdVec, define_id};
use crate::options::{Algorithm, Options};
use crate::ordered::Order;

define_id! {
    /// A state of the automaton.
    StateId
}

impl StateId {
    /// The state in which the parser of `entry` begins.
    pub fn start(entry: EntryId) -> Self {
        Self::new(entry.index())
    }
}

/// A production that a state can reduce by, and when.
#[derive(Clone, Debug)]
pub struct Reduction {
    /// The production. Reducing by a start production accepts.
    pub production: ProductionId,
    /// The terminals on which it applies, before any conflict is settled.
    pub lookahead: TerminalSet,
}

/// A state. Each of its lists is sorted.
#[derive(Clone, Debug)]
pub struct State {
    /// The LR(0) state that has the same items.
    pub core: StateId,
    /// The items that the state's closure starts from.
    pub kernel: Vec<ItemId>,
    /// The transitions on terminals.
    pub shifts: Vec<(TerminalId, StateId)>,
    /// The transitions on rules.
    pub gotos: Vec<(RuleId, StateId)>,
    /// The completed items.
    pub reductions: Vec<Reduction>,
}

impl State {
    /// The shifts, and then the gotos.
    pub(crate) fn transitions(&self) -> impl Iterator<Item = (Symbol, StateId)> {
        let shifts =
            self.shifts.iter().map(|&(terminal, target)| (Symbol::Terminal(terminal), target));
        shifts.chain(self.gotos.iter().map(|&(rule, target)| (Symbol::Rule(rule), target)))
    }

    /// As [`State::transitions`], to redirect them.
    pub(crate) fn transitions_mut(&mut self) -> impl Iterator<Item = (Symbol, &mut StateId)> {
        let shifts =
            self.shifts.iter_mut().map(|(terminal, target)| (Symbol::Terminal(*terminal), target));
        shifts.chain(self.gotos.iter_mut().map(|(rule, target)| (Symbol::Rule(*rule), target)))
    }

    /// The state that `symbol` leads to.
    pub fn successor(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Terminal(terminal) => find(&self.shifts, terminal).map(|i| self.shifts[i].1),
            Symbol::Rule(rule) => find(&self.gotos, rule).map(|i| self.gotos[i].1),
        }
    }

    /// The targets of the shifts, and then of the gotos.
    pub fn successors(&self) -> impl Iterator<Item = StateId> {
        self.shifts.iter().map(|shift| shift.1).chain(self.gotos.iter().map(|goto| goto.1))
    }

    /// The terminals on which the state has more than one step.
    pub fn contested_terminals(&self, grammar: &Grammar) -> TerminalSet {
        let mut contested = grammar.no_terminals();
        if self.reductions.is_empty() || self.reductions.len() + self.shifts.len() == 1 {
            return contested;
        }
        let mut taken = grammar.no_terminals();
        for &(terminal, _) in &self.shifts {
            taken.insert(terminal);
        }
        for reduction in &self.reductions {
            contested.union(&taken.intersection(&reduction.lookahead));
            taken.union(&reduction.lookahead);
        }
        contested
    }

    /// The productions that the state can reduce by on `terminal`, in written order.
    pub fn reductions_on(&self, terminal: TerminalId) -> impl Iterator<Item = ProductionId> {
        let applicable = self.reductions.iter().filter(move |r| r.lookahead.contains(terminal));
        applicable.map(|reduction| reduction.production)
    }

    /// As [`State::successors`], to redirect them.
    pub(crate) fn successors_mut(&mut self) -> impl Iterator<Item = &mut StateId> {
        self.transitions_mut().map(|(_, target)| target)
    }
}

/// A binary search that is quick even when unoptimised, which the standard one is not.
fn find<K: Id>(transitions: &[(K, StateId)], key: K) -> Option<usize> {
    let mut low = 0;
    let mut high = transitions.len();
    let key = key.index();
    while low < high {
        let middle = (low + high) / 2;
        match transitions[middle].0.index() {
            found if found < key => low = middle + 1,
            found if found > key => high = middle,
            _ => return Some(middle),
        }
    }
    None
}

/// An LR automaton whose conflicts are not yet settled.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// The grammar's items.
    pub items: Items,
    /// The states, those of the entry points first.
    pub states: IdVec<StateId, State>,
}

impl Automaton {
    /// Builds the automaton of a grammar in which every rule derives some sentence.
    /// Each pass has its own [`Limit`], and all take from `budget`.
    pub fn build(
        grammar: &Grammar,
        options: &Options,
        budget: &mut Budget,
    ) -> Result<Self, TooLarge> {
        let Options { algorithm, lookahead, .. } = *options;
        let nullable = Nullable::new(grammar);
        let mut automaton = lr0::build(grammar, Vec::new(), Limit::new(grammar, options, budget))?;
        let mut limit = Limit::new(grammar, options, budget);
        match algorithm {
            Algorithm::Lr0 => slr::reduce_on_anything(grammar, &mut automaton),
            Algorithm::Slr if grammar.is_restricted => {
                slr::reduce_on_any_goto(grammar, &nullable, &mut automaton)
            }
            Algorithm::Slr => slr::reduce_on_follow(grammar, &nullable, &mut automaton),
            Algorithm::Lalr => {
                limit.walk(grammar, &automaton)?;
                lalr::add_lookaheads(grammar, &nullable, &mut automaton);
            }
            Algorithm::Ielr => ielr::refine(grammar, &nullable, &mut automaton, limit)?,
            Algorithm::Canonical if lookahead > 1 => {
                automaton.states = canonical_k::split(grammar, &automaton, lookahead, limit)?;
            }
            Algorithm::Canonical => {
                automaton.states = canonical::split(grammar, &nullable, &automaton, limit)?;
            }
        }
        Ok(automaton)
    }

    /// The LR(0) automaton, whose reductions have no lookaheads. It also has states for the further
    /// `kernels`.
    pub(crate) fn lr0(
        grammar: &Grammar,
        options: &Options,
        kernels: Vec<Vec<ItemId>>,
    ) -> Result<Self, TooLarge> {
        lr0::build(grammar, kernels, Limit::new(grammar, options, &mut { Budget::UNLIMITED }))
    }

    /// The symbol that every transition into `state` is on. A start state has none.
    pub fn accessing_symbol(&self, grammar: &Grammar, state: StateId) -> Option<Symbol> {
        grammar.before(self.items[self.states[state].kernel[0]].place()).last().copied()
    }

    /// The states in which `item` of `state` has moved its dot. Without restrictions there is just
    /// one. A filter can leave none, and the variants of a terminal can lead to several.
    pub fn targets(&self, grammar: &Grammar, state: StateId, item: ItemId) -> Vec<StateId> {
        let Some(next) = self.items[item].next else { return Vec::new() };
        let variants = grammar.all_variants().filter(|(_, own)| Symbol::Terminal(own.base) == next);
        let symbols = [next].into_iter().chain(variants.map(|(id, _)| Symbol::Terminal(id)));
        let mut targets = Vec::new();
        for target in symbols.filter_map(|symbol| self.target(state, symbol, item.advanced())) {
            if !targets.contains(&target) {
                targets.push(target);
            }
        }
        targets
    }

    /// The state that `symbol` leads to from `state`, if no filter has kept `item` out of its kernel.
    fn target(&self, state: StateId, symbol: Symbol, item: ItemId) -> Option<StateId> {
        let target = self.states[state].successor(symbol)?;
        for own in self.states[target].kernel.as_slice() {
            if own.index() == item.index() {
                return Some(target);
            }
        }
        None
    }

    /// The state that `symbol` leads to from `state`, which must have it after a dot.
    pub fn step(&self, state: StateId, symbol: Symbol) -> StateId {
        self.states[state].successor(symbol).expect("a symbol after a dot has a transition")
    }

    /// `stack` after a reduction by `id`, which must not empty it. There is none if that accepts.
    pub fn reduced(
        &self,
        grammar: &Grammar,
        stack: &[StateId],
        id: ProductionId,
    ) -> Option<Vec<StateId>> {
        let production = Some(&grammar.productions[id]).filter(|_| !grammar.is_start(id))?;
        let below = &stack[..stack.len() - production.symbols.len()];
        let top = self.step(below[below.len() - 1], Symbol::Rule(production.rule));
        Some([below, &[top]].concat())
    }

    /// The transitions that the parser can take without reading a token.
    pub fn nullable_gotos(&self, nullable: &Nullable) -> Graph<StateId> {
        self.states.map(|state| {
            state.gotos.iter().filter(|goto| nullable.rule(goto.0)).map(|goto| goto.1).collect()
        })
    }

    /// For each state, the states that have a transition to it.
    pub fn predecessors(&self) -> Graph<StateId> {
        let mut predecessors = self.states.map(|_| Vec::new());
        for (id, state) in self.states.iter() {
            for &(_, target) in &state.shifts {
                // Several variants of a terminal may lead there.
                if predecessors[target].last() != Some(&id) {
                    predecessors[target].push(id);
                }
            }
            for &(_, target) in &state.gotos {
                predecessors[target].push(id);
            }
        }
        predecessors
    }
}

/// The states that lie `distance` transitions before `state`, sorted.
pub fn states_before<S: Id>(predecessors: &Graph<S>, state: S, distance: usize) -> Vec<S> {
    // Every transition into a state is on one symbol, so no predecessor is met twice.
    let mut states = vec![state];
    for _ in 0..distance {
        states = states.iter().flat_map(|&state| &predecessors[state]).copied().collect();
    }
    states.order();
    states
}
