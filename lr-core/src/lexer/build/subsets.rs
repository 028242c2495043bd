//! The subset construction of Rabin and Scott. Starts are added one by one, and share their states.

use super::limit::{MAX_STATES, MAX_STEPS, TooLarge};
use super::nfa::{Nfa, Node, NodeId};
use crate::budget::{Budget, Exhausted};
use crate::grammar::{Lexicon, PatternId};
use crate::id::{Id, IdVec, Interner};
use crate::lexer::dfa::{ByteSet, Dfa, DfaState, DfaStateId, Edge};
use crate::ordered::Order;
use std::cmp::Reverse;

/// When a limit is passed, this many of the latest subsets are examined to find the pattern at fault.
const SAMPLED_SUBSETS: usize = 200;

pub struct Subsets<'s> {
    lexicon: &'s Lexicon,
    nfa: &'s Nfa,
    /// The nodes of each state, without forks. They are plain numbers, which are quicker to hash and
    /// sort.
    sets: Interner<DfaStateId, Vec<usize>>,
    /// The state of each node alone. Most bytes lead to just one.
    alone: IdVec<NodeId, Option<DfaStateId>>,
    /// The last closure that each node was met in.
    marks: IdVec<NodeId, usize>,
    closures: usize,
    pub dfa: Dfa,
    /// All that each state matches, the strongest first.
    pub matches: IdVec<DfaStateId, Vec<PatternId>>,
    pub budget: Budget,
}

impl<'s> Subsets<'s> {
    pub fn new(lexicon: &'s Lexicon, nfa: &'s Nfa) -> Self {
        Self {
            lexicon,
            nfa,
            sets: Interner::default(),
            alone: nfa.nodes.map(|_| None),
            marks: nfa.nodes.map(|_| 0),
            closures: 0,
            dfa: Dfa::default(),
            matches: IdVec::default(),
            budget: Budget(MAX_STEPS),
        }
    }

    /// The state in which any of `patterns` can begin, with all that it leads to.
    pub fn start(&mut self, patterns: &[PatternId]) -> Result<DfaStateId, TooLarge> {
        self.start_at(&Vec::from_iter(patterns.iter().map(|&id| self.nfa.starts[id])))
    }

    /// The state of `nodes`, with all the states that it leads to.
    pub fn start_at(&mut self, nodes: &[NodeId]) -> Result<DfaStateId, TooLarge> {
        let start = self.state(nodes).map_err(|_| TooLarge::Steps(self.culprit()))?;
        let mut targets = vec![Vec::new(); 256];
        while self.dfa.states.len() < self.sets.len() {
            if self.sets.len() > MAX_STATES {
                return Err(TooLarge::States(self.culprit()));
            }
            self.explore_next(&mut targets).map_err(|_| TooLarge::Steps(self.culprit()))?;
        }
        Ok(start)
    }

    pub fn first_bytes(&mut self, pattern: PatternId) -> ByteSet {
        let edges = |node| match &self.nfa.nodes[NodeId::new(node)].0 {
            Node::Step(edges) => edges.as_slice(),
            _ => &[],
        };
        let nodes = self.closure(&[self.nfa.starts[pattern]]).0;
        ByteSet::of(256, nodes.into_iter().flat_map(edges).flat_map(Edge::bytes))
    }

    /// The nodes that `nodes` reach through forks, and the number of nodes visited.
    fn closure(&mut self, nodes: &[NodeId]) -> (Vec<usize>, usize) {
        self.closures += 1;
        let mut set = Vec::new();
        let mut work = nodes.to_vec();
        let mut visits = 0;
        while let Some(node) = work.pop() {
            visits += 1;
            if std::mem::replace(&mut self.marks[node], self.closures) != self.closures {
                match &self.nfa.nodes[node].0 {
                    Node::Fork(ways) => work.extend_from_slice(ways),
                    _ => set.push(node.index()),
                }
            }
        }
        set.sort();
        (set, visits)
    }

    fn state(&mut self, nodes: &[NodeId]) -> Result<DfaStateId, Exhausted> {
        if let [only] = *nodes
            && let Some(state) = self.alone[only]
        {
            return Ok(state);
        }
        let (set, visits) = self.closure(nodes);
        self.budget.spend(2 * visits)?;
        let state = self.sets.intern(set);
        if let [only] = *nodes {
            self.alone[only] = Some(state);
        }
        Ok(state)
    }

    /// `targets` is room for the nodes that each stretch of bytes leads to.
    fn explore_next(&mut self, targets: &mut [Vec<NodeId>]) -> Result<(), Exhausted> {
        let mut steps = Vec::new();
        let mut matches = Vec::new();
        let mut cuts = Vec::new();
        for &node in &self.sets[self.dfa.states.next_id()] {
            match &self.nfa.nodes[NodeId::new(node)] {
                (Node::Step(edges), _) => steps.push(edges.as_slice()),
                (_, pattern) => matches.push(*pattern),
            }
        }
        // The number of the stretch that begins at each cut.
        let mut stretches = [0_usize; 257];
        for edges in &steps {
            for edge in *edges {
                for cut in [edge.first as usize, edge.last as usize + 1] {
                    if std::mem::replace(&mut stretches[cut], 1) == 0 {
                        cuts.push(cut);
                    }
                }
            }
        }
        cuts.sort();
        cuts.iter().enumerate().for_each(|(index, &cut)| stretches[cut] = index);
        for edges in &steps {
            for edge in *edges {
                let covered =
                    &mut targets[stretches[edge.first as usize]..stretches[edge.last as usize + 1]];
                self.budget.spend(covered.len())?;
                for nodes in covered {
                    nodes.push(edge.to);
                }
            }
        }
        let mut edges = Vec::new();
        for index in 1..cuts.len() {
            if !targets[index - 1].is_empty() {
                let to = self.state(&targets[index - 1])?;
                Edge { first: cuts[index - 1] as u8, last: (cuts[index] - 1) as u8, to }
                    .append_to(&mut edges);
                targets[index - 1].clear();
            }
        }
        matches.order_by_key(|&id| Reverse(self.lexicon.patterns[id].strength()));
        let refusable = matches
            .iter()
            .take_while(|&&id| self.lexicon.patterns[id].context.not_before.is_some());
        let runners_up = matches.iter().skip(1).take(refusable.count()).copied().collect();
        self.dfa.states.push(DfaState { edges, winner: matches.first().copied(), runners_up });
        self.matches.push(matches);
        Ok(())
    }

    /// The pattern whose own part of the last subsets differs most.
    fn culprit(&self) -> Option<PatternId> {
        let owner = |node: usize| self.nfa.nodes[NodeId::new(node)].1;
        let last = self.sets.values().rev().take(SAMPLED_SUBSETS);
        let mut parts =
            Vec::from_iter(last.flat_map(|set| set.chunk_by(|&a, &b| owner(a) == owner(b))));
        parts.order();
        parts.dedup();
        let by_owner = parts.chunk_by(|a, b| owner(a[0]) == owner(b[0]));
        by_owner.max_by_key(|parts| parts.len()).map(|parts| owner(parts[0][0]))
    }
}
