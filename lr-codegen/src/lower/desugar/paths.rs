//! The ways through a shape: one for each way to make its choices.

use crate::lower::semantics::{Build, Shape, ShapeKind};
use crate::lower::tree::{NodeId, Shaping, Tag};
use crate::syntax::Marker;
use lr_core::diagnostic::Site;
use lr_core::grammar::{Grammar, Mistake, Priority, Restriction, Symbol};
use lr_core::id::{IdVec, define_id};
use std::sync::Arc;

define_id! {
    /// A position in a shape.
    PositionId
}

/// How many ways to end a factored production without a symbol are kept, if they have restrictions.
const MAX_EMPTY_ENDINGS: usize = 64;

const UNENDED: usize = usize::MAX;

enum Node {
    Symbol(Symbol, Site, PositionId),
    /// The end of a production that has attributes.
    Attributes(Priority, PositionId),
    Message(Arc<str>, PositionId),
    /// Where a production with a `#[mistake]` begins, and where it ends.
    Mistake(Arc<str>, Site, PositionId),
    MistakeEnd(PositionId),
    Restriction(Restriction, PositionId),
    /// `@start`.
    Start(PositionId),
    Shaping(Shaping, PositionId),
    Choice(Vec<PositionId>),
    End,
}

struct Position {
    node: Node,
    /// Whether some way from here to the end has no symbols.
    can_skip: bool,
    /// Whether some way from here to the end has symbols.
    can_read: bool,
}

/// A way through a shape, as far as `node`.
#[derive(Clone)]
pub struct Path {
    pub node: PositionId,
    pub symbols: Vec<Symbol>,
    pub symbol_sites: Vec<Site>,
    pub messages: Vec<(usize, Arc<str>)>,
    /// The symbols of one that has not ended yet reach to [`UNENDED`].
    pub mistakes: Vec<Mistake>,
    pub restrictions: Vec<(usize, Restriction)>,
    pub foresees_from: Option<usize>,
    pub choices: Vec<usize>,
    pub steps: Vec<Shaping>,
    pub priority: Priority,
}

impl Path {
    pub fn at(node: PositionId, priority: Priority) -> Self {
        Self {
            node,
            symbols: Vec::new(),
            symbol_sites: Vec::new(),
            messages: Vec::new(),
            mistakes: Vec::new(),
            restrictions: Vec::new(),
            foresees_from: None,
            choices: Vec::new(),
            steps: Vec::new(),
            priority,
        }
    }
}

/// A shape as an acyclic graph, in which alternatives meet again.
#[derive(Default)]
pub struct Paths {
    nodes: IdVec<PositionId, Position>,
    /// The innermost node of the syntax tree around the shape that is being added.
    around: Option<NodeId>,
}

impl Paths {
    /// The graph of `shape`, and the path that stands at its beginning.
    pub fn new(shape: &Shape, site: Site, sites: &[Site], tag: Option<Tag>) -> (Self, Path) {
        let mut graph = Self::default();
        let end = graph.add(Node::End);
        let start = graph.add_shape(shape, end, site, sites, tag);
        (graph, Path::at(start, Priority::default()))
    }

    /// Whether some way on from `path` has symbols.
    pub fn can_read(&self, path: &Path) -> bool {
        self.nodes[path.node].can_read
    }

    /// Whether there is an `@start`.
    pub fn has_start_marker(&self) -> bool {
        self.nodes.values().any(|position| matches!(position.node, Node::Start(_)))
    }

    fn add(&mut self, node: Node) -> PositionId {
        let (can_skip, can_read) = match &node {
            Node::End => (true, false),
            Node::Symbol(..) => (false, true),
            Node::Attributes(_, next)
            | Node::Message(_, next)
            | Node::Mistake(_, _, next)
            | Node::MistakeEnd(next)
            | Node::Restriction(_, next)
            | Node::Start(next)
            | Node::Shaping(_, next) => (self.nodes[*next].can_skip, self.nodes[*next].can_read),
            Node::Choice(next) => (
                next.iter().any(|&next| self.nodes[next].can_skip),
                next.iter().any(|&next| self.nodes[next].can_read),
            ),
        };
        self.nodes.push(Position { node, can_skip, can_read })
    }

