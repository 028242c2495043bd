//! How LR(1) lookaheads flow through an LR(0) state.
//!
//! The lookahead of any item in a state is a fixed set, plus the lookaheads of some of the
//! state's kernel items. Denny and Malloy call the two parts `always_follows` and
//! `follow_kernel_items`. With them, neither canonical LR(1) nor IELR ever closes an LR(1) item set.

use super::gotos::{GotoId, Gotos};
use super::lalr::read_sets;
use super::{Automaton, ItemId, StateId};
use crate::analysis::Nullable;
use crate::bitset::BitSet;
use crate::grammar::{Grammar, TerminalSet};
use crate::graph::{self, Graph};
use crate::id::{IdVec, define_id};

define_id! {
    /// The position of an item in its state's kernel.
    KernelIndex
}

/// The lookahead of each kernel item of a state: what tells its isocores apart.
pub type KernelLookaheads = IdVec<KernelIndex, TerminalSet>;

/// Where an item's lookahead comes from.
pub enum LookaheadSource<'f> {
    /// It is this kernel item.
    Kernel(KernelIndex),
    /// It is in the closure.
    Closure { always: &'f TerminalSet, kernel_items: &'f BitSet<KernelIndex> },
}

pub struct Flow<'a> {
    pub grammar: &'a Grammar,
    pub lr0: &'a Automaton,
    gotos: &'a Gotos,
    always: IdVec<GotoId, TerminalSet>,
    kernel_items: IdVec<GotoId, BitSet<KernelIndex>>,
}

impl<'a> Flow<'a> {
    pub fn new(
        grammar: &'a Grammar,
        nullable: &Nullable,
        lr0: &'a Automaton,
        gotos: &'a Gotos,
    ) -> Self {
        let read = read_sets(grammar, nullable, lr0);
        let always = gotos.all.map(|goto| read[goto.to].clone());
        let kernel_items = gotos.all.map(|goto| BitSet::new(lr0.states[goto.from].kernel.len()));
        let mut flow = Self { grammar, lr0, gotos, always, kernel_items };

        // The part of *includes* that stays within a state.
        let mut includes: Graph<GotoId> = gotos.all.map(|_| Vec::new());
        for (id, goto) in gotos.all.iter() {
            for &item in &lr0.states[goto.to].kernel {
                if nullable.all(lr0.items.rest(grammar, item)) {
                    match flow.locate(goto.from, item.retreated()) {
                        Ok(index) => _ = flow.kernel_items[id].insert(index),
                        Err(predictor) => includes[id].push(predictor),
                    }
                }
            }
        }
        graph::close(&includes, &mut flow.always);
        graph::close(&includes, &mut flow.kernel_items);
        flow
    }

    /// The place of `item` in the kernel of `core`, or else the goto on the item's rule.
    fn locate(&self, core: StateId, item: ItemId) -> Result<KernelIndex, GotoId> {
        let rule = self.grammar.productions[self.lr0.items[item].production].rule;
        let found = self.lr0.states[core].kernel.binary_search(&item);
        found.map(crate::id::Id::new).map_err(|_| self.gotos.id(self.lr0, core, rule))
    }

    /// Where `item` gets its lookahead from in `core`.
    pub fn source(&self, core: StateId, item: ItemId) -> LookaheadSource<'_> {
        match self.locate(core, item) {
            Ok(index) => LookaheadSource::Kernel(index),
            Err(goto) => LookaheadSource::Closure {
                always: &self.always[goto],
                kernel_items: &self.kernel_items[goto],
            },
        }
    }

    /// The lookahead of `item` in the isocore of `core` that has `kernel`.
    pub fn lookahead(&self, core: StateId, kernel: &KernelLookaheads, item: ItemId) -> TerminalSet {
        match self.source(core, item) {
            LookaheadSource::Kernel(index) => kernel[index].clone(),
            LookaheadSource::Closure { always, kernel_items } => {
                let mut lookahead = always.clone();
                for index in kernel_items.iter() {
                    lookahead.union(&kernel[index]);
                }
                lookahead
            }
        }
    }

    /// The kernel lookaheads that the successor `to` gets from the isocore of `from` that has `kernel`.
    pub fn advance(
        &self,
        from: StateId,
        kernel: &KernelLookaheads,
        to: StateId,
    ) -> KernelLookaheads {
        let items = self.lr0.states[to].kernel.iter();
        items.map(|item| self.lookahead(from, kernel, item.retreated())).collect()
    }

    /// Empty lookaheads for the kernel of `core`.
    pub fn no_lookaheads(&self, core: StateId) -> KernelLookaheads {
        IdVec::filled(self.grammar.no_terminals(), self.lr0.states[core].kernel.len())
    }
}
