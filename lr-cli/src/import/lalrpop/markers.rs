//! Where `@L` and `@R` lie, if that is not where `@start` and `@end` do.
//!
//! Both give something inlined and empty the gap between its neighbours as its span. But LALRPOP
//! inlines one nonterminal at a time, and one whose turn has not come is still a neighbour, even if
//! it will be empty. So this lists each case of which symbols around a marker are empty,
//! and the simplest expression that is right in all of them takes the marker's place.

use super::ast::{Edge, Grammar, Kind, Repeat, Symbol};
use super::expansion::{Expanded, Expansion, NodeId, Origin};
use crate::read::fault::Fault;
use lr_core::id::IdVec;
use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

/// Each optional neighbour doubles the cases.
const MAX_OPTIONAL: usize = 8;

/// The limit on the symbols of all the cases together.
const MAX_STEPS: usize = 2_000_000;

/// The expression that replaces a marker. A symbol is given by its index in the marker's
/// production.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Placement {
    Marker(Edge),
    EdgeOf(usize, Edge),
    /// An `if` on which of the `tested` symbols are present. In the `cases` it is the marker of
    /// `edge`, and otherwise the opposite one.
    Depends {
        tested: Vec<usize>,
        cases: BTreeSet<Vec<bool>>,
        edge: Edge,
    },
}

#[derive(Default)]
pub struct Markers {
    pub placements: BTreeMap<(Origin, usize), Placement>,
    /// The groups and instances that need a rule of their own to place a marker.
    pub unshared: BTreeSet<NodeId>,
    /// By where they start.
    pub warnings: BTreeMap<usize, Fault>,
}

#[derive(Clone, Copy, PartialEq)]
enum Position {
    Of(usize, Edge),
    /// An edge of the gap in which a wholly empty, inlined production lies.
    Outside(Option<Edge>),
}

/// Whether a position is worked out as LALRPOP does it, or as lr does.
#[derive(Clone, Copy, PartialEq)]
enum By {
    Lalrpop,
    Lr,
}

/// One way in which a production can match: which of its symbols are empty, and which are not.
struct Case {
    /// For each symbol, whether it is not empty.
    is_there: Vec<bool>,
    /// For each symbol, its place in LALRPOP's order of inlining.
    turns: Vec<usize>,
    is_inline: bool,
}

impl Case {
    fn edge(&self, at: usize, edge: Edge, by: By) -> Position {
        if self.is_there[at] {
            return Position::Of(at, edge);
        }
        let is_seen = |&other: &usize| {
            self.is_there[other] || by == By::Lalrpop && self.turns[other] > self.turns[at]
        };
        let before = (0..at).rfind(is_seen).map(|index| (index, Edge::End));
        let after = (at + 1..self.turns.len()).find(is_seen).map(|index| (index, Edge::Start));
        match if edge == Edge::Start { before.or(after) } else { after.or(before) } {
            Some((neighbour, edge)) => self.edge(neighbour, edge, by),
            None => Position::Outside(self.is_inline.then_some(edge)),
        }
    }

    fn marker(&self, at: usize, marker: Edge, by: By) -> Position {
        self.edge(at, marker.opposite(), by)
    }
}

/// A written marker, in all the instances that have it. One expression must serve them all.
struct Shared {
    edge: Edge,
    nodes: Vec<NodeId>,
    cases: Vec<Case>,
}

/// What is known of each node once LALRPOP has inlined it.
struct Inlining<'e> {
    expansion: &'e Expansion,
    /// Its place in the order of inlining.
    turns: IdVec<NodeId, usize>,
    /// Whether it can become no symbol at all.
    may_vanish: IdVec<NodeId, bool>,
    /// Whether it can do so with a marker in it.
    hides_marker: IdVec<NodeId, bool>,
    /// Whether it can leave some symbol.
    may_stay: IdVec<NodeId, bool>,
    steps: Cell<usize>,
}

