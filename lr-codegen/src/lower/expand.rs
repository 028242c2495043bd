//! From a shape to productions: one for each way to make its choices.
//!
//! Twenty optional clauses would give a million. Such a shape is right-factored instead: what
//! follows each choice becomes a *tail* rule. A tail is never empty and stands only at the end of a
//! production, so it is reduced exactly where the written-out production would have been, and on
//! the same lookaheads. There is a tail for each priority that the symbols before it can have
//! left, so the conflicts, and how they are settled, stay the same.

use super::tree::{FieldId, Shaping, Tag};
use super::{Build, Lowering, Recipe, Shape, ShapeKind, TypeId};
use crate::syntax::Marker;
use lr_core::diagnostic::Site;
use lr_core::grammar::{Grammar, Priority, Production, RuleId, RuleKind, Symbol};
use lr_core::id::{IdVec, define_id};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::Arc;

/// Up to this many combinations are written out, which gives the quicker parser.
const FEW: usize = 64;

/// A production as written, or one of a list's two.
pub struct Unexpanded {
    pub shape: Rc<Shape>,
    /// What orders it among the others.
    pub written_at: Site,
    /// Where messages about it stand.
    pub site: Site,
    /// The same for each part of the shape, if they differ.
    pub parts: Vec<Site>,
}

impl Unexpanded {
    pub fn at(shape: Rc<Shape>, site: Site) -> Self {
        Self { shape, written_at: site, site, parts: Vec::new() }
    }
}

/// A production that is yet to be numbered.
pub struct Draft {
    pub written_at: Site,
    pub production: Production,
    pub recipe: Recipe,
    pub steps: Vec<Shaping>,
}

impl Lowering<'_> {
    pub(super) fn expand(&mut self, rule: RuleId, source: &Unexpanded) {
        let mut graph = Paths::default();
        let end = graph.add(Node::End);
        let is_list = self.grammar.rules[rule].kind == RuleKind::List;
        let tag = self
            .block
            .options
            .syntax
            .as_ref()
            .map(|_| if is_list { Tag::Item } else { Tag::Field(FieldId::NONE) });
        let start = graph.thread(&source.shape, end, (source.site, &source.parts), tag);
        let start = Path::at(start, Priority::default());
        let (shape, first) = (&source.shape, self.drafts.len());
        let write_out = shape.combinations <= FEW.max(shape.size);
        for path in graph.complete(&self.grammar, start.clone(), !write_out) {
            let recipe = Recipe::Compute(shape.clone(), path.choices.clone());
            self.draft(rule, path, recipe, source);
        }
        if !write_out {
            self.factor(rule, source, &graph, start);
        }
        if self.block.options.fails_late && self.may_fail(shape) {
            self.drafts[first..].iter_mut().for_each(|draft| draft.production.is_wary = true);
        }
    }

    fn may_fail(&self, shape: &Shape) -> bool {
        match &shape.kind {
            ShapeKind::Symbol(_) => false,
            ShapeKind::Sequence { build: Build::Action(id), .. }
                if self.semantics.actions[*id].fallible =>
            {
                true
            }
            ShapeKind::Sequence { parts, .. } | ShapeKind::Choice(parts) => {
                parts.iter().any(|it| self.may_fail(it))
            }
        }
    }

    fn factor(&mut self, rule: RuleId, source: &Unexpanded, graph: &Paths, start: Path) {
        let (mut tails, first) = (Tails::default(), self.drafts.len());
        if graph.nodes[start.node].can_read {
            let whole = self.end_in_tail(start, rule, source, &mut tails);
            self.draft(rule, whole, Recipe::TakeUp(source.shape.clone()), source);
        }
        while let Some((tail, from)) = tails.undefined.pop_front() {
            for mut path in graph.branches(from) {
                graph.run(&self.grammar, &mut path);
                let mut endings = Vec::new();
                if !path.symbols.is_empty() {
                    endings = graph.complete(&self.grammar, path.clone(), true);
                }
                if graph.nodes[path.node].can_read {
                    endings.insert(0, self.end_in_tail(path, rule, source, &mut tails));
                }
                for path in endings {
                    let recipe = Recipe::SetAside(path.choices.clone());
                    self.draft(tail, path, recipe, source);
                }
            }
        }
        // The last tail cannot know whether the symbols before it have had any token since an `@start`.
        if graph.nodes.values().any(|position| matches!(position.node, Node::Start(_))) {
            for Draft { production, .. } in &mut self.drafts[first..] {
                production.foresees_from = Some(production.symbols.len());
            }
        }
    }

    /// Ends `path` with the tail for all the ways on from it that read something.
    fn end_in_tail(
        &mut self,
        mut path: Path,
        rule: RuleId,
        source: &Unexpanded,
        tails: &mut Tails,
    ) -> Path {
        let tail = *tails.rules.entry((path.node, path.priority)).or_insert_with(|| {
            let name = self.grammar.rules[rule].name.clone();
            let tail = self.add_rule(name, RuleKind::Tail, source.site, TypeId::UNIT);
            tails.undefined.push_back((tail, Path::at(path.node, path.priority)));
            tail
        });
        path.symbols.push((Symbol::Rule(tail), source.site));
        // No shift competes once a tail is complete.
        Path { priority: Priority::default(), ..path }
    }

    fn draft(&mut self, rule: RuleId, path: Path, recipe: Recipe, source: &Unexpanded) {
        let (symbols, symbol_sites) = path.symbols.into_iter().unzip();
        let steps = path.steps;
        let production = Production {
            rule,
            symbols,
            symbol_sites,
            messages: path.messages,
            foresees_from: path.foresees_from,
            is_wary: false,
            priority: path.priority,
            rule_level: None,
            written: None,
            rank: 0,
            site: source.site,
        };
        self.drafts.push(Draft { written_at: source.written_at, production, recipe, steps });
    }
}

