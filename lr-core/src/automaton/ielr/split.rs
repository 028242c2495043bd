//! Phase 3 of IELR: carry lookaheads forward, and make a new isocore only when every existing one
//! would make another step dominant in some inadequacy.

use super::annotate::{Annotations, Contribution};
use crate::automaton::flow::{Flow, KernelLookaheads};
use crate::automaton::limit::{Limit, SET_OPERATION};
use crate::automaton::{State, StateId, TooLarge};
use crate::graph;
use crate::id::{Id, IdVec};
use std::cell::Cell;
use std::collections::VecDeque;

/// The states after splitting, with stale lookaheads; or none if no state has to be split.
pub fn split(
    flow: &Flow<'_>,
    annotations: &IdVec<StateId, Annotations>,
    limit: &mut Limit<'_>,
) -> Result<Option<IdVec<StateId, State>>, TooLarge> {
    let cores = &flow.lr0.states;
    let mut splitter = Splitter {
        flow,
        annotations,
        states: cores.clone(),
        lookaheads: cores.map(|_| None),
        isocores: cores.map(|state| vec![state.core]),
        work: cores.ids().collect(),
        steps: Cell::new(0),
    };
    while let Some(state) = splitter.work.pop_front() {
        let known = splitter.states.len();
        splitter.redirect_successors(state);
        limit.split(splitter.steps.take())?;
        limit.count(splitter.states.len())?;
        for new in splitter.states.values().skip(known) {
            limit.add(new, new.shifts.len() + new.gotos.len())?;
        }
    }
    let entries = flow.grammar.entries.ids().map(StateId::start);
    Ok((splitter.states.len() > cores.len()).then(|| prune(splitter.states, entries)))
}

struct Splitter<'a> {
    flow: &'a Flow<'a>,
    annotations: &'a IdVec<StateId, Annotations>,
    states: IdVec<StateId, State>,
    /// The union of all that has been handed to each state; none until something has.
    lookaheads: IdVec<StateId, Option<KernelLookaheads>>,
    /// The states that have each core.
    isocores: IdVec<StateId, Vec<StateId>>,
    /// The states whose lookaheads have grown since they were last handed on.
    work: VecDeque<StateId>,
    /// The steps that are yet to be charged to the limit.
    steps: Cell<usize>,
}

impl Splitter<'_> {
    fn count(&self, steps: usize) {
        self.steps.set(self.steps.get() + steps);
    }

    fn redirect_successors(&mut self, state: StateId) {
        let core = self.states[state].core;
        let kernel =
            self.lookaheads[state].clone().unwrap_or_else(|| self.flow.no_lookaheads(core));
        let mut targets: Vec<StateId> = self.states[state].successors().collect();
        let mut redirected = false;
        for target in &mut targets {
            let target_core = self.states[*target].core;
            if !self.annotations[target_core].is_empty() {
                self.count(SET_OPERATION * self.states[*target].kernel.len());
                let handed = self.flow.advance(core, &kernel, target_core);
                let home = self.find_home(*target, self.relevant(target_core, &handed));
                redirected |= std::mem::replace(target, home) != home;
            }
        }
        if redirected {
            self.states[state].successors_mut().zip(targets).for_each(|(old, new)| *old = new);
        }
    }

    /// The part of `kernel` that some annotation of `core` asks about.
    fn relevant(&self, core: StateId, kernel: &KernelLookaheads) -> KernelLookaheads {
        let mut relevant = self.flow.no_lookaheads(core);
        for (annotation, terminals) in &self.annotations[core] {
            for (_, contribution) in &annotation.reductions {
                if let Contribution::Through(items) = contribution {
                    for item in items.iter() {
                        self.count(SET_OPERATION);
                        relevant[item].union(&kernel[item].intersection(terminals));
                    }
                }
            }
        }
        relevant
    }

    /// Merges `handed` into `current`, another isocore of it, or a new one.
    fn find_home(&mut self, current: StateId, handed: KernelLookaheads) -> StateId {
        let core = self.states[current].core;
        let others = self.isocores[core].iter().copied().filter(|&other| other != current);
        let fitting = [current].into_iter().chain(others).find(|&state| self.fits(state, &handed));
        let home = fitting.unwrap_or_else(|| {
            self.lookaheads.push(None);
            self.isocores[core].push(self.states.next_id());
            self.states.push(self.states[current].clone())
        });
        let known = self.lookaheads[home].get_or_insert_with(|| self.flow.no_lookaheads(core));
        let mut grown = fitting.is_none();
        for (known, handed) in known.values_mut().zip(handed.values()) {
            grown |= known.union(handed);
        }
        if grown {
            self.work.push_back(home);
        }
        home
    }

    /// Whether `handed` can be merged into `state` and change no dominant step. Where one of the two
    /// has no step it has a syntax error, which a merge only puts off.
    fn fits(&self, state: StateId, handed: &KernelLookaheads) -> bool {
        self.count(1);
        let Some(known) = self.lookaheads[state].as_ref().filter(|&known| known != handed) else {
            return true;
        };
        self.annotations[self.states[state].core].iter().all(|(annotation, terminals)| {
            terminals.iter().all(|terminal| {
                self.count(2 * annotation.reductions.len());
                let dominant = |kernel| annotation.dominant(self.flow.grammar, terminal, kernel);
                dominant(known).zip(dominant(handed)).is_none_or(|(old, new)| old == new)
            })
        })
    }
}

/// Drops the isocores that redirected transitions have left behind.
fn prune(
    states: IdVec<StateId, State>,
    entries: impl Iterator<Item = StateId>,
) -> IdVec<StateId, State> {
    let live = graph::reachable(states.len(), entries, |state| states[state].successors());
    if live.len() == states.len() {
        return states;
    }
    let mut renumbered = states.map(|state| state.core);
    for (index, state) in live.iter().enumerate() {
        renumbered[state] = StateId::new(index);
    }
    let kept = states.ids().zip(states.into_values()).filter(|&(id, _)| live.contains(id));
    kept.map(|(_, mut state)| {
        state.successors_mut().for_each(|target| *target = renumbered[*target]);
        state
    })
    .collect()
}
