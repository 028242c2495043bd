//! The LR(0) automaton: the subset construction over items.
//!
//! States are numbered as a textbook numbers them: breadth first, and from each state in the
//! order in which the symbols stand after a dot.

use super::filters::{Live, live_items};
use super::limit::Limit;
use super::{Automaton, ItemId, Items, Reduction, State, StateId, TooLarge};
use crate::analysis::FilteredFirst;
use crate::bitset::BitSet;
use crate::grammar::{Grammar, RuleId, Symbol, TerminalId};
use crate::id::{Id, IdVec};
use crate::ordered::Order;
use rustc_hash::FxHashMap;

/// Builds the states, with no lookaheads yet. Each of the `further` kernels gets a state too, even
/// if no entry point leads to it. Such states, and their successors, are numbered last.
pub fn build(
    grammar: &Grammar,
    mut further: Vec<Vec<ItemId>>,
    mut limit: Limit<'_>,
) -> Result<Automaton, TooLarge> {
    let items = Items::new(grammar);
    let mut kernels = Kernels::new(&items);
    for &start in grammar.entries.values() {
        kernels.intern(&mut [items.first(start)]);
    }
    let mut shifts = Moves::<TerminalId>::new(grammar.terminals.len());
    let mut gotos = Moves::<RuleId>::new(grammar.rules.len());
    let mut states = IdVec::<StateId, State>::default();
    let first = grammar.is_restricted.then(|| FilteredFirst::new(grammar));
    let variants = grammar.variant_lists();
    while states.len() < kernels.found.len() {
        limit.count(kernels.found.len())?;
        let core = states.next_id();
        let kernel = std::mem::take(&mut kernels.found[core]);
        let mut symbols = Vec::new();
        let mut reductions = Vec::new();
        let closure = items.closure(grammar, &kernel);
        let live = first.as_ref().and_then(|first| live_items(grammar, first, &items, &closure));
        let mut add = |symbol, item| {
            let is_new = match symbol {
                Symbol::Terminal(terminal) => shifts.add(terminal, item),
                Symbol::Rule(rule) => gotos.add(rule, item),
            };
            if is_new {
                symbols.push(symbol);
            }
        };
        for &item in &closure {
            match items[item].next {
                None => {
                    let production = items[item].production;
                    reductions.push(Reduction { production, lookahead: grammar.no_terminals() });
                }
                Some(_) if live.is_some() => {}
                Some(symbol @ Symbol::Rule(_)) => add(symbol, item),
                Some(Symbol::Terminal(terminal)) => {
                    for &variant in &variants[terminal] {
                        add(variant, item);
                    }
                }
            }
        }
        for Live { item, next, first } in live.into_iter().flatten() {
            match next {
                Symbol::Rule(_) => add(next, item),
                Symbol::Terminal(_) => {
                    first.iter().for_each(|terminal| add(Symbol::Terminal(terminal), item))
                }
            }
        }
        for &symbol in &symbols {
            match symbol {
                Symbol::Terminal(terminal) => shifts.resolve(terminal, &mut kernels),
                Symbol::Rule(rule) => gotos.resolve(rule, &mut kernels),
            }
        }
        reductions.order_by_key(|reduction| reduction.production);
        let state = State { core, kernel, shifts: shifts.take(), gotos: gotos.take(), reductions };
        limit.add(&state, closure.len())?;
        states.push(state);
        if states.len() == kernels.found.len() {
            further.drain(..).for_each(|mut kernel| _ = kernels.intern(&mut kernel));
        }
    }
    Ok(Automaton { items, states })
}

/// The kernels met so far.
struct Kernels {
    found: IdVec<StateId, Vec<ItemId>>,
    /// Nearly all transitions of a large grammar lead to a kernel of one item, so skip the hash.
    single: IdVec<ItemId, Option<StateId>>,
    several: FxHashMap<Vec<ItemId>, StateId>,
}

impl Kernels {
    fn new(items: &Items) -> Self {
        let single = IdVec::filled(None, items.count());
        Self { found: IdVec::default(), single, several: FxHashMap::default() }
    }

    fn intern(&mut self, kernel: &mut [ItemId]) -> StateId {
        if let [item] = *kernel {
            if let Some(state) = self.single[item] {
                return state;
            }
            return *self.single[item].insert(self.found.push(vec![item]));
        }
        kernel.sort_unstable();
        if let Some(&state) = self.several.get(kernel) {
            return state;
        }
        let state = self.found.push(kernel.to_vec());
        self.several.insert(kernel.to_vec(), state);
        state
    }
}

/// The transitions of the state being built, on one kind of symbol. Reused from state to state.
struct Moves<S> {
    symbols: BitSet<S>,
    kernels: IdVec<S, Vec<ItemId>>,
    targets: IdVec<S, StateId>,
}

impl<S: Id> Moves<S> {
    fn new(count: usize) -> Self {
        Self {
            symbols: BitSet::new(count),
            kernels: IdVec::filled(Vec::new(), count),
            targets: IdVec::filled(StateId::new(0), count),
        }
    }

    /// Moves the dot of `item` over `symbol`, and says whether it is the first to do so.
    fn add(&mut self, symbol: S, item: ItemId) -> bool {
        self.kernels[symbol].push(item.advanced());
        self.symbols.insert(symbol)
    }

    fn resolve(&mut self, symbol: S, kernels: &mut Kernels) {
        let kernel = &mut self.kernels[symbol];
        self.targets[symbol] = kernels.intern(kernel);
        kernel.clear();
    }

    fn take(&mut self) -> Vec<(S, StateId)> {
        let mut transitions = Vec::with_capacity(self.symbols.len());
        for symbol in self.symbols.iter() {
            transitions.push((symbol, self.targets[symbol]));
        }
        self.symbols.clear();
        transitions
    }
}
