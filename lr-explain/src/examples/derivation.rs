//! A derivation tree that grows outwards from an item. It is flat, because it can be deep.

use lr_core::analysis::Shortest;
use lr_core::automaton::Item;
use lr_core::grammar::{Grammar, ProductionId, Symbol};
use lr_core::id::{IdVec, define_id};

define_id! {
    /// A node of a derivation.
    NodeId
}

/// A symbol, and how it is derived unless it is a leaf.
#[derive(Clone, Debug)]
pub struct Node {
    /// The symbol.
    pub symbol: Symbol,
    /// Its production. A rule whose shortest sentence is long has none, and stands for any.
    pub production: Option<ProductionId>,
    /// A node for each symbol of the production.
    pub children: Vec<NodeId>,
}

/// A derivation in which one item takes part in a conflict.
#[derive(Clone, Debug)]
pub struct Derivation {
    /// The nodes.
    pub nodes: IdVec<NodeId, Node>,
    /// That item's node, then its ancestors up to the root; each with the position of the dot,
    /// or of the child on the way to it.
    pub spine: Vec<(NodeId, usize)>,
}

/// What a walk from left to right meets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mark {
    Leaf(Symbol),
    /// The start and the end of the conflict's production.
    Open,
    Close,
    Dot,
}

/// What that walk has yet to visit.
enum Pending {
    Node(NodeId),
    Mark(Mark),
}

impl Derivation {
    pub(crate) fn new(grammar: &Grammar, item: Item) -> Self {
        let mut derivation = Self { nodes: IdVec::default(), spine: Vec::new() };
        derivation.ascend(grammar, item);
        derivation
    }

    /// The outermost node.
    pub fn root(&self) -> NodeId {
        self.spine[self.spine.len() - 1].0
    }

    /// The symbols at the leaves.
    pub fn leaves(&self) -> Vec<Symbol> {
        self.marks()
            .into_iter()
            .filter_map(|mark| if let Mark::Leaf(leaf) = mark { Some(leaf) } else { None })
            .collect()
    }

    /// The number of leaves before the conflict.
    pub fn dot(&self) -> usize {
        self.marks()
            .iter()
            .take_while(|&&mark| mark != Mark::Dot)
            .filter(|mark| matches!(mark, Mark::Leaf(_)))
            .count()
    }

    /// The children of the root that come after the conflict and are not on the spine.
    pub(crate) fn rest(&self) -> &[NodeId] {
        let (root, dot) = self.spine[self.spine.len() - 1];
        &self.nodes[root].children[dot + usize::from(self.spine.len() > 1)..]
    }

    /// Makes the tree so far the symbol after the dot of `item`.
    pub(crate) fn ascend(&mut self, grammar: &Grammar, item: Item) {
        let parent = self.leaf(Symbol::Rule(grammar.productions[item.production].rule));
        self.expand(grammar, parent, item.production);
        if let Some(&(child, _)) = self.spine.last() {
            self.nodes[parent].children[item.dot] = child;
        }
        self.spine.push((parent, item.dot));
    }

    pub(crate) fn expand(
        &mut self,
        grammar: &Grammar,
        node: NodeId,
        production: ProductionId,
    ) -> &[NodeId] {
        self.nodes[node].children = grammar.productions[production]
            .symbols
            .iter()
            .map(|&symbol| self.leaf(symbol))
            .collect();
        self.nodes[node].production = Some(production);
        &self.nodes[node].children
    }

    /// Gives each rule at a leaf its shortest sentence.
    pub(crate) fn complete(mut self, grammar: &Grammar, shortest: &Shortest) -> Self {
        let mut work = vec![self.root()];
        while let Some(node) = work.pop() {
            if let Node { symbol: Symbol::Rule(rule), production: None, .. } = self.nodes[node]
                && let Some(production) = shortest.production(rule)
            {
                self.expand(grammar, node, production);
            }
            work.extend(&self.nodes[node].children);
        }
        self
    }

    fn leaf(&mut self, symbol: Symbol) -> NodeId {
        self.nodes.push(Node { symbol, production: None, children: Vec::new() })
    }

    pub(crate) fn marks(&self) -> Vec<Mark> {
        let (focus, dot) = self.spine[0];
        let mut marks = Vec::new();
        let reduces = dot == self.nodes[focus].children.len();
        // A shift at the start of a production says little; the one that it continues says more.
        let bracketed =
            self.spine.iter().find(|step| reduces || step.1 > 0).map_or(focus, |step| step.0);
        let mut work = vec![Pending::Node(self.root())];
        while let Some(next) = work.pop() {
            match next {
                Pending::Mark(mark) => marks.push(mark),
                Pending::Node(id) if self.nodes[id].production.is_none() => {
                    marks.push(Mark::Leaf(self.nodes[id].symbol))
                }
                Pending::Node(id) => {
                    let mut inside =
                        Vec::from_iter(self.nodes[id].children.iter().copied().map(Pending::Node));
                    if id == bracketed {
                        inside.push(Pending::Mark(Mark::Close));
                        marks.push(Mark::Open);
                    }
                    if id == focus {
                        // A reduction's dot stands outside, between it and the lookahead.
                        inside.insert(dot + usize::from(reduces), Pending::Mark(Mark::Dot));
                    }
                    work.extend(inside.into_iter().rev());
                }
            }
        }
        marks
    }
}
