//! Knuth's canonical LR(1): an isocore for each distinct set of kernel lookaheads.

use super::flow::{Flow, KernelLookaheads};
use super::gotos::Gotos;
use super::{Automaton, State, StateId, TooLarge};
use crate::analysis::Nullable;
use crate::grammar::{Grammar, TerminalId, TerminalSet};
use crate::id::{IdVec, Interner};

/// The canonical states over `lr0`, with their lookaheads.
pub fn split(
    grammar: &Grammar,
    nullable: &Nullable,
    lr0: &Automaton,
    max_states: usize,
) -> Result<IdVec<StateId, State>, TooLarge> {
    let gotos = Gotos::new(lr0);
    let flow = Flow::new(grammar, nullable, lr0, &gotos);
    let mut isocores = Interner::<StateId, (StateId, KernelLookaheads)>::default();
    for entry in grammar.entries.ids() {
        let end = TerminalSet::of(grammar.terminals.len(), [TerminalId::END]);
        isocores.intern((StateId::start(entry), IdVec::filled(end, 1)));
    }
    let mut states = IdVec::<StateId, State>::default();
    while states.len() < isocores.len() {
        if isocores.len() > max_states {
            return Err(TooLarge::States);
        }
        let (core, kernel) = isocores[states.next_id()].clone();
        let mut state = lr0.states[core].clone();
        // Visiting the targets in their LR(0) order keeps the textbook's numbering.
        let mut targets: Vec<&mut StateId> = state.successors_mut().collect();
        targets.sort_unstable();
        for target in targets {
            *target = isocores.intern((*target, flow.advance(core, &kernel, *target)));
        }
        for reduction in &mut state.reductions {
            let item = lr0.items.last(grammar, reduction.production);
            reduction.lookahead = flow.lookahead(core, &kernel, item);
        }
        states.push(state);
    }
    Ok(states)
}
