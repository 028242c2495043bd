//! Tomita's graph-structured stack.
//!
//! His algorithm misses derivations when an empty reduction adds an edge under a path that has
//! already been followed. Scott and Johnstone's RNGLR mends that in the tables. Here a reduction
//! goes down one edge at a time, and waits at any vertex that can still get edges, so the ordinary
//! tables serve. Reductions that meet at a vertex with as much left to pop go on as one, which is
//! what makes the time cubic.

use super::shared::{NodeId, Part, Shared};
use crate::private::tables::define_id;
use crate::private::{Code, ProductionId, StateId, Step, Tables, TerminalId};
use alloc::vec::Vec;

define_id!(VertexId);

/// The end of a linked list.
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Vertex {
    state: StateId,
    first_edge: u32,
    /// The round in which it was made by a reduction, and so can get more edges.
    open_in: u32,
    /// The round that `first_visit` belongs to.
    visited_in: u32,
    first_visit: u32,
    footing: Footing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Footing {
    /// It is the entry at this height of the plain stack.
    Plain(usize),
    /// There are several ways down from it.
    Forked,
    Unknown,
}

#[derive(Clone, Copy)]
struct Edge {
    to: VertexId,
    symbol: Part,
    next: u32,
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

/// The forest has passed its limit.
pub struct TooLarge;

pub struct Graph {
    tables: &'static Tables,
    pub shared: Shared,
    pub limit: usize,
    vertices: Vec<Vertex>,
    edges: Vec<Edge>,
    /// The vertices that the last token was shifted to.
    tops: Vec<VertexId>,
    round: u32,
    open: Vec<VertexId>,
    visits: Vec<(Purpose, NodeId, u32)>,
    work: Vec<Reduction>,
    waiting: Vec<Reduction>,
    /// The vertices that shift or accept this round's terminal, and how.
    takers: Vec<(VertexId, Step)>,
}

impl Graph {
    pub fn new(tables: &'static Tables) -> Self {
        Self {
            tables,
            shared: Shared::default(),
            limit: tables.max_depth.saturating_mul(3).min(1 << 30),
            vertices: Vec::new(),
            edges: Vec::new(),
            tops: Vec::new(),
            round: 0,
            open: Vec::new(),
            visits: Vec::new(),
            work: Vec::new(),
            waiting: Vec::new(),
            takers: Vec::new(),
        }
    }

    /// Begins over a plain stack of `height` entries, with `state` on top.
    pub fn begin(&mut self, height: usize, state: StateId) {
        self.vertices.clear();
        self.edges.clear();
        self.tops.clear();
        self.round = 0;
        let top = self.add_vertex(state, Footing::Plain(height), 0);
        self.tops.push(top);
    }

    fn add_vertex(&mut self, state: StateId, footing: Footing, open_in: u32) -> VertexId {
        self.vertices.push(Vertex {
            state,
            first_edge: NONE,
            open_in,
            visited_in: 0,
            first_visit: NONE,
            footing,
        });
        VertexId(self.vertices.len() as u32 - 1)
    }

    fn add_edge(&mut self, from: VertexId, to: VertexId, symbol: Part) -> Edge {
        let next = core::mem::replace(
            &mut self.vertices[from.index()].first_edge,
            self.edges.len() as u32,
        );
        self.edges.push(Edge { to, symbol, next });
        Edge { to, symbol, next }
    }

    fn with_state(&self, among: &[VertexId], state: StateId) -> Option<VertexId> {
        among.iter().copied().find(|vertex| self.vertices[vertex.index()].state == state)
    }

    /// Makes all the reductions on `terminal`, and says whether it can then be taken. No round
    /// changes what earlier ones made, so another terminal can be tried next.
    pub fn reduce(&mut self, plain: &[StateId], terminal: TerminalId) -> Result<bool, TooLarge> {
        self.round += 1;
        self.open.clear();
        self.visits.clear();
        self.waiting.clear();
        self.takers.clear();
        (0..self.tops.len()).for_each(|index| self.activate(self.tops[index], terminal));
        while let Some(reduction) = self.work.pop() {
            match reduction.left {
                _ if self.shared.size() > self.limit => return Err(TooLarge),
                0 => self.leave(reduction, terminal),
                _ => self.pop(reduction, plain),
            }
        }
        Ok(!self.takers.is_empty())
    }

    /// The states that take this round's terminal.
    pub fn takers(&self) -> impl Iterator<Item = StateId> {
        self.takers.iter().map(|taker| self.vertices[taker.0.index()].state)
    }

    fn activate(&mut self, vertex: VertexId, terminal: TerminalId) {
        let tables = self.tables;
        let mut take = |step| match step {
            Step::Shift(_) | Step::Accept => self.takers.push((vertex, step)),
            Step::Reduce(production) | Step::Pass(production) => {
                self.work.push(Reduction {
                    vertex,
                    production,
                    left: tables.length(production),
                    rest: Part::Nothing,
                });
            }
            Step::Fork(_) | Step::Error => {}
        };
        match tables.step(self.vertices[vertex.index()].state, terminal) {
            Step::Fork(fork) => tables.fork(fork).map(Code::step).for_each(take),
            step => take(step),
        }
    }

    fn pop(&mut self, reduction: Reduction, plain: &[StateId]) {
        let vertex = self.vertices[reduction.vertex.index()];
        if let (Footing::Plain(height), NONE) = (vertex.footing, vertex.first_edge) {
            let below = self.add_vertex(plain[height - 1], Footing::Plain(height - 1), 0);
            self.add_edge(reduction.vertex, below, Part::Nothing);
        } else if vertex.open_in == self.round {
            self.waiting.push(reduction);
        }
        let mut next = self.vertices[reduction.vertex.index()].first_edge;
        while let Some(&edge) = self.edges.get(next as usize) {
            self.cross(reduction, edge);
            next = edge.next;
        }
    }

    #[inline]
    fn cross(&mut self, reduction: Reduction, edge: Edge) {
        let left = reduction.left - 1;
        let (node, is_new) = self.visit(edge.to, Purpose::Popping(reduction.production, left));
        self.shared.add_branch(node, [edge.symbol, reduction.rest]);
        if is_new {
            self.work.push(Reduction {
                vertex: edge.to,
                left,
                rest: Part::Node(node),
                ..reduction
            });
        }
    }

    fn leave(
        &mut self,
        Reduction { vertex: below, production, rest, .. }: Reduction,
        terminal: TerminalId,
    ) {
        let (node, is_new) = self.visit(below, Purpose::Leaving(self.tables.rule(production)));
        self.shared.add_branch(node, [rest, Part::Reduce(production)]);
        if !is_new {
            return;
        }
        let state = self.tables.goto(self.vertices[below.index()].state, production);
        let vertex = self.with_state(&self.open, state).unwrap_or_else(|| {
            let vertex = self.add_vertex(state, Footing::Unknown, self.round);
            self.open.push(vertex);
            self.activate(vertex, terminal);
            vertex
        });
        let edge = self.add_edge(vertex, below, Part::Node(node));
        for index in 0..self.waiting.len() {
            if self.waiting[index].vertex == vertex {
                self.cross(self.waiting[index], edge);
            }
        }
    }

    /// The node that all of this round's reductions with `purpose` at `vertex` share.
    #[inline]
    fn visit(&mut self, vertex: VertexId, purpose: Purpose) -> (NodeId, bool) {
        let vertex = &mut self.vertices[vertex.index()];
        if vertex.visited_in != self.round {
            (vertex.visited_in, vertex.first_visit) = (self.round, NONE);
        }
        let mut next = vertex.first_visit;
        while let Some(&(known, node, after)) = self.visits.get(next as usize) {
            if known == purpose {
                return (node, false);
            }
            next = after;
        }
        let node = self.shared.add_node();
        let after = core::mem::replace(&mut vertex.first_visit, self.visits.len() as u32);
        self.visits.push((purpose, node, after));
        (node, true)
    }

    /// Shifts this round's terminal; or accepts, which lists the whole input's symbol.
    pub fn take(&mut self) {
        self.tops.clear();
        for index in 0..self.takers.len() {
            let (below, step) = self.takers[index];
            let Step::Shift(state) = step else {
                let edge = self.edges.get(self.vertices[below.index()].first_edge as usize);
                self.shared.steps.push(edge.map_or(Part::Nothing, |edge| edge.symbol));
                continue;
            };
            let top = self.with_state(&self.tops, state).unwrap_or_else(|| {
                let top = self.add_vertex(state, Footing::Unknown, 0);
                self.tops.push(top);
                top
            });
            self.add_edge(top, below, Part::Shift);
        }
    }

    /// If there is just one stack again: lists its symbols, and gives the height of the plain
    /// entry that it stands on, and the states from that one up.
    pub fn straighten(&mut self) -> Option<(usize, Vec<StateId>)> {
        let [mut vertex] = *self.tops else { return None };
        let mut path = Vec::new();
        loop {
            let Vertex { footing, first_edge, state, .. } = self.vertices[vertex.index()];
            if let Footing::Plain(height) = footing {
                path.iter().rev().for_each(|&(_, symbol)| self.shared.steps.push(symbol));
                let states = path
                    .iter()
                    .rev()
                    .map(|(vertex, _): &(VertexId, _)| self.vertices[vertex.index()].state);
                return Some((height, [state].into_iter().chain(states).collect()));
            }
            let edge = self.edges[first_edge as usize];
            path.push((vertex, edge.symbol));
            if footing == Footing::Forked || edge.next != NONE {
                path.iter().for_each(|(vertex, _)| {
                    self.vertices[vertex.index()].footing = Footing::Forked
                });
                return None;
            }
            vertex = edge.to;
        }
    }
}
