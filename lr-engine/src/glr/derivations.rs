//! All the derivations of an input in shared form, and replaying one of them.
//!
//! A derivation is a run of shifts and reductions. Where the parser had no choice they are simply
//! listed. A node stands for any one of its branches, and a branch for two parts in a row, which
//! keeps the size cubic whatever the productions' lengths.

use super::count::Count;
use super::lists::{Copier, ListId, Lists};
use crate::parser::{Reading, Readings};
use crate::tables::{ProductionId, Tables};
use alloc::vec::Vec;
use core::mem::replace;

pub type NodeId = ListId<Branch>;
pub type Nodes = Lists<(), Branch>;

#[derive(Clone, Copy)]
pub enum Part {
    /// Nothing, or a symbol whose steps are listed earlier.
    Nothing,
    Shift,
    /// The shift of the soft keyword at this position as its fallback, where the keyword could come too.
    Fallback(u32),
    Reduce(ProductionId),
    Node(NodeId),
}

impl Part {
    pub fn kept(self, copier: &mut Copier<'_, (), Branch>) -> Self {
        self.node().map_or(self, |node| Self::Node(copier.keep(node)))
    }

    fn node(self) -> Option<NodeId> {
        if let Self::Node(node) = self { Some(node) } else { None }
    }
}

/// The branch of a symbol ends in its reduction. Any other is the rest of a production.
#[derive(Clone, Copy)]
pub struct Branch(pub [Part; 2]);

pub fn copy_nodes(copier: Copier<'_, (), Branch>) {
    copier.finish(|copier, branch| Branch(branch.0.map(|part| part.kept(copier))));
}

/// A list of parts at four bytes each, because there are several for every token.
#[derive(Default)]
pub struct Steps {
    codes: Vec<u32>,
    /// The positions of the shifts among them that are [`Part::Fallback`]s.
    fallbacks: Vec<usize>,
}

impl Steps {
    #[inline(always)]
    pub fn push(&mut self, part: Part) {
        match part {
            Part::Nothing => {}
            Part::Shift => self.codes.push(0),
            Part::Fallback(position) => {
                self.codes.push(0);
                self.fallbacks.push(position as usize);
            }
            Part::Reduce(production) => self.codes.push(2 * production.0 + 2),
            Part::Node(node) => self.codes.push(2 * node.0 + 1),
        }
    }

    #[inline(always)]
    fn decode(code: u32) -> Part {
        match code {
            0 => Part::Shift,
            _ if code % 2 == 1 => Part::Node(ListId(code / 2, core::marker::PhantomData)),
            _ => Part::Reduce(ProductionId(code / 2 - 1)),
        }
    }

    fn nodes(&self) -> impl Iterator<Item = NodeId> {
        self.codes.iter().filter_map(|&code| Self::decode(code).node())
    }
}

#[derive(Default)]
pub struct Derivations {
    pub steps: Steps,
    pub nodes: Nodes,
}

impl Derivations {
    fn branches(&self, node: NodeId) -> impl Iterator<Item = [Part; 2]> + Clone {
        self.nodes.iter(node).map(|branch| branch.0)
    }

    /// Each node that the steps lead to, after its children. No rule derives itself, so no node is its
    /// own descendant.
    fn bottom_up(&self) -> Vec<NodeId> {
        let mut order = Vec::new();
        let mut is_listed = alloc::vec![false; self.nodes.len()];
        let mut work: Vec<_> = self.steps.nodes().collect();
        while let Some(&node) = work.last() {
            let waiting = work.len();
            if !is_listed[node.index()] {
                let children = self.branches(node).flatten().filter_map(Part::node);
                work.extend(children.filter(|child| !is_listed[child.index()]));
            }
            if work.len() == waiting {
                work.pop();
                order.extend((!replace(&mut is_listed[node.index()], true)).then_some(node));
            }
        }
        order
    }

