//! Tomita's graph-structured stack.
//!
//! His algorithm misses derivations when an empty reduction adds an edge under a path that has
//! already been followed. Scott and Johnstone's RNGLR mends that in the tables. Here a reduction
//! goes down one edge at a time, and waits at any vertex that can still get edges, so the ordinary
//! tables serve. Reductions that meet at a vertex with as much left to pop go on as one, which is
//! what makes the time cubic.

use super::derivations::{Branch, Derivations, NodeId, Nodes, Part, copy_nodes};
use super::lists::{Copier, ListId, Lists};
use crate::tables::{PackedStep, ProductionId, StateId, Step, Tables, TerminalId};
use alloc::vec::Vec;
use core::mem::{replace, take};

type VertexId = ListId<Edge>;

/// The nodes for each token that do not count toward the limit, as the unambiguous part.
const FREE_NODES: usize = 256;
/// Fewer nodes are not worth collecting.
const FEW_NODES: usize = 4096;

#[derive(Clone, Copy)]
struct Vertex {
    state: StateId,
    /// Of the highest stack that it is on top of.
    height: usize,
    /// The round in which it was made by a reduction, and so can get more edges.
    open_in: u32,
    /// The last round that reductions have visited it in, and what they were doing.
    visits: Option<(u32, ListId<(Purpose, NodeId)>)>,
    footing: Footing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Footing {
    /// It is an entry of the plain stack.
    Plain,
    /// There are several ways down from it.
    Forked,
    Unknown,
}

#[derive(Clone, Copy)]
struct Edge {
    to: VertexId,
    symbol: Part,
}

/// A vertex that shifts or accepts the lookahead.
#[derive(Clone, Copy)]
struct Taker {
    vertex: VertexId,
    step: Step,
    symbol: Part,
}

/// What a reduction is doing at a vertex.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Popping(ProductionId, usize),
    /// Taking the goto on this rule.
    Leaving(usize),
}

/// A reduction that has `left` symbols to pop from `vertex`, and has popped `rest`.
#[derive(Clone, Copy)]
struct Reduction {
    vertex: VertexId,
    production: ProductionId,
    left: usize,
    rest: Part,
}

pub struct Graph {
    tables: &'static Tables,
    /// The alternatives that the forest has room for.
    room: usize,
    /// Whether a round has passed that, and was cut short.
    pub is_too_large: bool,
    vertices: Lists<Vertex, Edge>,
    /// Those since the fork, and how many were live when that was last found out.
    nodes: Nodes,
    live: usize,
    /// The vertices that the last token was shifted to.
    tops: Vec<VertexId>,
    round: u32,
    open: Vec<VertexId>,
    visits: Lists<(), (Purpose, NodeId)>,
    work: Vec<Reduction>,
    waiting: Vec<Reduction>,
    /// The vertices that shift or accept the terminal of this round.
    takers: Vec<Taker>,
    /// The vertices that make an empty reduction on it.
    raised: Vec<VertexId>,
}

impl Graph {
    pub fn new(tables: &'static Tables) -> Self {
        let (vertices, nodes, visits, tops, open, work, waiting, takers, raised) =
            Default::default();
        let room = tables.max_alternatives();
        let is_too_large = false;
        Self {
            tables,
            room,
            is_too_large,
            vertices,
            nodes,
            live: 0,
            tops,
            round: 0,
            open,
            visits,
            work,
            waiting,
            takers,
            raised,
        }
    }

    /// Begins over a plain stack of `height` entries, with `state` on top.
    pub fn begin(&mut self, height: usize, state: StateId) {
        self.vertices.clear();
        self.nodes.clear();
        self.round = 0;
        self.live = 0;
        let top = self.add_vertex(state, height, Footing::Plain, 0);
        self.tops.splice(.., [top]);
    }

    fn add_vertex(
        &mut self,
        state: StateId,
        height: usize,
        footing: Footing,
        open_in: u32,
    ) -> VertexId {
        self.vertices.add(Vertex { state, height, open_in, visits: None, footing })
    }

    fn vertex(&self, id: VertexId) -> Vertex {
        self.vertices.get(id).0
    }

    fn add_edge(&mut self, from: VertexId, edge: Edge) {
        self.vertices.label(from).height =
            self.vertex(from).height.max(self.vertex(edge.to).height + 1);
        self.vertices.prepend(from, edge);
    }

    fn with_state(&self, among: &[VertexId], state: StateId) -> Option<VertexId> {
        among.iter().copied().find(|&vertex| self.vertex(vertex).state == state)
    }