#[derive(Default)]
struct Tails {
    rules: FxHashMap<(NodeId, Priority), RuleId>,
    undefined: VecDeque<(RuleId, Path)>,
}

define_id! {
    /// A position in a shape.
    NodeId
}

enum Node {
    Symbol(Symbol, Site, NodeId),
    /// The end of a production that has attributes.
    Attributes(Priority, NodeId),
    Message(Arc<str>, NodeId),
    /// `@start`.
    Start(NodeId),
    Shaping(Shaping, NodeId),
    Choice(Vec<NodeId>),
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
struct Path {
    node: NodeId,
    symbols: Vec<(Symbol, Site)>,
    messages: Vec<(usize, Arc<str>)>,
    foresees_from: Option<usize>,
    choices: Vec<usize>,
    steps: Vec<Shaping>,
    priority: Priority,
}

impl Path {
    fn at(node: NodeId, priority: Priority) -> Self {
        let (symbols, messages, foresees_from, choices, steps) = Default::default();
        Self { node, symbols, messages, foresees_from, choices, steps, priority }
    }
}

/// A shape as an acyclic graph, in which alternatives meet again.
#[derive(Default)]
struct Paths {
    nodes: IdVec<NodeId, Position>,
}

impl Paths {
    fn add(&mut self, node: Node) -> NodeId {
        let (can_skip, can_read) = match &node {
            Node::End => (true, false),
            Node::Symbol(..) => (false, true),
            Node::Attributes(_, next)
            | Node::Message(_, next)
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
    fn thread(
        &mut self,
        shape: &Shape,
        mut next: NodeId,
        (site, sites): (Site, &[Site]),
        tag: Option<Tag>,
    ) -> NodeId {
        let first = match &shape.kind {
            ShapeKind::Symbol(symbol) => {
                next = self.add(Node::Symbol(*symbol, site, next));
                self.shaping(tag.map(|tag| Shaping::Symbol(tag.field())), next)
            }
            ShapeKind::Choice(alternatives) => {
                let firsts =
                    alternatives.iter().map(|shape| self.thread(shape, next, (site, &[]), tag));
                let choice = Node::Choice(firsts.collect());
                self.add(choice)
            }
            ShapeKind::Sequence { build: Build::Marker(Marker::Start), .. } => {
                self.add(Node::Start(next))
            }
            ShapeKind::Sequence { parts, attributes, marking, .. } => {
                if *attributes != Priority::default() {
                    next = self.add(Node::Attributes(*attributes, next));
                }
                next = self.shaping(
                    marking.node.zip(tag).map(|(node, tag)| Shaping::Close(node, tag.field())),
                    next,
                );
                for (index, part) in parts.iter().enumerate().rev() {
                    let site = sites.get(index).copied().unwrap_or(site);
                    next = self.thread(
                        part,
                        next,
                        (site, &[]),
                        tag.map(|tag| tag.of_part(marking, index)),
                    );
                }
                self.shaping(marking.node.filter(|_| sites.is_empty()).map(|_| Shaping::Open), next)
            }
        };
        shape.message.clone().map_or(first, |text| self.add(Node::Message(text, first)))
    }

    fn shaping(&mut self, step: Option<Shaping>, next: NodeId) -> NodeId {
        step.map_or(next, |step| self.add(Node::Shaping(step, next)))
    }

    /// Goes on to the next choice or the end.
    fn run(&self, grammar: &Grammar, path: &mut Path) {
        loop {
            path.node = match self.nodes[path.node].node {
                Node::Choice(_) | Node::End => return,
                Node::Symbol(symbol, site, next) => {
                    path.priority.pass(grammar, symbol);
                    path.symbols.push((symbol, site));
                    next
                }
                Node::Message(ref text, next) => {
                    path.messages.push((path.symbols.len(), text.clone()));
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
    fn branches(&self, path: Path) -> Vec<Path> {
        let Node::Choice(alternatives) = &self.nodes[path.node].node else { return vec![path] };
        let take = |(index, &node): (usize, &NodeId)| {
            let mut branch = Path { node, ..path.clone() };
            branch.choices.push(index);
            branch
        };
        alternatives.iter().enumerate().map(take).collect()
    }

    /// All the ways to finish `path`, or only those that add no symbol. Two of the latter are
    /// already a conflict that the first wins, so more would change nothing.
    fn complete(&self, grammar: &Grammar, path: Path, only_skipping: bool) -> Vec<Path> {
        let (mut open, mut complete) = (vec![path], Vec::new());
        while let Some(mut path) = open.pop() {
            if only_skipping && (complete.len() == 2 || !self.nodes[path.node].can_skip) {
                continue;
            }
            self.run(grammar, &mut path);
            match self.nodes[path.node].node {
                Node::End => complete.push(path),
                _ => open.extend(self.branches(path).into_iter().rev()),
            }
        }
        complete
    }
}
