//! Where `@L` and `@R` lie, if that is not where `@start` and `@end` do.
//!
//! Both give something inlined and empty the gap between its neighbours as its span. But LALRPOP
//! inlines one nonterminal at a time, and one whose turn has not come is still a neighbour, even if
//! it will be empty. So each way for the symbols around a marker to be there or not is played
//! through, and the simplest expression that is right in all of them takes the marker's place.

use super::ast::{Edge, Grammar, Kind, Repeat, Symbol};
use super::expansion::{Expanded, Expansion, NodeId, Origin};
use crate::read::fault::Fault;
use lr_core::id::IdVec;
use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

/// Each optional neighbour doubles the cases.
const MAX_OPTIONAL: usize = 8;

/// For the symbols of all the cases.
const MAX_STEPS: usize = 2_000_000;

/// What stands for a marker. Symbols go by their place in its production.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Placement {
    Marker(Edge),
    EdgeOf(usize, Edge),
    /// The marker of `edge` if the `tested` symbols are there as in one of the `cases`, and else the other.
    Depends {
        tested: Vec<usize>,
        cases: BTreeSet<Vec<bool>>,
        edge: Edge,
    },
}

#[derive(Default)]
pub struct Markers {
    pub placements: BTreeMap<(Origin, usize), Placement>,
    /// The groups and instances that need an action of their own for it.
    pub unshared: BTreeSet<NodeId>,
    /// By where they start.
    pub warnings: BTreeMap<usize, Fault>,
}

#[derive(Clone, Copy, PartialEq)]
enum Spot {
    Of(usize, Edge),
    /// An edge of the gap in which a wholly empty, inlined production lies.
    Outside(Option<Edge>),
}

/// Whose positions a case is played with.
#[derive(Clone, Copy, PartialEq)]
enum By {
    Lalrpop,
    Lr,
}

/// One production of one nonterminal, with some of its symbols there.
struct Case {
    is_there: Vec<bool>,
    /// When each symbol is inlined.
    turns: Vec<usize>,
    is_inline: bool,
}

impl Case {
    fn edge(&self, at: usize, edge: Edge, by: By) -> Spot {
        if self.is_there[at] {
            return Spot::Of(at, edge);
        }
        let is_seen =
            |&it: &usize| self.is_there[it] || by == By::Lalrpop && self.turns[it] > self.turns[at];
        let before = (0..at).rfind(is_seen).map(|it| (it, Edge::End));
        let after = (at + 1..self.turns.len()).find(is_seen).map(|it| (it, Edge::Start));
        match if edge == Edge::Start { before.or(after) } else { after.or(before) } {
            Some((neighbour, edge)) => self.edge(neighbour, edge, by),
            None => Spot::Outside(self.is_inline.then_some(edge)),
        }
    }

    fn marker(&self, at: usize, marker: Edge, by: By) -> Spot {
        self.edge(at, marker.opposite(), by)
    }
}

/// A written marker, in all the instances that have it. One expression must serve them all.
struct Shared {
    edge: Edge,
    nodes: Vec<NodeId>,
    cases: Vec<Case>,
}

struct Player<'e> {
    expansion: &'e Expansion,
    turns: IdVec<NodeId, usize>,
    may_vanish: IdVec<NodeId, bool>,
    /// Whether it may vanish with a marker in it, and whether it may have a symbol left.
    hides_marker: IdVec<NodeId, bool>,
    may_stay: IdVec<NodeId, bool>,
    steps: Cell<usize>,
}