    /// Makes all the reductions on `terminal`, and says whether it can then be taken. No round
    /// changes what earlier ones made, so another terminal can be tried next.
    pub fn reduce(&mut self, plain: &[StateId], terminal: TerminalId) -> bool {
        self.round += 1;
        self.open.clear();
        self.visits.clear();
        self.waiting.clear();
        self.takers.clear();
        self.raised.clear();
        let free = FREE_NODES.saturating_mul(self.round as usize + plain.len());
        (0..self.tops.len()).for_each(|index| self.activate(self.tops[index], terminal));
        while let Some(reduction) = self.work.pop() {
            self.is_too_large |=
                self.nodes.surplus() + self.nodes.len().saturating_sub(free) > self.room;
            match reduction.left {
                _ if self.is_too_large => return false,
                0 => self.leave(reduction, terminal),
                _ => self.pop(reduction, plain),
            }
        }
        !self.takers.is_empty()
    }

    /// The same for both readings of the soft keyword at `position`.
    pub fn reduce_both(&mut self, plain: &[StateId], keyword: TerminalId, position: usize) {
        self.reduce(plain, self.tables.fallback(keyword).unwrap_or(keyword));
        let symbol = Part::Fallback(position as u32);
        let as_fallback = take(&mut self.takers);
        self.reduce(plain, keyword);
        self.takers.extend(as_fallback.into_iter().map(|taker| Taker { symbol, ..taker }));
    }

    /// The states that would take `terminal`, at once or after empty rules, and their heights. The forest is lost.
    pub fn takers(
        &mut self,
        plain: &[StateId],
        terminal: TerminalId,
    ) -> impl Iterator<Item = (StateId, usize)> {
        self.nodes.clear();
        self.room = usize::MAX;
        self.reduce(plain, terminal);
        let raised = self.raised.iter().filter(|_| !self.takers.is_empty());
        let all = self.takers.iter().map(|taker| &taker.vertex).chain(raised);
        all.map(|&id| self.vertex(id)).map(|own| (own.state, own.height))
    }

    fn activate(&mut self, vertex: VertexId, terminal: TerminalId) {
        let tables = self.tables;
        let state = self.vertex(vertex).state;
        let mut take = |step| match step {
            Step::Shift(_) | Step::Accept => {
                self.takers.push(Taker { vertex, step, symbol: Part::Shift })
            }
            Step::Reduce(production) => {
                let left = tables.length(production);
                self.raised.extend((left == 0).then_some(vertex));
                self.work.push(Reduction { vertex, production, left, rest: Part::Nothing });
            }
            Step::Fork(_) | Step::Error => {}
        };
        match tables.step(state, terminal).unpack() {
            Step::Fork(fork) => tables.fork(fork).map(PackedStep::unpack).for_each(take),
            step => take(step),
        }
    }

    fn pop(&mut self, reduction: Reduction, plain: &[StateId]) {
        let (Vertex { footing, height, open_in, .. }, first) = self.vertices.get(reduction.vertex);
        if footing == Footing::Plain && self.vertices.at(first).is_none() {
            let to = self.add_vertex(plain[height - 1], height - 1, Footing::Plain, 0);
            self.add_edge(reduction.vertex, Edge { to, symbol: Part::Nothing });
        } else if open_in == self.round {
            self.waiting.push(reduction);
        }
        let mut link = self.vertices.get(reduction.vertex).1;
        while let Some((edge, next)) = self.vertices.at(link) {
            self.cross(reduction, edge);
            link = next;
        }
    }

    #[inline]
    fn cross(&mut self, reduction: Reduction, edge: Edge) {
        let left = reduction.left - 1;
        let purpose = Purpose::Popping(reduction.production, left);
        if let Some(rest) = self.visit(edge.to, purpose, [edge.symbol, reduction.rest]) {
            self.work.push(Reduction { vertex: edge.to, left, rest, ..reduction });
        }
    }

    fn leave(
        &mut self,
        Reduction { vertex: to, production, rest, .. }: Reduction,
        terminal: TerminalId,
    ) {
        let purpose = Purpose::Leaving(self.tables.rule(production));
        let Some(symbol) = self.visit(to, purpose, [rest, Part::Reduce(production)]) else {
            return;
        };
        let state = self.tables.state(self.tables.goto(self.vertex(to).state, production));
        let vertex = self.with_state(&self.open, state).unwrap_or_else(|| {
            let vertex = self.add_vertex(state, 0, Footing::Unknown, self.round);
            self.open.push(vertex);
            self.activate(vertex, terminal);
            vertex
        });
        self.add_edge(vertex, Edge { to, symbol });
        for index in 0..self.waiting.len() {
            if self.waiting[index].vertex.0 == vertex.0 {
                self.cross(self.waiting[index], Edge { to, symbol });
            }
        }
    }

