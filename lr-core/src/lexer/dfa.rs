//! A deterministic automaton on bytes.

use crate::bitset::BitSet;
use crate::grammar::PatternId;
use crate::graph::Graph;
use crate::id::{IdVec, define_id};

define_id! {
    /// A state of the lexer.
    DfaStateId
}

/// A set of bytes.
pub type ByteSet = BitSet<usize>;

/// A transition on a range of bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge<S = DfaStateId> {
    /// The least byte.
    pub first: u8,
    /// The greatest.
    pub last: u8,
    /// Where they lead.
    pub to: S,
}

impl<S: PartialEq> Edge<S> {
    /// The bytes, as members of a [`ByteSet`].
    pub fn bytes(&self) -> std::ops::RangeInclusive<usize> {
        self.first.into()..=self.last.into()
    }

    /// Adds it after `edges`, or lengthens the last of them.
    #[inline(always)]
    pub fn append_to(self, edges: &mut Vec<Self>) {
        match edges.last_mut() {
            Some(last) if last.to == self.to && last.last + 1 == self.first => {
                last.last = self.last
            }
            _ => edges.push(self),
        }
    }
}

/// A state. Each leads to a match, and a byte without an edge ends the run.
#[derive(Clone, Debug, Default)]
pub struct DfaState {
    /// In the order of their bytes.
    pub edges: Vec<Edge>,
    /// The pattern that wins if the token ends here.
    pub winner: Option<PatternId>,
    /// Those that win in turn, where the `#[not_before]` of the one before refuses the next character.
    pub runners_up: Vec<PatternId>,
}

/// The states.
#[derive(Clone, Debug, Default)]
pub struct Dfa {
    /// The states.
    pub states: IdVec<DfaStateId, DfaState>,
}

impl DfaState {
    /// The patterns that can win if the token ends here.
    pub fn winners(&self) -> impl Iterator<Item = PatternId> {
        self.winner.iter().chain(&self.runners_up).copied()
    }
}

impl Dfa {
    /// The transitions, without their bytes.
    pub fn graph(&self) -> Graph<DfaStateId> {
        self.states.map(|state| state.edges.iter().map(|edge| edge.to).collect())
    }

    /// The states that `starts` lead to, nearest first.
    pub fn reached(&self, starts: impl IntoIterator<Item = DfaStateId>) -> Vec<DfaStateId> {
        let mut seen = BitSet::new(self.states.len());
        let mut order = Vec::from_iter(starts.into_iter().filter(|&start| seen.insert(start)));
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            for edge in &self.states[state].edges {
                if seen.insert(edge.to) {
                    order.push(edge.to);
                }
            }
            done += 1;
        }
        order
    }

    /// The state that `text` leads to from `start`, unless the run ends on the way.
    pub fn after(&self, start: DfaStateId, text: &[u8]) -> Option<DfaStateId> {
        text.iter().try_fold(start, |state, &byte| {
            let edges = &self.states[state].edges;
            let edge = edges.get(edges.partition_point(|edge| edge.last < byte))?;
            (edge.first <= byte).then_some(edge.to)
        })
    }
}