impl Markers {
    pub fn new(grammar: &Grammar, expansion: &Expansion) -> Self {
        let inlining = Inlining::new(expansion);
        let mut markers = Self::default();
        let mut shared = BTreeMap::new();
        for (id, node) in expansion.nodes.iter() {
            for Expanded { origin, symbols } in &node.productions {
                let written = origin.map_or(node.symbol.parts(), |origin| written(grammar, origin));
                for at in (0..symbols.len()).filter(|&at| inlining.hides_marker[symbols[at]]) {
                    let cases = inlining.cases(id, symbols, at);
                    match (&expansion.nodes[symbols[at]].symbol.kind, origin, cases) {
                        (Kind::Marker(edge), Some(origin), Some(cases)) => {
                            let new = Shared { edge: *edge, nodes: Vec::new(), cases: Vec::new() };
                            let all = shared.entry((*origin, at)).or_insert(new);
                            all.nodes.push(id);
                            all.cases.extend(cases);
                        }
                        (Kind::Marker(edge), None, Some(cases)) => {
                            let found = placement(written, at, *edge, &cases);
                            markers
                                .unshared
                                .extend((found != Some(Placement::Marker(*edge))).then_some(id));
                        }
                        (_, _, Some(cases)) if cases.iter().all(|case| agrees(case, at)) => {}
                        _ => markers.warn(&written[at.min(written.len() - 1)]),
                    }
                }
            }
        }
        for ((origin, at), Shared { edge, nodes, cases }) in shared {
            let written = written(grammar, origin);
            match placement(written, at, edge, &cases) {
                Some(Placement::Marker(same)) if same == edge => {}
                Some(other) if matches!(written[at].kind, Kind::Marker(_)) => {
                    markers.placements.insert((origin, at), other);
                }
                _ => {
                    markers.unshared.extend(nodes);
                    markers.warn(&written[at]);
                }
            }
        }
        markers
    }

    fn warn(&mut self, symbol: &Symbol) {
        let message = "where this and a symbol beside it are empty, \
            its position may be at the other end of the blank between two tokens than in LALRPOP";
        self.warnings.insert(symbol.place.start, Fault::new(&symbol.place, message));
    }
}

fn written(grammar: &Grammar, origin: Origin) -> &[Symbol] {
    &grammar.rules[origin.rule].productions[origin.production].symbols
}

/// Whether lr and LALRPOP give the symbol `at` the same span.
fn agrees(case: &Case, at: usize) -> bool {
    let is_same = |edge| case.edge(at, edge, By::Lalrpop) == case.edge(at, edge, By::Lr);
    is_same(Edge::Start) && is_same(Edge::End)
}

/// The simplest expression that gives the marker `at` its position in all the `cases`.
fn placement(written: &[Symbol], at: usize, marker: Edge, cases: &[Case]) -> Option<Placement> {
    let wanted = |case: &Case| case.marker(at, marker, By::Lalrpop);
    let is_right = |case: &Case, edge| case.marker(at, edge, By::Lr) == wanted(case);
    let mut edges = [marker, Edge::Start, Edge::End].into_iter();
    if let Some(edge) = edges.find(|&edge| cases.iter().all(|case| is_right(case, edge))) {
        return Some(Placement::Marker(edge));
    }
    let varies = |&symbol: &usize| {
        cases.iter().any(|case| case.is_there[symbol] != cases[0].is_there[symbol])
    };
    let optional = Vec::from_iter((0..written.len()).filter(varies));
    for (&symbol, edge) in
        optional.iter().flat_map(|index| [(index, Edge::Start), (index, Edge::End)])
    {
        if cases.iter().all(|case| case.edge(symbol, edge, By::Lr) == wanted(case)) {
            return Some(Placement::EdgeOf(symbol, edge));
        }
    }
    // Only the value of a repetition tells whether it is there.
    let is_testable = |&index: &usize| {
        matches!(written[index].kind, Kind::Repeat(_, Repeat::Optional | Repeat::Any))
    };
    let decide = |tested: Vec<usize>| {
        let [at_end, at_start] = [Edge::Start, Edge::End].map(|wrong| {
            let cases = cases.iter().filter(|case| !is_right(case, wrong));
            let tests = |case: &Case| tested.iter().map(|&symbol| case.is_there[symbol]).collect();
            BTreeSet::from_iter(cases.map(tests))
        });
        at_end.is_disjoint(&at_start).then_some(match at_end.len() <= at_start.len() {
            true => Placement::Depends { tested, cases: at_end, edge: Edge::End },
            false => Placement::Depends { tested, cases: at_start, edge: Edge::Start },
        })
    };
    let mut tested = Vec::from_iter(optional.into_iter().filter(is_testable));
    for symbol in tested.clone() {
        let fewer = Vec::from_iter(tested.iter().copied().filter(|&other| other != symbol));
        if decide(fewer.clone()).is_some() {
            tested = fewer;
        }
    }
    decide(tested)
}

