//! Phase 2 of IELR: for each state, how its kernel lookaheads bear on the inadequacies ahead.
//!
//! The paper follows one terminal at a time. Here an annotation carries all the terminals that
//! behave alike, because an operator grammar has the same inadequacy on dozens of them.

use crate::automaton::flow::{Flow, KernelIndex, KernelLookaheads, LookaheadSource};
use crate::automaton::lalr::Follows;
use crate::automaton::limit::SET_OPERATION;
use crate::automaton::{ItemId, Levels, Limit, StateId, TooLarge};
use crate::bitset::BitSet;
use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId, TerminalSet};
use crate::graph::Graph;
use crate::id::{Id, IdVec};
use crate::ordered::OrderedMap;
use crate::precedence::{Dominant, LevelOutcomes, settle};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// When a reduction takes part in an inadequacy, seen from an earlier state.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Contribution {
    /// In every isocore.
    Always,
    /// In the isocores where one of these kernel items has the terminal in its lookahead.
    Through(BitSet<KernelIndex>),
}

/// What all the isocores of an inadequate state have in common.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Fixed {
    shift: bool,
    by_levels: LevelOutcomes,
}

/// The steps that may compete in some state ahead. A reduction that cannot is left out.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Annotation {
    fixed: Fixed,
    pub reductions: Vec<(ProductionId, Contribution)>,
}

impl Annotation {
    /// The step that would win on `terminal`, coming from the isocore that has `kernel`.
    pub fn dominant(
        &self,
        grammar: &Grammar,
        terminal: TerminalId,
        kernel: &KernelLookaheads,
    ) -> Option<Dominant> {
        self.dominant_if(grammar, terminal, |items| {
            items.iter().any(|item| kernel[item].contains(terminal))
        })
    }

    fn dominant_if(
        &self,
        grammar: &Grammar,
        terminal: TerminalId,
        has_terminal: impl Fn(&BitSet<KernelIndex>) -> bool,
    ) -> Option<Dominant> {
        let present = self.reductions.iter().filter(|(_, contribution)| match contribution {
            Contribution::Always => true,
            Contribution::Through(items) => has_terminal(items),
        });
        let Fixed { shift, by_levels } = &self.fixed;
        settle(grammar, terminal, *shift, by_levels, present.map(|reduction| reduction.0), drop)
            .dominant()
    }

    /// Whether all isocores agree, which the paper calls *split-stable*. If one step is dominant both
    /// with the fewest reductions and with the most, then it is so with any set between.
    fn is_stable(&self, grammar: &Grammar, terminal: TerminalId) -> bool {
        self.dominant_if(grammar, terminal, |_| false)
            == self.dominant_if(grammar, terminal, |_| true)
    }
}

/// A state's annotations, each with the terminals that it holds for. There can be exponentially
/// many.
pub type Annotations = BTreeMap<Annotation, TerminalSet>;

/// Annotates every state whose isocores could disagree about an inadequacy.
pub fn annotate(
    flow: &Flow<'_>,
    follows: &Follows,
    limit: &mut Limit<'_>,
) -> Result<IdVec<StateId, Annotations>, TooLarge> {
    let Flow { grammar, lr0, .. } = *flow;
    let mut annotator = Annotator {
        flow,
        follows,
        predecessors: lr0.predecessors(),
        lalr_lookaheads: FxHashMap::default(),
        annotations: lr0.states.map(|_| Annotations::new()),
        work: Vec::new(),
        steps: 0,
    };
    let levels = Levels::new(grammar);
    for (id, state) in lr0.states.iter() {
        let mut alike = OrderedMap::new();
        let own = levels.at(lr0, state);
        for terminal in state.contested_terminals(grammar).iter() {
            let shift = state.successor(Symbol::Terminal(terminal)).is_some();
            let by_levels = own.as_ref().map_or_else(LevelOutcomes::default, |own| {
                own.by_levels(terminal, state.reductions_on(terminal), &mut annotator.steps)
                    .outcomes()
            });
            limit.split(std::mem::take(&mut annotator.steps))?;
            let competing =
                (Fixed { shift, by_levels }, state.reductions_on(terminal).collect::<Vec<_>>());
            alike.entry(competing).or_insert_with(|| grammar.no_terminals()).insert(terminal);
        }
        for ((fixed, productions), terminals) in alike {
            // Accepting is on the end of input in every isocore.
            let completed = |production| {
                let item = lr0.items.last(grammar, production);
                (production, (!grammar.is_start(production)).then(|| vec![item]))
            };
            let origins: Vec<_> = productions.into_iter().map(completed).collect();
            annotator.add(id, &fixed, &origins, &terminals);
            limit.split(std::mem::take(&mut annotator.steps))?;
        }
    }
    while let Some((state, annotation, terminals)) = annotator.work.pop() {
        annotator.annotate_predecessors(state, &annotation, &terminals);
        limit.split(std::mem::take(&mut annotator.steps))?;
    }
    Ok(annotator.annotations)
}