    /// Adds the nodes of `shape`, leading on to `next`, and gives the first. Only the outermost shape
    /// has `sites` for its parts, and only with a syntax tree is there a `tag`.
    fn add_shape(
        &mut self,
        shape: &Shape,
        mut next: PositionId,
        site: Site,
        sites: &[Site],
        tag: Option<Tag>,
    ) -> PositionId {
        if shape.mistake.is_some() {
            next = self.add(Node::MistakeEnd(next));
        }
        let highlight = shape.highlight.filter(|_| tag.is_some());
        next = self.shaping(highlight.map(Shaping::Highlight), next);
        let around = self.around;
        let mut first = match &shape.kind {
            ShapeKind::Symbol(symbol) => {
                next = self.add(Node::Symbol(*symbol, site, next));
                self.shaping(tag.map(|tag| Shaping::Symbol { field: tag.field(), around }), next)
            }
            ShapeKind::Choice(alternatives) => {
                let firsts =
                    alternatives.iter().map(|shape| self.add_shape(shape, next, site, &[], tag));
                let choice = Node::Choice(firsts.collect());
                self.add(choice)
            }
            ShapeKind::Sequence { build: Build::Marker(Marker::Start), .. } => {
                self.add(Node::Start(next))
            }
            ShapeKind::Sequence { build: Build::Restriction(kind), .. } => {
                self.add(Node::Restriction(Restriction { kind: kind.clone(), site }, next))
            }
            ShapeKind::Sequence { parts, attributes, marking, .. } => {
                if *attributes != Priority::default() {
                    next = self.add(Node::Attributes(*attributes, next));
                }
                next = self.shaping(
                    marking.node.zip(tag).map(|(node, tag)| Shaping::Close {
                        node,
                        field: tag.field(),
                        around,
                    }),
                    next,
                );
                self.around = marking.node.or(around);
                for (index, part) in parts.iter().enumerate().rev() {
                    let site = sites.get(index).copied().unwrap_or(site);
                    next = self.add_shape(
                        part,
                        next,
                        site,
                        &[],
                        tag.map(|tag| tag.of_part(marking, index)),
                    );
                }
                self.around = around;
                self.shaping(marking.node.filter(|_| sites.is_empty()).map(|_| Shaping::Open), next)
            }
        };
        first = self.shaping(highlight.map(|_| Shaping::Open), first);
        if let Some((text, site)) = shape.mistake.clone() {
            first = self.add(Node::Mistake(text, site, first));
        }
        shape.message.clone().map_or(first, |text| self.add(Node::Message(text, first)))
    }

    fn shaping(&mut self, step: Option<Shaping>, next: PositionId) -> PositionId {
        step.map_or(next, |step| self.add(Node::Shaping(step, next)))
    }

    /// Goes on to the next choice or the end.
    pub fn run(&self, grammar: &Grammar, path: &mut Path) {
        loop {
            path.node = match self.nodes[path.node].node {
                Node::Choice(_) | Node::End => return,
                Node::Symbol(symbol, site, next) => {
                    path.priority.pass(grammar, symbol);
                    path.symbols.push(symbol);
                    path.symbol_sites.push(site);
                    next
                }
                Node::Message(ref text, next) => {
                    path.messages.push((path.symbols.len(), text.clone()));
                    next
                }
                Node::Mistake(ref text, site, next) => {
                    let symbols = path.symbols.len()..UNENDED;
                    path.mistakes.push(Mistake { message: text.clone(), symbols, site });
                    next
                }
                Node::MistakeEnd(next) => {
                    // There is none if it has begun before the tail that this path is of.
                    if let Some(open) =
                        path.mistakes.iter_mut().rfind(|own| own.symbols.end == UNENDED)
                    {
                        open.symbols.end = path.symbols.len();
                    }
                    next
                }
                Node::Restriction(ref restriction, next) => {
                    path.restrictions.push((path.symbols.len(), restriction.clone()));
                    next
                }
                Node::Shaping(step, next) => {
                    path.steps.push(step);
                    next
                }
                Node::Start(next) => {
                    path.foresees_from = Some(path.symbols.len());
                    next
                }
                Node::Attributes(attributes, next) => {
                    path.priority.apply(attributes);
                    next
                }
            };
        }
    }

    /// `path` with each alternative taken, if it stands at a choice.
    pub fn branches(&self, path: Path) -> Vec<Path> {
        let Node::Choice(alternatives) = &self.nodes[path.node].node else { return vec![path] };
        let take = |(index, &node): (usize, &PositionId)| {
            let mut branch = Path { node, ..path.clone() };
            branch.choices.push(index);
            branch
        };
        alternatives.iter().enumerate().map(take).collect()
    }

    /// All the ways to finish `path`, or only those that add no symbol. Two of the latter are
    /// already a conflict that the first wins, so more would change nothing. Restrictions and mistakes
    /// may tell them apart, so more are kept where there are any.
    pub fn complete(&self, grammar: &Grammar, path: Path, only_skipping: bool) -> Vec<Path> {
        let mut open = vec![path];
        let mut complete = Vec::new();
        let mut enough = 2;
        while let Some(mut path) = open.pop() {
            if only_skipping && (complete.len() == enough || !self.nodes[path.node].can_skip) {
                continue;
            }
            self.run(grammar, &mut path);
            if !path.restrictions.is_empty() || !path.mistakes.is_empty() {
                enough = MAX_EMPTY_ENDINGS;
            }
            match self.nodes[path.node].node {
                Node::End => complete.push(path),
                _ => open.extend(self.branches(path).into_iter().rev()),
            }
        }
        complete
    }
}