impl<'e> Inlining<'e> {
    fn new(expansion: &'e Expansion) -> Self {
        let nodes = &expansion.nodes;
        let mut inlining = Self {
            expansion,
            steps: Cell::new(0),
            turns: nodes.map(|_| 0),
            may_vanish: expansion.closure(|_| false, |node| node.is_inline),
            hides_marker: nodes.map(|node| matches!(node.symbol.kind, Kind::Marker(_))),
            may_stay: nodes.map(|node| !node.is_inline),
        };
        for (turn, id) in inlining_order(expansion).into_iter().enumerate() {
            inlining.turns[id] = turn;
            for Expanded { symbols, .. } in &nodes[id].productions {
                inlining.may_stay[id] |= symbols.iter().any(|&part| inlining.may_stay[part]);
                inlining.hides_marker[id] |= symbols.iter().all(|&part| inlining.may_vanish[part])
                    && symbols.iter().any(|&part| inlining.hides_marker[part]);
            }
        }
        inlining
    }

    /// The cases in which the symbol `at` is empty, unless they are too many.
    fn cases(&self, node: NodeId, symbols: &[NodeId], at: usize) -> Option<Vec<Case>> {
        let may_vanish = |&index: &usize| self.may_vanish[symbols[index]];
        let before = (0..at).rev().take_while(may_vanish);
        let around = Vec::from_iter(before.chain((at + 1..symbols.len()).take_while(may_vanish)));
        let optional =
            Vec::from_iter(around.iter().filter(|&&index| self.may_stay[symbols[index]]));
        let case = |choice: usize| {
            let mut is_there = vec![true; symbols.len()];
            around.iter().chain([&at]).for_each(|&index| is_there[index] = false);
            for (bit, &&symbol) in optional.iter().enumerate() {
                is_there[symbol] = choice >> bit & 1 == 1;
            }
            let turns = symbols.iter().map(|&symbol| self.turns[symbol]).collect();
            Case { is_there, turns, is_inline: self.expansion.nodes[node].is_inline }
        };
        self.steps.set(self.steps.get() + (symbols.len() << optional.len().min(MAX_OPTIONAL)));
        let is_small = optional.len() <= MAX_OPTIONAL && self.steps.get() <= MAX_STEPS;
        is_small.then(|| (0..1 << optional.len()).map(case).collect())
    }
}

/// LALRPOP inlines a nonterminal after those that it uses, and otherwise in the order of the names.
fn inlining_order(Expansion { nodes, by_name, .. }: &Expansion) -> Vec<NodeId> {
    let is_inline = |&id: &NodeId| nodes[id].is_inline;
    let mut is_seen = nodes.map(|_| false);
    let mut order = Vec::new();
    let mut work =
        Vec::from_iter(by_name.values().copied().filter(is_inline).rev().map(|id| (id, false)));
    while let Some((id, is_done)) = work.pop() {
        if is_done {
            order.push(id);
        } else if !std::mem::replace(&mut is_seen[id], true) {
            work.push((id, true));
            // The last use is followed first.
            let used = nodes[id].productions.iter().flat_map(|own| &own.symbols).copied();
            work.extend(used.filter(is_inline).map(|used| (used, false)));
        }
    }
    order
}