/// A reduction, and the items of a state that its lookahead comes from; none if it is certain.
type Origin = (ProductionId, Option<Vec<ItemId>>);

struct Annotator<'a> {
    flow: &'a Flow<'a>,
    follows: &'a Follows,
    predecessors: Graph<StateId>,
    lalr_lookaheads: FxHashMap<(StateId, KernelIndex), TerminalSet>,
    annotations: IdVec<StateId, Annotations>,
    work: Vec<(StateId, Annotation, TerminalSet)>,
    /// The steps that are yet to be charged to the limit.
    steps: usize,
}

impl Annotator<'_> {
    fn annotate_predecessors(
        &mut self,
        state: StateId,
        annotation: &Annotation,
        terminals: &TerminalSet,
    ) {
        let kernel = &self.flow.lr0.states[state].kernel;
        let origin = |(production, contribution): &(ProductionId, Contribution)| match contribution
        {
            Contribution::Always => (*production, None),
            Contribution::Through(items) => {
                (*production, Some(items.iter().map(|i| kernel[i.index()].retreated()).collect()))
            }
        };
        let origins: Vec<Origin> = annotation.reductions.iter().map(origin).collect();
        for predecessor in self.predecessors[state].clone() {
            self.add(predecessor, &annotation.fixed, &origins, terminals);
        }
    }

    /// Annotates `state`, parting `terminals` by how each reduction contributes on them.
    fn add(&mut self, state: StateId, fixed: &Fixed, origins: &[Origin], terminals: &TerminalSet) {
        let bare = Annotation { fixed: fixed.clone(), reductions: Vec::new() };
        let mut parts = vec![(bare, terminals.clone())];
        for (production, items) in origins {
            self.steps += SET_OPERATION * (3 * parts.len() + items.as_ref().map_or(0, Vec::len));
            let cases = match items {
                None => vec![(Contribution::Always, terminals.clone())],
                Some(items) => self.contributions(state, items, terminals),
            };
            for (annotation, mut rest) in std::mem::take(&mut parts) {
                for (contribution, applies_to) in &cases {
                    let part = rest.intersection(applies_to);
                    if !part.is_empty() {
                        rest.subtract(&part);
                        let mut annotation = annotation.clone();
                        annotation.reductions.push((*production, contribution.clone()));
                        parts.push((annotation, part));
                    }
                }
                if !rest.is_empty() {
                    parts.push((annotation, rest));
                }
            }
        }
        for (annotation, terminals) in parts {
            self.record(state, annotation, terminals);
        }
    }

    /// The terminals that `items` always have in their lookaheads, then those that they may have.
    fn contributions(
        &mut self,
        state: StateId,
        items: &[ItemId],
        terminals: &TerminalSet,
    ) -> Vec<(Contribution, TerminalSet)> {
        let mut certain = self.flow.grammar.no_terminals();
        let mut through = BitSet::new(self.flow.lr0.states[state].kernel.len());
        for &item in items {
            match self.flow.source(state, item) {
                LookaheadSource::Kernel(index) => _ = through.insert(index),
                LookaheadSource::Closure { always, kernel_items } => {
                    certain.union(always);
                    through.union(kernel_items);
                }
            }
        }
        if certain.intersection(terminals) == *terminals {
            return vec![(Contribution::Always, certain)];
        }
        let mut possible = self.flow.grammar.no_terminals();
        for index in through.iter() {
            possible.union(self.lalr_lookahead(state, index));
        }
        vec![(Contribution::Always, certain), (Contribution::Through(through), possible)]
    }

    fn record(&mut self, state: StateId, annotation: Annotation, mut terminals: TerminalSet) {
        let grammar = self.flow.grammar;
        if annotation.reductions.iter().all(|reduction| reduction.1 == Contribution::Always) {
            return;
        }
        if let Some(known) = self.annotations[state].get(&annotation) {
            terminals.subtract(known);
        }
        self.steps += 3 * SET_OPERATION + terminals.len() * annotation.reductions.len();
        let unstable =
            terminals.iter().filter(|&terminal| !annotation.is_stable(grammar, terminal));
        let unstable = grammar.terminal_set(unstable);
        if !unstable.is_empty() {
            let known = self.annotations[state].entry(annotation.clone());
            known.or_insert_with(|| grammar.no_terminals()).union(&unstable);
            self.work.push((state, annotation, unstable));
        }
    }

    /// Every terminal that a kernel item has in its lookahead in some isocore.
    fn lalr_lookahead(&mut self, state: StateId, index: KernelIndex) -> &TerminalSet {
        let Flow { grammar, lr0, .. } = *self.flow;
        let item = lr0.states[state].kernel[index.index()];
        self.lalr_lookaheads
            .entry((state, index))
            .or_insert_with(|| self.follows.of_item(grammar, lr0, &self.predecessors, state, item))
    }
}