impl Markers {
    pub fn new(grammar: &Grammar, expansion: &Expansion) -> Self {
        let (player, mut markers) = (Player::new(expansion), Self::default());
        let mut shared = BTreeMap::new();
        for (id, node) in expansion.nodes.iter() {
            for Expanded { origin, symbols } in &node.productions {
                let written = origin.map_or(node.symbol.parts(), |it| written(grammar, it));
                for at in (0..symbols.len()).filter(|&at| player.hides_marker[symbols[at]]) {
                    let cases = player.cases(id, symbols, at);
                    match (&expansion.nodes[symbols[at]].symbol.kind, origin, cases) {
                        (Kind::Marker(edge), Some(origin), Some(cases)) => {
                            let new = Shared { edge: *edge, nodes: Vec::new(), cases: Vec::new() };
                            let all = shared.entry((*origin, at)).or_insert(new);
                            all.nodes.push(id);
                            all.cases.extend(cases);
                        }
                        (Kind::Marker(edge), None, Some(cases)) => {
                            if placement(written, at, *edge, &cases)
                                != Some(Placement::Marker(*edge))
                            {
                                markers.unshared.insert(id);
                            }
                        }
                        (_, _, Some(cases)) if cases.iter().all(|it| agrees(it, at)) => {}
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

fn agrees(case: &Case, at: usize) -> bool {
    [Edge::Start, Edge::End]
        .iter()
        .all(|&it| case.edge(at, it, By::Lalrpop) == case.edge(at, it, By::Lr))
}

fn placement(written: &[Symbol], at: usize, marker: Edge, cases: &[Case]) -> Option<Placement> {
    let is_right =
        |it: &Case, edge| it.marker(at, edge, By::Lr) == it.marker(at, marker, By::Lalrpop);
    let mut edges = [marker, Edge::Start, Edge::End].into_iter();
    if let Some(edge) = edges.find(|&edge| cases.iter().all(|it| is_right(it, edge))) {
        return Some(Placement::Marker(edge));
    }
    let varies =
        |&symbol: &usize| cases.iter().any(|it| it.is_there[symbol] != cases[0].is_there[symbol]);
    let optional = Vec::from_iter((0..written.len()).filter(varies));
    for (&symbol, edge) in optional.iter().flat_map(|it| [(it, Edge::Start), (it, Edge::End)]) {
        if cases
            .iter()
            .all(|it| it.edge(symbol, edge, By::Lr) == it.marker(at, marker, By::Lalrpop))
        {
            return Some(Placement::EdgeOf(symbol, edge));
        }
    }
    // Only the value of a repetition tells whether it is there.
    let is_told =
        |&it: &usize| matches!(written[it].kind, Kind::Repeat(_, Repeat::Optional | Repeat::Any));
    let decide = |tested: Vec<usize>| {
        let [at_end, at_start] = [Edge::Start, Edge::End].map(|wrong| {
            let cases = cases.iter().filter(|it| !is_right(it, wrong));
            BTreeSet::from_iter(
                cases.map(|case| tested.iter().map(|&it| case.is_there[it]).collect()),
            )
        });
        at_end.is_disjoint(&at_start).then_some(match at_end.len() <= at_start.len() {
            true => Placement::Depends { tested, cases: at_end, edge: Edge::End },
            false => Placement::Depends { tested, cases: at_start, edge: Edge::Start },
        })
    };
    let mut tested = Vec::from_iter(optional.into_iter().filter(is_told));
    for symbol in tested.clone() {
        let fewer = Vec::from_iter(tested.iter().copied().filter(|&it| it != symbol));
        if decide(fewer.clone()).is_some() {
            tested = fewer;
        }
    }
    decide(tested)
}

impl<'e> Player<'e> {
    fn new(expansion: &'e Expansion) -> Self {
        let nodes = &expansion.nodes;
        let mut player = Self {
            expansion,
            steps: Cell::new(0),
            turns: nodes.map(|_| 0),
            may_vanish: expansion.closure(|_| false, |node| node.is_inline),
            hides_marker: nodes.map(|it| matches!(it.symbol.kind, Kind::Marker(_))),
            may_stay: nodes.map(|it| !it.is_inline),
        };
        for (turn, id) in inlining_order(expansion).into_iter().enumerate() {
            player.turns[id] = turn;
            for Expanded { symbols, .. } in &nodes[id].productions {
                player.may_stay[id] |= symbols.iter().any(|&it| player.may_stay[it]);
                player.hides_marker[id] |= symbols.iter().all(|&it| player.may_vanish[it])
                    && symbols.iter().any(|&it| player.hides_marker[it]);
            }
        }
        player
    }

    /// Those in which the symbol `at` has vanished, unless they are too many.
    fn cases(&self, node: NodeId, symbols: &[NodeId], at: usize) -> Option<Vec<Case>> {
        let may_vanish = |&it: &usize| self.may_vanish[symbols[it]];
        let before = (0..at).rev().take_while(may_vanish);
        let around = Vec::from_iter(before.chain((at + 1..symbols.len()).take_while(may_vanish)));
        let optional = Vec::from_iter(around.iter().filter(|&&it| self.may_stay[symbols[it]]));
        let case = |choice: usize| {
            let mut is_there = vec![true; symbols.len()];
            around.iter().chain([&at]).for_each(|&it| is_there[it] = false);
            optional
                .iter()
                .enumerate()
                .for_each(|(bit, &&it)| is_there[it] = choice >> bit & 1 == 1);
            let turns = symbols.iter().map(|&it| self.turns[it]).collect();
            Case { is_there, turns, is_inline: self.expansion.nodes[node].is_inline }
        };
        self.steps.set(self.steps.get() + (symbols.len() << optional.len().min(MAX_OPTIONAL)));
        let is_small = optional.len() <= MAX_OPTIONAL && self.steps.get() <= MAX_STEPS;
        is_small.then(|| (0..1 << optional.len()).map(case).collect())
    }
}

/// Each after those that it uses, and otherwise by name.
fn inlining_order(Expansion { nodes, by_name, .. }: &Expansion) -> Vec<NodeId> {
    let is_inline = |&id: &NodeId| nodes[id].is_inline;
    let (mut is_seen, mut order) = (nodes.map(|_| false), Vec::new());
    let mut work =
        Vec::from_iter(by_name.values().copied().filter(is_inline).rev().map(|it| (it, false)));
    while let Some((id, is_done)) = work.pop() {
        if is_done {
            order.push(id);
        } else if !std::mem::replace(&mut is_seen[id], true) {
            work.push((id, true));
            // The last use is followed first.
            let used = nodes[id].productions.iter().flat_map(|it| &it.symbols).copied();
            work.extend(used.filter(is_inline).map(|it| (it, false)));
        }
    }
    order
}
