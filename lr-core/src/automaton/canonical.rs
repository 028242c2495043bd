//! Knuth's canonical LR(1): an isocore for each distinct set of kernel lookaheads.

use super::flow::{Flow, KernelLookaheads};
use super::gotos::Gotos;
use super::limit::Limit;
use super::{Automaton, State, StateId, TooLarge};
use crate::analysis::Nullable;
use crate::grammar::{Grammar, TerminalId};
use crate::id::IdVec;

/// The canonical states over `lr0`, with their lookaheads.
pub fn split(
    grammar: &Grammar,
    nullable: &Nullable,
    lr0: &Automaton,
    limit: Limit<'_>,
) -> Result<IdVec<StateId, State>, TooLarge> {
    let gotos = Gotos::new(lr0);
    let flow = Flow::new(grammar, nullable, lr0, &gotos);
    let end = grammar.terminal_set([TerminalId::END]);
    let start: KernelLookaheads = IdVec::filled(end, 1);
    super::isocores::enumerate(grammar, lr0, &start, limit, |state, kernel, targets| {
        for reduction in &mut state.reductions {
            let item = lr0.items.last(grammar, reduction.production);
            reduction.lookahead = flow.lookahead(state.core, kernel, item);
        }
        Ok(targets.iter().map(|&target| flow.advance(state.core, kernel, target)).collect())
    })
}
