//! Minimisation, by Moore's refinement of a partition. As in Hopcroft's, a round looks only at the
//! states that lead to one which has just changed its block, so a long chain takes linear time.

use crate::budget::{Budget, Exhausted};
use crate::graph;
use crate::id::{Id, IdVec, Interner};
use crate::lexer::dfa::{Dfa, DfaState, DfaStateId, Edge};
use crate::ordered::Order;

type Blocks = IdVec<DfaStateId, DfaStateId>;

/// The least automaton with the same winners, and what each state has become.
pub fn minimal(dfa: &Dfa, budget: &mut Budget) -> Result<(Dfa, Blocks), Exhausted> {
    let mut winners = Interner::<DfaStateId, _>::default();
    let mut blocks = dfa.states.map(|state| winners.intern((state.winner, &state.runners_up)));
    let mut sizes = IdVec::<DfaStateId, usize>::filled(0, winners.len());
    blocks.values().for_each(|&block| sizes[block] += 1);
    let predecessors = graph::reversed(&dfa.graph());
    let mut doubtful = Vec::from_iter(dfa.states.ids());
    let mut round = 0;
    let mut met_in = dfa.states.map(|_| 0);
    while !doubtful.is_empty() {
        let mut parts = parts(dfa, &blocks, &sizes, &doubtful, budget)?;
        // A block's largest part comes last, and stays if no other state does.
        parts.order_by_key(Vec::len);
        doubtful.clear();
        round += 1;
        for part in parts {
            let old = blocks[part[0]];
            if sizes[old] == part.len() {
                continue;
            }
            sizes[old] -= part.len();
            let new = sizes.push(part.len());
            for state in part {
                blocks[state] = new;
                for &from in &predecessors[state] {
                    if std::mem::replace(&mut met_in[from], round) != round {
                        doubtful.push(from);
                    }
                }
            }
        }
    }
    let mut states = sizes.map(|_| DfaState::default());
    for (id, state) in dfa.states.iter() {
        states[blocks[id]] = DfaState {
            edges: edges(state, &blocks),
            winner: state.winner,
            runners_up: state.runners_up.clone(),
        };
    }
    Ok((Dfa { states }, blocks))
}

fn edges(state: &DfaState, blocks: &Blocks) -> Vec<Edge> {
    let mut edges = Vec::with_capacity(state.edges.len());
    for edge in &state.edges {
        Edge { to: blocks[edge.to], ..*edge }.append_to(&mut edges);
    }
    edges
}

/// Groups `states` by their block and by the blocks that they lead to.
fn parts(
    dfa: &Dfa,
    blocks: &Blocks,
    sizes: &IdVec<DfaStateId, usize>,
    states: &[DfaStateId],
    budget: &mut Budget,
) -> Result<Vec<Vec<DfaStateId>>, Exhausted> {
    let mut parts = Vec::<Vec<_>>::new();
    let mut known = Interner::<usize, _>::default();
    for &state in states.iter().filter(|&&state| sizes[blocks[state]] > 1) {
        budget.spend(1 + dfa.states[state].edges.len())?;
        let mut key = vec![blocks[state].index()];
        for Edge { first, last, to } in edges(&dfa.states[state], blocks) {
            key.push(to.index() << 16 | (first as usize) << 8 | last as usize);
        }
        let part = known.intern(key);
        parts.resize(parts.len().max(part + 1), Vec::new());
        parts[part].push(state);
    }
    Ok(parts)
}
