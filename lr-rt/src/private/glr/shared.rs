//! All the derivations of an input in shared form, and walking one of them.
//!
//! A derivation is a run of shifts and reductions. Where the parser had no choice they are simply
//! listed. A node stands for any one of its branches, and a branch for two parts in a row, which
//! keeps the size cubic whatever the productions' lengths.

use crate::Count;
use crate::private::tables::define_id;
use crate::private::{ProductionId, Tables};
use alloc::vec::Vec;

define_id!(NodeId);
define_id!(BranchId);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    /// Nothing, or a symbol whose steps are listed earlier.
    Nothing,
    Shift,
    Reduce(ProductionId),
    Node(NodeId),
}

/// The branch of a symbol ends in its reduction. Any other is the rest of a production.
#[derive(Clone, Copy)]
struct Branch {
    parts: [Part; 2],
    next: BranchId,
}

const NO_BRANCH: BranchId = BranchId(u32::MAX);

/// A list of parts at four bytes each, because there are several for every token.
#[derive(Default)]
pub struct Steps(Vec<u32>);

impl Steps {
    #[inline(always)]
    pub fn push(&mut self, part: Part) {
        match part {
            Part::Nothing => {}
            Part::Shift => self.0.push(0),
            Part::Reduce(production) => self.0.push(2 * production.0 + 2),
            Part::Node(node) => self.0.push(2 * node.0 + 1),
        }
    }

    #[inline(always)]
    fn decode(code: u32) -> Part {
        match code {
            0 => Part::Shift,
            _ if code % 2 == 1 => Part::Node(NodeId(code / 2)),
            _ => Part::Reduce(ProductionId(code / 2 - 1)),
        }
    }

    fn iter(&self) -> impl Iterator<Item = Part> {
        self.0.iter().copied().map(Self::decode)
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }
}

#[derive(Default)]
pub struct Shared {
    pub steps: Steps,
    /// The first branch of each node.
    nodes: Vec<BranchId>,
    branches: Vec<Branch>,
}

impl Shared {
    pub fn add_node(&mut self) -> NodeId {
        self.nodes.push(NO_BRANCH);
        NodeId(self.nodes.len() as u32 - 1)
    }

    #[inline]
    pub fn add_branch(&mut self, node: NodeId, parts: [Part; 2]) {
        let next =
            core::mem::replace(&mut self.nodes[node.index()], BranchId(self.branches.len() as u32));
        self.branches.push(Branch { parts, next });
    }

    pub fn size(&self) -> usize {
        self.branches.len()
    }

    fn branches(&self, node: NodeId) -> impl Iterator<Item = [Part; 2]> + Clone {
        let get = |id: BranchId| self.branches.get(id.index());
        core::iter::successors(get(self.nodes[node.index()]), move |branch| get(branch.next))
            .map(|branch| branch.parts)
    }

    /// No rule derives itself, so no node is its own descendant.
    pub fn count(&self) -> Count {
        let as_node = |part: &Part| if let Part::Node(node) = *part { Some(node) } else { None };
        let (mut counts, one) = (alloc::vec![None; self.nodes.len()], Count::from(1));
        let mut work: Vec<_> = self.steps.iter().filter_map(|step| as_node(&step)).collect();
        while let Some(&node) = work.last() {
            let waiting = work.len();
            if counts[node.index()].is_none() {
                let children = self.branches(node).flatten().filter_map(|part| as_node(&part));
                work.extend(children.filter(|child| counts[child.index()].is_none()));
            }
            if work.len() == waiting && counts[work.remove(waiting - 1).index()].is_none() {
                let mut sum = Count::default();
                for parts in self.branches(node) {
                    let [a, b] = parts.map(|part| {
                        as_node(&part).and_then(|child| counts[child.index()].as_ref())
                    });
                    sum.add_product(a.unwrap_or(&one), b.unwrap_or(&one));
                }
                counts[node.index()] = Some(sum);
            }
        }
        let factors = self.steps.iter().filter_map(|step| counts[as_node(&step)?.index()].as_ref());
        factors.filter(|&factor| *factor != one).fold(one.clone(), |product, factor| {
            let mut next = Count::default();
            next.add_product(&product, factor);
            next
        })
    }

    /// The derivation that takes these branches where there are several, and after them the first.
    /// With `ranks`, only the productions of the highest `#[rank]` count.
    pub fn walk<'w>(&'w self, choices: &'w [usize], ranks: Option<&'w Tables>) -> Walk<'w> {
        Walk {
            shared: self,
            steps: self.steps.0.iter(),
            work: Vec::new(),
            choices,
            ranks,
            widths: Vec::new(),
            first_choice: None,
        }
    }

    pub fn is_forked(&self) -> bool {
        !self.nodes.is_empty()
    }
}

pub enum Event {
    Shift,
    Reduce(ProductionId),
}

pub struct Walk<'w> {
    shared: &'w Shared,
    steps: core::slice::Iter<'w, u32>,
    work: Vec<Part>,
    choices: &'w [usize],
    ranks: Option<&'w Tables>,
    /// The number of branches at each choice so far.
    pub widths: Vec<usize>,
    /// How much work was waiting behind the symbol in which the first choice was.
    first_choice: Option<usize>,
}

impl Walk<'_> {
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
        let highest = self.shared.branches(node).map(|parts| rank(&parts)).max();
        let mut branches = self.shared.branches(node).filter(|parts| Some(rank(parts)) == highest);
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

impl Iterator for Walk<'_> {
    type Item = Event;

    #[inline(always)]
    fn next(&mut self) -> Option<Event> {
        loop {
            match self.work.pop().or_else(|| self.steps.next().copied().map(Steps::decode))? {
                Part::Shift => return Some(Event::Shift),
                Part::Reduce(production) => return Some(Event::Reduce(production)),
                Part::Node(node) => self.enter(node),
                Part::Nothing => {}
            }
        }
    }
}