    /// Adds a branch to the node that all of this round's reductions with `purpose` at `vertex`
    /// share, and gives that node if it is new.
    #[inline]
    fn visit(&mut self, vertex: VertexId, purpose: Purpose, parts: [Part; 2]) -> Option<Part> {
        let visits = &mut self.vertices.label(vertex).visits;
        visits.take_if(|visits| visits.0 != self.round);
        let (_, visits) = *visits.get_or_insert_with(|| (self.round, self.visits.add(())));
        let known = self.visits.iter(visits).find(|visit| visit.0 == purpose);
        let node = known.map_or_else(|| self.nodes.add(()), |visit| visit.1);
        self.nodes.prepend(node, Branch(parts));
        known.is_none().then(|| {
            self.visits.prepend(visits, (purpose, node));
            Part::Node(node)
        })
    }

    /// Shifts this round's terminal, and gives the greatest height; or accepts, which lists the
    /// whole input's symbol.
    pub fn take(&mut self, forest: &mut Derivations) -> usize {
        self.tops.clear();
        for index in 0..self.takers.len() {
            let Taker { vertex: to, step, symbol } = self.takers[index];
            let Step::Shift(state) = step else {
                let symbol = self.vertices.iter(to).next().map(|edge| edge.symbol);
                self.list(symbol.into_iter(), forest);
                continue;
            };
            let top = self.with_state(&self.tops, state).unwrap_or_else(|| {
                let top = self.add_vertex(state, 0, Footing::Unknown, 0);
                self.tops.push(top);
                top
            });
            self.add_edge(top, Edge { to, symbol });
        }
        // What is mostly alternatives is bounded already.
        if self.nodes.len() > (2 * self.live + FEW_NODES).max(self.nodes.surplus() / 4) {
            self.collect();
        }
        self.tops.iter().map(|&top| self.vertex(top).height).max().unwrap_or(0)
    }

    /// Drops what only the stacks that have died had.
    fn collect(&mut self) {
        let old_vertices = take(&mut self.vertices);
        let old_nodes = take(&mut self.nodes);
        let mut vertices = Copier::new(&old_vertices, &mut self.vertices);
        let mut nodes = Copier::new(&old_nodes, &mut self.nodes);
        self.tops.iter_mut().for_each(|top| *top = vertices.keep(*top));
        vertices.finish(|compaction, edge| Edge {
            to: compaction.keep(edge.to),
            symbol: edge.symbol.kept(&mut nodes),
        });
        copy_nodes(nodes);
        self.live = self.nodes.len();
    }

    /// Moves `symbols` into the forest, with the nodes that they need.
    fn list(&mut self, symbols: impl Iterator<Item = Part>, forest: &mut Derivations) {
        // Where most are alternatives, few are dead, and copying would take longer than making them.
        if self.tops.is_empty()
            && forest.nodes.len() == 0
            && self.nodes.surplus() > self.nodes.len()
        {
            forest.nodes = take(&mut self.nodes);
            return symbols.for_each(|symbol| forest.steps.push(symbol));
        }
        let mut nodes = Copier::new(&self.nodes, &mut forest.nodes);
        symbols.for_each(|symbol| forest.steps.push(symbol.kept(&mut nodes)));
        copy_nodes(nodes);
        self.room = self.tables.max_alternatives().saturating_sub(forest.nodes.surplus());
    }

    /// If there is just one stack again: lists its symbols, and gives the height of the plain
    /// entry that it stands on, and the states from that one up.
    pub fn straighten(&mut self, forest: &mut Derivations) -> Option<(usize, Vec<StateId>)> {
        let [mut vertex] = *self.tops else { return None };
        let mut path = Vec::new();
        while self.vertex(vertex).footing != Footing::Plain {
            let (edge, next) = self.vertices.at(self.vertices.get(vertex).1)?;
            let is_forked =
                self.vertex(vertex).footing == Footing::Forked || self.vertices.at(next).is_some();
            path.push((replace(&mut vertex, edge.to), edge.symbol));
            if is_forked {
                path.iter().for_each(|step| self.vertices.label(step.0).footing = Footing::Forked);
                return None;
            }
        }
        self.list(path.iter().rev().map(|step| step.1), forest);
        let vertices = [vertex].into_iter().chain(path.iter().rev().map(|step| step.0));
        Some((self.vertex(vertex).height, vertices.map(|own| self.vertex(own).state).collect()))
    }
}