    /// Keeps only the derivations in which each soft keyword is itself if it can be, from left to right.
    /// It gives the positions of those that then fall back, in order.
    pub fn prefer_keywords(&mut self) -> Vec<usize> {
        let mut readings = Readings::default();
        let mut best = alloc::vec![Reading::default(); self.nodes.len()];
        for node in self.bottom_up() {
            let mut own = Vec::new();
            for parts in self.branches(node) {
                let [left, right] = parts.map(|part| match part {
                    Part::Fallback(position) => readings.fallback_at(position as usize),
                    Part::Node(child) => best[child.index()],
                    _ => Reading::default(),
                });
                own.push(readings.join(left, right));
            }
            let least = own.iter().copied().min_by(|&a, &b| readings.compare(a, b));
            let least = least.unwrap_or_default();
            self.nodes
                .retain(node, own.into_iter().map(|one| readings.compare(one, least).is_eq()));
            best[node.index()] = least;
        }
        let in_nodes = self.steps.nodes().flat_map(|node| readings.positions(best[node.index()]));
        let mut fallbacks = Vec::from_iter(in_nodes.chain(self.steps.fallbacks.iter().copied()));
        fallbacks.sort_unstable();
        fallbacks
    }

    pub fn count(&self) -> Count {
        let mut counts = alloc::vec![None; self.nodes.len()];
        let one = Count::from(1);
        for node in self.bottom_up() {
            let mut sum = Count::default();
            for parts in self.branches(node) {
                let [a, b] =
                    parts.map(|part| part.node().and_then(|child| counts[child.index()].as_ref()));
                sum.add_product(a.unwrap_or(&one), b.unwrap_or(&one));
            }
            counts[node.index()] = Some(sum);
        }
        let factors = self.steps.nodes().filter_map(|node| counts[node.index()].as_ref());
        factors.filter(|&factor| *factor != one).fold(one.clone(), |product, factor| {
            let mut next = Count::default();
            next.add_product(&product, factor);
            next
        })
    }

    /// The derivation that takes these branches where there are several, and after them the first.
    /// With `ranks`, only the productions of the highest `#[rank]` count.
    pub fn replay<'w>(&'w self, choices: &'w [usize], ranks: Option<&'w Tables>) -> Replay<'w> {
        Replay {
            all: self,
            steps: self.steps.codes.iter(),
            work: Vec::new(),
            choices,
            ranks,
            widths: Vec::new(),
            first_choice: None,
        }
    }
}

pub enum Event {
    Shift,
    Reduce(ProductionId),
}

pub struct Replay<'w> {
    all: &'w Derivations,
    steps: core::slice::Iter<'w, u32>,
    work: Vec<Part>,
    choices: &'w [usize],
    ranks: Option<&'w Tables>,
    /// The number of branches at each choice so far.
    pub widths: Vec<usize>,
    /// How much work was waiting behind the symbol in which the first choice was.
    first_choice: Option<usize>,
}

impl Replay<'_> {
    /// Whether the symbol with the first choice in it has been reduced.
    pub fn is_past_first_choice(&self) -> bool {
        self.first_choice.is_some_and(|waiting| self.work.len() <= waiting)
    }

    #[inline(never)]
    fn enter(&mut self, node: NodeId) {
        let rank = |parts: &[Part; 2]| match (parts[1], self.ranks) {
            (Part::Reduce(production), Some(tables)) => tables.rank(production),
            _ => 0,
        };
        let highest = self.all.branches(node).map(|parts| rank(&parts)).max();
        let mut branches = self.all.branches(node).filter(|parts| Some(rank(parts)) == highest);
        let width = branches.clone().count();
        let choice = if width > 1 {
            self.choices.get(self.widths.len()).map_or(0, |&choice| choice % width)
        } else {
            0
        };
        self.work.extend(branches.nth(choice).into_iter().flatten().rev());
        if width > 1 {
            self.widths.push(width);
            let reduction = || self.work.iter().rposition(|part| matches!(part, Part::Reduce(_)));
            self.first_choice = self.first_choice.or_else(reduction);
        }
    }
}

impl Iterator for Replay<'_> {
    type Item = Event;

    #[inline(always)]
    fn next(&mut self) -> Option<Event> {
        loop {
            match self.work.pop().or_else(|| self.steps.next().copied().map(Steps::decode))? {
                Part::Shift | Part::Fallback(_) => return Some(Event::Shift),
                Part::Reduce(production) => return Some(Event::Reduce(production)),
                Part::Node(node) => self.enter(node),
                Part::Nothing => {}
            }
        }
    }
}
