//! Unfolding the automaton into trees, so that the position in the code tells the top of the stack.
//!
//! Some states are *roots*, at least one on every cycle. Every other state gets a *copy* for each
//! path to it from a root. A copy knows the stack down to its root, so the parser writes those
//! entries only when it goes on to another root, and a reduction within them needs no goto. See
//! Aycock, Horspool, Janoušek and Melichar, "Even faster generalized LR parsing" (2001).

use lr_core::automaton::{Automaton, StateId};
use lr_core::bitset::BitSet;
use lr_core::grammar::{Grammar, Symbol, TerminalId};
use lr_core::graph::{self, Graph};
use lr_core::id::{Id, IdVec, define_id};
use lr_core::ordered::Order;
use lr_core::tables::{Rows, Step};

/// More copies than this take too long to compile, and too much of the instruction cache.
const MAX_COPIES: usize = 300;

define_id! {
    /// A copy of a state. The roots come first, in the order of their states.
    CopyId
}

/// A state, and the way to it.
#[derive(Clone, Copy, Debug)]
pub struct StateCopy {
    /// The state.
    pub origin: StateId,
    /// What lies under it on the stack, unless it is a root.
    pub parent: Option<CopyId>,
    /// What leads to it, unless it is a start state.
    pub symbol: Option<Symbol>,
}

/// An automaton that parses as the original does.
pub struct Unfolding {
    pub copies: IdVec<CopyId, StateCopy>,
    successors: Graph<CopyId>,
    pub predecessors: Graph<CopyId>,
}

impl Unfolding {
    /// Unfolds the automaton if the result is small enough. Otherwise every state is a root, and keeps its number.
    pub fn new(grammar: &Grammar, automaton: &Automaton, rows: &Rows) -> Self {
        let transitions = transitions(automaton, rows);
        let few = (transitions.len() <= MAX_COPIES)
            .then(|| cut_cycles(automaton, &transitions, grammar.entries.len()))
            .filter(|roots| count_copies(&transitions, roots) <= MAX_COPIES);
        let roots: Vec<_> =
            few.map_or_else(|| transitions.ids().collect(), |roots| roots.iter().collect());
        let symbols = transitions.ids().map(|state| automaton.accessing_symbol(grammar, state));
        Self::from_roots(&transitions, &symbols.collect(), &roots)
    }

    fn from_roots(
        transitions: &Graph<StateId>,
        symbols: &IdVec<StateId, Option<Symbol>>,
        roots: &[StateId],
    ) -> Self {
        let copy = |origin, parent| StateCopy { origin, parent, symbol: symbols[origin] };
        let mut copies: IdVec<CopyId, _> = roots.iter().map(|&origin| copy(origin, None)).collect();
        let mut successors = copies.map(|_| Vec::new());
        let edges = |from: CopyId, origin: StateId| {
            let mut targets = transitions[origin].clone();
            targets.order_by_key(|&target| std::cmp::Reverse(symbols[target]));
            targets.into_iter().map(move |target| (from, target))
        };
        let mut work = Vec::from_iter(copies.iter().flat_map(|(id, root)| edges(id, root.origin)));
        while let Some((from, origin)) = work.pop() {
            let to = roots.binary_search(&origin).map_or_else(
                |_| {
                    work.extend(edges(successors.push(Vec::new()), origin));
                    copies.push(copy(origin, Some(from)))
                },
                CopyId::new,
            );
            successors[from].push(to);
        }
        Self { copies, predecessors: graph::reversed(&successors), successors }
    }

    /// Where the transition of `from` on `symbol` leads.
    pub fn next(&self, from: CopyId, symbol: Symbol) -> CopyId {
        let successors = &self.successors[from];
        let found =
            successors.binary_search_by_key(&Some(symbol), |&next| self.copies[next].symbol);
        successors[found.expect("a copy has the transitions of its state")]
    }

    /// Whether every state is a root, so that nothing is unfolded.
    pub fn is_trivial(&self) -> bool {
        self.copies.values().next_back().is_none_or(|last| last.parent.is_none())
    }

    pub fn is_root(&self, copy: CopyId) -> bool {
        self.copies[copy].parent.is_none()
    }

    /// The copies from the root up to `top`.
    pub fn path(&self, top: CopyId) -> Vec<CopyId> {
        let mut path: Vec<_> =
            std::iter::successors(Some(top), |&copy| self.copies[copy].parent).collect();
        path.reverse();
        path
    }
}

/// The gotos, and the shifts that settling has left. No token is ever the terminal `error`.
fn transitions(automaton: &Automaton, rows: &Rows) -> Graph<StateId> {
    let of = |(id, state): (StateId, &lr_core::automaton::State)| {
        let error = rows[id].step(Some(TerminalId::ERROR));
        let shifts = rows[id].steps().filter_map(|step| match step {
            Step::Shift(target) if step != error => Some(target),
            _ => None,
        });
        let mut targets: Vec<_> = shifts.chain(state.gotos.iter().map(|goto| goto.1)).collect();
        targets.order();
        targets
    };
    automaton.states.iter().map(of).collect()
}

fn without_edges_to(transitions: &Graph<StateId>, roots: &BitSet<StateId>) -> Graph<StateId> {
    transitions.map(|targets| targets.iter().copied().filter(|&to| !roots.contains(to)).collect())
}

/// The start states, and a few more that leave no cycle. Every cycle has a state with gotos,
/// because only a closure brings a dot back to the left.
fn cut_cycles(
    automaton: &Automaton,
    transitions: &Graph<StateId>,
    entries: usize,
) -> BitSet<StateId> {
    let mut roots = BitSet::of(transitions.len(), transitions.ids().take(entries));
    let predecessors = graph::reversed(transitions);
    loop {
        let cycles = graph::cycles(&without_edges_to(transitions, &roots));
        if cycles.is_empty() {
            return roots;
        }
        for members in cycles {
            let weight = |&state: &StateId| {
                (!automaton.states[state].gotos.is_empty(), predecessors[state].len())
            };
            if let Some(root) = members.into_iter().max_by_key(weight) {
                roots.insert(root);
            }
        }
    }
}

fn count_copies(transitions: &Graph<StateId>, roots: &BitSet<StateId>) -> usize {
    let predecessors = graph::reversed(&without_edges_to(transitions, roots));
    let mut copies = transitions.map(|_| 0);
    graph::components(&predecessors, |members| {
        let paths = predecessors[members[0]].iter().map(|&from| copies[from]).sum::<usize>();
        copies[members[0]] = if roots.contains(members[0]) { 1 } else { paths.min(MAX_COPIES) };
    });
    copies.values().sum()
}
