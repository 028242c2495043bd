//! Two sentences that agree up to a conflict and on its lookahead, one for each step.
//!
//! The shortest way into a state may be one on which the lookahead cannot follow. So first a stack
//! is found, backwards from the conflict, on which both items can see it; then each item's tree is
//! grown over that stack.

use super::beginnings::{Beginnings, Cuts};
use crate::{Context, DIVERGENCE_WEIGHT, Derivation, Pair};
use lr_core::automaton::{ItemId, StateId};
use lr_core::budget::Budget;
use lr_core::grammar::{Symbol, TerminalId};
use lr_core::id::Id;
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hash;

/// An item whose dot is at the current state, and how much of the word the tree so far derives.
type Progress = (ItemId, usize);

/// The cheapest path from one of `starts` to a goal, or none within `budget`.
fn cheapest<T: Clone + Eq + Hash>(
    budget: &mut Budget,
    starts: Vec<T>,
    is_goal: impl Fn(&T) -> bool,
    next: impl Fn(&T) -> Vec<(T, usize)>,
) -> Option<Vec<T>> {
    let mut nodes: Vec<_> = starts.into_iter().map(|start| (start, None)).collect();
    let mut queue: BinaryHeap<_> = (0..nodes.len()).map(|index| Reverse((0, index))).collect();
    let mut seen = FxHashSet::default();
    while let Some(Reverse((cost, index))) = queue.pop() {
        let node = nodes[index].0.clone();
        if is_goal(&node) {
            let indices = std::iter::successors(Some(index), |&index| nodes[index].1);
            let path: Vec<_> = indices.map(|index| nodes[index].0.clone()).collect();
            return Some(path.into_iter().rev().collect());
        } else if seen.insert(node.clone()) {
            for (successor, step) in next(&node).into_iter().filter(|next| !seen.contains(&next.0))
            {
                budget.spend(1).ok()?;
                queue.push(Reverse((cost + step, nodes.len())));
                nodes.push((successor, Some(index)));
            }
        }
    }
    None
}

impl Context<'_> {
    pub(crate) fn divergence(
        &self,
        (contest, items): Pair<'_>,
        word: &[TerminalId],
    ) -> Option<[Derivation; 2]> {
        let beginnings = Beginnings::new(self.grammar, word);
        let stack = self.common_stack(contest.state, items, &beginnings)?;
        Some([self.grow(&stack, items[0], &beginnings)?, self.grow(&stack, items[1], &beginnings)?])
    }

    /// How far the symbols after the dot of `item` can take the word from `from`.
    fn read(&self, item: ItemId, from: usize, beginnings: &Beginnings<'_>) -> Vec<(usize, Cuts)> {
        let mut reached = beginnings.read(self.automaton.items.rest(self.grammar, item), from);
        if self.grammar.is_start(self.automaton.items[item].production) {
            reached.retain(|(at, _)| matches!(beginnings.word[*at..], [] | [TerminalId::END]));
            reached.iter_mut().for_each(|way| way.0 = beginnings.word.len());
        }
        reached
    }

    /// The items of `state` that `item` can be predicted by, with their costs.
    fn parents(
        &self,
        state: StateId,
        (item, at): Progress,
        beginnings: &Beginnings<'_>,
    ) -> Vec<(Progress, usize)> {
        let mut parents = Vec::new();
        for parent in self.before(state, Symbol::Rule(self.rule_of(item))) {
            let rest = self.automaton.items.rest(self.grammar, parent.advanced());
            let cost = self.shortest.total(rest);
            parents.extend(
                self.read(parent.advanced(), at, beginnings)
                    .into_iter()
                    .map(|way| ((parent, way.0), cost)),
            );
        }
        parents
    }

    /// The states from the conflict's down to an entry point's.
    fn common_stack(
        &self,
        state: StateId,
        pair: [ItemId; 2],
        beginnings: &Beginnings<'_>,
    ) -> Option<Vec<StateId>> {
        let items = &self.automaton.items;
        // An item that has all of the word no longer cares which way the stack goes on.
        let wanting = |cursor: Progress| (cursor.1 < beginnings.word.len()).then_some(cursor);
        let [a, b] = pair.map(|item| {
            self.read(item, 0, beginnings)
                .iter()
                .map(|way| wanting((item, way.0)))
                .collect::<Vec<_>>()
        });
        let starts =
            a.iter().flat_map(|&a| b.iter().map(move |&b| (state, [a, b], false))).collect();
        type Node = (StateId, [Option<Progress>; 2], bool);
        let next = |&(state, cursors, _): &Node| -> Vec<(Node, usize)> {
            let at_start = |side: usize| {
                cursors[side].filter(|cursor| items[cursor.0].dot == 0).map(|cursor| (side, cursor))
            };
            if let Some((side, cursor)) = at_start(0).or(at_start(1)) {
                let with_parent = |(parent, cost)| {
                    let mut cursors = cursors;
                    cursors[side] = wanting(parent);
                    ((state, cursors, false), cost)
                };
                return self
                    .parents(state, cursor, beginnings)
                    .into_iter()
                    .map(with_parent)
                    .collect();
            }
            let cursors = cursors.map(|cursor| cursor.map(|(item, at)| (item.retreated(), at)));
            let symbol = || items[self.automaton.states[state].kernel[0].retreated()].next;
            let back = |&below| {
                (
                    (below, cursors, true),
                    1 + symbol().map_or(0, |symbol| self.shortest.length(symbol)),
                )
            };
            self.predecessors[state].iter().map(back).collect()
        };
        let is_goal =
            |node: &Node| node.1 == [None, None] && node.0.index() < self.grammar.entries.len();
        let stepped_back = self
            .diverging(|budget| cheapest(budget, starts, is_goal, next))?
            .into_iter()
            .filter(|node| node.2);
        Some([state].into_iter().chain(stepped_back.map(|node| node.0)).collect())
    }

    fn diverging<T>(&self, search: impl FnOnce(&mut Budget) -> T) -> T {
        self.divergence_steps.borrow_mut().backed_by(
            &mut self.steps.borrow_mut(),
            DIVERGENCE_WEIGHT,
            search,
        )
    }

    /// A whole derivation with `item` on top of `stack`, and the word next.
    fn grow(
        &self,
        stack: &[StateId],
        item: ItemId,
        beginnings: &Beginnings<'_>,
    ) -> Option<Derivation> {
        let items = &self.automaton.items;
        let starts = self.read(item, 0, beginnings).iter().map(|way| (0, (item, way.0))).collect();
        let is_goal =
            |&(_, (item, _)): &(usize, Progress)| self.grammar.is_start(items[item].production);
        let next = |&(depth, cursor): &(usize, Progress)| {
            let depth = depth + items[cursor.0].dot;
            let parents = self.parents(stack[depth], cursor, beginnings);
            parents.into_iter().map(|(parent, cost)| ((depth, parent), cost)).collect()
        };
        let (mut tree, mut from) = (Derivation::new(self.grammar, items[item]), 0);
        for (index, (_, (mut item, to))) in self
            .diverging(|budget| cheapest(budget, starts, is_goal, next))?
            .into_iter()
            .enumerate()
        {
            if index > 0 {
                tree.ascend(self.grammar, items[item]);
                item = item.advanced();
            }
            let (_, cuts) =
                self.read(item, from, beginnings).into_iter().find(|way| way.0 == to)?;
            let rest = tree.rest().to_vec();
            beginnings.derive(&mut tree, rest, from, &cuts);
            from = to;
        }
        Some(tree.complete(self.grammar, &self.shortest))
    }
}
