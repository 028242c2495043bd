//! Thompson's construction, from the end of each pattern backwards.
//!
//! A Unicode class becomes the least deterministic automaton of its UTF-8 forms. Inside a character
//! a subset then has one node for each class, and not one for each of hundreds of ranges.

use super::limit::{MAX_NODES, TooLarge};
use crate::budget::{Budget, Exhausted};
use crate::grammar::PatternId;
use crate::id::{IdVec, Interner, define_id};
use crate::lexer::dfa::Edge;
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Literal, Repetition};
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

define_id! {
    NodeId
}

pub enum Node {
    /// Goes on to any of these without a byte.
    Fork(Vec<NodeId>),
    Step(Vec<Edge<NodeId>>),
    Match,
}

#[derive(Default)]
pub struct Nfa {
    /// Each node, with the pattern that it is part of.
    pub nodes: IdVec<NodeId, (Node, PatternId)>,
    pub starts: IdVec<PatternId, NodeId>,
}

impl Nfa {
    pub fn new(trees: &IdVec<PatternId, Hir>) -> Result<Self, TooLarge> {
        let mut nfa = Self::default();
        for (pattern, tree) in trees.iter() {
            let start = nfa.add(pattern, tree)?;
            nfa.starts.push(start);
        }
        Ok(nfa)
    }

    /// Adds a start whose matches are those of `tree`, and count as `pattern`'s.
    pub fn add(&mut self, pattern: PatternId, tree: &Hir) -> Result<NodeId, TooLarge> {
        let end = self.nodes.push((Node::Match, pattern));
        let budget = &mut Budget(MAX_NODES.saturating_sub(self.nodes.len()));
        Builder { nfa: self, pattern, budget }
            .before(tree, end)
            .map_err(|_| TooLarge::Nodes(pattern))
    }
}

/// The steps of a class, the first one last. An edge to none ends the character.
type Trie = Interner<usize, Vec<Edge<Option<usize>>>>;

struct Builder<'b> {
    nfa: &'b mut Nfa,
    pattern: PatternId,
    budget: &'b mut Budget,
}

impl Builder<'_> {
    fn add(&mut self, node: Node) -> Result<NodeId, Exhausted> {
        self.budget.spend(1)?;
        Ok(self.nfa.nodes.push((node, self.pattern)))
    }

    /// The node that matches `tree` and then goes on to `next`.
    fn before(&mut self, tree: &Hir, next: NodeId) -> Result<NodeId, Exhausted> {
        let edge = |first, last, to| Edge { first, last, to };
        match tree.kind() {
            HirKind::Empty | HirKind::Look(_) => self.add(Node::Fork(vec![next])),
            HirKind::Literal(Literal(bytes)) => bytes
                .iter()
                .try_rfold(next, |to, &byte| self.add(Node::Step(vec![edge(byte, byte, to)]))),
            HirKind::Class(Class::Bytes(class)) => self.add(Node::Step(
                class.iter().map(|range| edge(range.start(), range.end(), next)).collect(),
            )),
            HirKind::Class(Class::Unicode(class)) if class.is_ascii() => {
                let edges =
                    class.iter().map(|range| edge(range.start() as u8, range.end() as u8, next));
                self.add(Node::Step(edges.collect()))
            }
            HirKind::Class(Class::Unicode(class)) => self.character(class, next),
            HirKind::Capture(group) => self.before(&group.sub, next),
            HirKind::Concat(parts) => {
                parts.iter().try_rfold(next, |next, part| self.before(part, next))
            }
            HirKind::Alternation(parts) => {
                let ways =
                    parts.iter().map(|part| self.before(part, next)).collect::<Result<_, _>>()?;
                self.add(Node::Fork(ways))
            }
            HirKind::Repetition(repetition) => self.repetition(repetition, next),
        }
    }

    fn repetition(
        &mut self,
        Repetition { min, max, sub, .. }: &Repetition,
        next: NodeId,
    ) -> Result<NodeId, Exhausted> {
        let mut first = next;
        let mut needed = *min;
        if let Some(max) = *max {
            for _ in *min..max {
                let one = self.before(sub, first)?;
                first = self.add(Node::Fork(vec![one, next]))?;
            }
        } else {
            let again = self.add(Node::Match)?;
            let one = self.before(sub, again)?;
            self.nfa.nodes[again].0 = Node::Fork(vec![one, next]);
            (first, needed) = if needed == 0 { (again, 0) } else { (one, needed - 1) };
        }
        (0..needed).try_fold(first, |next, _| self.before(sub, next))
    }

    fn character(&mut self, class: &ClassUnicode, next: NodeId) -> Result<NodeId, Exhausted> {
        let ranges = class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
        let mut trie = Trie::default();
        add_step(&Vec::from_iter(ranges), 0, &mut trie);
        let mut ids = Vec::new();
        self.budget.spend(trie.len())?;
        for edges in trie.values() {
            let placed = |&Edge { first, last, to }: &Edge<Option<usize>>| Edge {
                first,
                last,
                to: to.map_or(next, |step| ids[step]),
            };
            let node = Node::Step(edges.iter().map(placed).collect());
            ids.push(self.nfa.nodes.push((node, self.pattern)));
        }
        Ok(ids[ids.len() - 1])
    }
}

/// The step at `depth` of sorted `sequences` that agree up to there. Equal steps are one.
fn add_step(sequences: &[Utf8Sequence], depth: usize, steps: &mut Trie) -> usize {
    let mut edges = Vec::new();
    for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
        let range = group[0].as_slice()[depth];
        let to = (depth + 1 < group[0].len()).then(|| add_step(group, depth + 1, steps));
        Edge { first: range.start, last: range.end, to }.append_to(&mut edges);
    }
    steps.intern(edges)
}
