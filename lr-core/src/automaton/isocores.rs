//! What the canonical constructions share: a copy of an LR(0) state for each distinct `K`, which
//! is the lookaheads of its kernel.

use super::limit::Limit;
use super::{Automaton, State, StateId, TooLarge};
use crate::grammar::Grammar;
use crate::id::{IdVec, Interner};
use crate::ordered::Order;

/// `visit` sets the lookaheads of a copy's reductions, and gives what it hands to each target.
pub fn enumerate<K: Clone + Eq + std::hash::Hash>(
    grammar: &Grammar,
    lr0: &Automaton,
    start: &K,
    mut limit: Limit<'_>,
    mut visit: impl FnMut(&mut State, &K, &[StateId]) -> Result<Vec<K>, TooLarge>,
) -> Result<IdVec<StateId, State>, TooLarge> {
    let mut isocores = Interner::<StateId, (StateId, K)>::default();
    for entry in grammar.entries.ids() {
        isocores.intern((StateId::start(entry), start.clone()));
    }
    let mut states = IdVec::<StateId, State>::default();
    while states.len() < isocores.len() {
        limit.count(isocores.len())?;
        let (core, kernel) = &isocores[states.next_id()];
        let mut state = lr0.states[*core].clone();
        // Visiting the targets in their LR(0) order keeps the textbook's numbering.
        let mut cores: Vec<_> = state.successors().collect();
        cores.order();
        limit.add(&state, cores.iter().map(|&core| lr0.states[core].kernel.len()).sum())?;
        let handed = visit(&mut state, kernel, &cores)?;
        let copies: Vec<_> =
            cores.iter().copied().zip(handed).map(|key| isocores.intern(key)).collect();
        for target in state.successors_mut() {
            *target = copies[cores.partition_point(|core| core < target)];
        }
        states.push(state);
    }
    Ok(states)
}
