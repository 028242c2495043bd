//! The ways through a shape: one for each way to make its choices.

use crate::lower::semantics::{Build, Shape, ShapeKind};
use crate::lower::tree::{NodeId, Shaping, Tag};
use crate::syntax::Marker;
use lr_core::diagnostic::Site;
use lr_core::grammar::{Grammar, Mistake, Priority, Production, Restriction, Symbol};
use lr_core::id::{IdVec, define_id};
use std::sync::Arc;

define_id! {
    /// A position in a shape.
    PositionId
}

/// How many ways to end a factored production without a symbol are kept, if they have restrictions.
const MAX_EMPTY_ENDINGS: usize = 64;

/// Where a mistake ends, until its path has come to that end.
const UNENDED: usize = usize::MAX;

/// What a path meets between two choices.
enum Step {
    Symbol(Symbol, Site),
    /// The end of a production that has attributes.
    Attributes(Priority),
    Message(Arc<str>),
    /// The beginning of a production that has a `#[mistake]`.
    Mistake(Arc<str>, Site),
    /// The end of such a production.
    MistakeEnd,
    Restriction(Restriction),
    /// `@start`.
    Start,
    Shaping(Shaping),
}

enum Node {
    /// A step, and the position after it.
    Step(Step, PositionId),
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
    /// All that it has passed.
    pub production: Production,
    pub choices: Vec<usize>,
    pub steps: Vec<Shaping>,
}

impl Path {
    /// The path that begins at `node`, with a `production` that has no symbols yet.
    pub fn at(node: PositionId, production: Production) -> Self {
        Self { node, production, choices: Vec::new(), steps: Vec::new() }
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
    /// The graph of `shape`, and the position at its beginning.
    pub fn new(shape: &Shape, site: Site, sites: &[Site], tag: Option<Tag>) -> (Self, PositionId) {
        let mut graph = Self::default();
        let end = graph.add(Node::End);
        let start = graph.add_shape(shape, end, site, sites, tag);
        (graph, start)
    }

    /// Whether some way on from `path` has symbols.
    pub fn can_read(&self, path: &Path) -> bool {
        self.nodes[path.node].can_read
    }

    /// Whether there is an `@start`.
    pub fn has_start_marker(&self) -> bool {
        self.nodes.values().any(|position| matches!(position.node, Node::Step(Step::Start, _)))
    }

    fn add(&mut self, node: Node) -> PositionId {
        let (can_skip, can_read) = match &node {
            Node::End => (true, false),
            Node::Step(Step::Symbol(..), _) => (false, true),
            Node::Step(_, next) => (self.nodes[*next].can_skip, self.nodes[*next].can_read),
            Node::Choice(next) => (
                next.iter().any(|&next| self.nodes[next].can_skip),
                next.iter().any(|&next| self.nodes[next].can_read),
            ),
        };
        self.nodes.push(Position { node, can_skip, can_read })
    }

    /// Adds `step`, if there is one, before `next`, and gives the position before both.
    fn before(&mut self, step: Option<Step>, next: PositionId) -> PositionId {
        step.map_or(next, |step| self.add(Node::Step(step, next)))
    }

    /// Adds the nodes of `shape` from right to left, leading on to `next`, and gives the first. Only
    /// the outermost shape has `sites` for its parts, and only with a syntax tree is there a `tag`.
    fn add_shape(
        &mut self,
        shape: &Shape,
        mut next: PositionId,
        site: Site,
        sites: &[Site],
        tag: Option<Tag>,
    ) -> PositionId {
        next = self.before(shape.mistake.as_ref().map(|_| Step::MistakeEnd), next);
        let highlight = shape.highlight.filter(|_| tag.is_some());
        next = self.before(highlight.map(Shaping::Highlight).map(Step::Shaping), next);
        let around = self.around;
        let field = tag.map(Tag::field);
        next = match &shape.kind {
            ShapeKind::Symbol(symbol) => {
                next = self.add(Node::Step(Step::Symbol(*symbol, site), next));
                self.before(
                    field.map(|field| Step::Shaping(Shaping::Symbol { field, around })),
                    next,
                )
            }
            ShapeKind::Choice(alternatives) => {
                let firsts =
                    alternatives.iter().map(|shape| self.add_shape(shape, next, site, &[], tag));
                let choice = Node::Choice(firsts.collect());
                self.add(choice)
            }
            ShapeKind::Sequence { build: Build::Marker(Marker::Start), .. } => {
                self.add(Node::Step(Step::Start, next))
            }
            ShapeKind::Sequence { build: Build::Restriction(kind), .. } => {
                let restriction = Restriction { kind: kind.clone(), site };
                self.add(Node::Step(Step::Restriction(restriction), next))
            }
            ShapeKind::Sequence { parts, attributes, marking, .. } => {
                if *attributes != Priority::default() {
                    next = self.add(Node::Step(Step::Attributes(*attributes), next));
                }
                let close = |(node, field)| Step::Shaping(Shaping::Close { node, field, around });
                next = self.before(marking.node.zip(field).map(close), next);
                self.around = marking.node.or(around);
                for (index, part) in parts.iter().enumerate().rev() {
                    let site = sites.get(index).copied().unwrap_or(site);
                    let tag = tag.map(|tag| tag.of_part(marking, index));
                    next = self.add_shape(part, next, site, &[], tag);
                }
                self.around = around;
                let is_inner_node = marking.node.is_some() && sites.is_empty();
                self.before(is_inner_node.then_some(Step::Shaping(Shaping::Open)), next)
            }
        };
        next = self.before(highlight.map(|_| Step::Shaping(Shaping::Open)), next);
        next =
            self.before(shape.mistake.clone().map(|(text, site)| Step::Mistake(text, site)), next);
        self.before(shape.message.clone().map(Step::Message), next)
    }

    /// Goes on to the next choice or the end.
    pub fn run(&self, grammar: &Grammar, Path { node, production, steps, .. }: &mut Path) {
        while let Node::Step(step, next) = &self.nodes[*node].node {
            *node = *next;
            let dot = production.symbols.len();
            match step {
                Step::Symbol(symbol, site) => {
                    production.priority.pass(grammar, *symbol);
                    production.symbols.push(*symbol);
                    production.symbol_sites.push(*site);
                }
                Step::Message(text) => production.messages.push((dot, text.clone())),
                Step::Mistake(text, site) => {
                    let message = text.clone();
                    production.mistakes.push(Mistake {
                        message,
                        symbols: dot..UNENDED,
                        site: *site,
                    });
                }
                Step::MistakeEnd => {
                    // In a tail, the mistake may have begun in an earlier production.
                    let mut mistakes = production.mistakes.iter_mut();
                    if let Some(open) = mistakes.rfind(|own| own.symbols.end == UNENDED) {
                        open.symbols.end = dot;
                    }
                }
                Step::Restriction(own) => production.restrictions.push((dot, own.clone())),
                Step::Shaping(shaping) => steps.push(*shaping),
                Step::Start => production.foresees_from = Some(dot),
                Step::Attributes(attributes) => production.priority.apply(*attributes),
            }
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
            if !path.production.restrictions.is_empty() || !path.production.mistakes.is_empty() {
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
