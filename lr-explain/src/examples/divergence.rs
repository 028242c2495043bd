//! Two sentences that agree up to a conflict and on its lookahead, one for each step.
//!
//! The shortest way into a state may be one on which the lookahead cannot follow. So first a stack
//! is found, backwards from the conflict, on which both items can see it; then each item's tree is
//! grown over that stack.

use super::word::{Cuts, WordDerivations};
use crate::{Context, Derivation, Pair};
use lr_core::automaton::{ItemId, StateId};
use lr_core::budget::Budget;
use lr_core::grammar::{Symbol, TerminalId};
use lr_core::id::{Id, Seen};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hash;

/// A tree that is growing upwards.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Progress {
    /// Its root, with the dot at the current state.
    item: ItemId,
    /// How much of the word it derives.
    read: usize,
}

/// A point in the search for a stack.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Position {
    state: StateId,
    /// None for a tree that derives the whole lookahead already, since it fits any stack below.
    trees: [Option<Progress>; 2],
    /// Whether the last move went back to `state`, and not up in a tree.
    is_new_state: bool,
}

/// The cheapest path from one of `starts` to a goal, or none within `budget`.
fn cheapest<T: Clone + Eq + Hash>(
    budget: &mut Budget,
    starts: Vec<T>,
    is_goal: impl Fn(&T) -> bool,
    next: impl Fn(&T) -> Vec<(T, usize)>,
) -> Option<Vec<T>> {
    let mut nodes: Vec<_> = starts.into_iter().map(|start| (start, None)).collect();
    let mut queue: BinaryHeap<_> = (0..nodes.len()).map(|index| Reverse((0, index))).collect();
    let mut seen = Seen::default();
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
    pub(crate) fn divergence(&self, Pair { contest, items }: Pair<'_>) -> Option<[Derivation; 2]> {
        let terminals =
            Vec::from_iter(crate::word(contest).into_iter().map(|own| self.grammar.base(own)));
        let word = WordDerivations::new(self.grammar, &terminals);
        let stack = self.common_stack(contest.state, items, &word)?;
        Some([self.grow(&stack, items[0], &word)?, self.grow(&stack, items[1], &word)?])
    }

    /// How far the symbols after the dot of `item` can take the word from `from`.
    fn read(&self, item: ItemId, from: usize, word: &WordDerivations<'_>) -> Vec<(usize, Cuts)> {
        let mut reached = word.read(self.automaton.items.rest(self.grammar, item), from);
        if self.grammar.is_start(self.automaton.items[item].production) {
            reached.retain(|(at, _)| matches!(word.terminals[*at..], [] | [TerminalId::END]));
            reached.iter_mut().for_each(|way| way.0 = word.terminals.len());
        }
        reached
    }

    /// The items of `state` that can be the parent of `tree`, with their costs.
    fn parents(
        &self,
        state: StateId,
        tree: Progress,
        word: &WordDerivations<'_>,
    ) -> Vec<(Progress, usize)> {
        let mut parents = Vec::new();
        for item in self.before(state, Symbol::Rule(self.rule_of(tree.item))) {
            let rest = self.automaton.items.rest(self.grammar, item.advanced());
            for (read, _) in self.read(item.advanced(), tree.read, word) {
                parents.push((Progress { item, read }, self.subject.shortest.total(rest)));
            }
        }
        parents
    }

    /// The states from the conflict's down to an entry point's.
    fn common_stack(
        &self,
        state: StateId,
        [one, other]: [ItemId; 2],
        word: &WordDerivations<'_>,
    ) -> Option<Vec<StateId>> {
        let items = &self.automaton.items;
        let unfinished = |tree: Progress| (tree.read < word.terminals.len()).then_some(tree);
        let mut starts = Vec::new();
        for (read, _) in self.read(one, 0, word) {
            let first = unfinished(Progress { item: one, read });
            for (read, _) in self.read(other, 0, word) {
                let trees = [first, unfinished(Progress { item: other, read })];
                starts.push(Position { state, trees, is_new_state: false });
            }
        }
        let next = |&Position { state, mut trees, .. }: &Position| {
            let mut moves = Vec::new();
            for side in 0..2 {
                let Some(tree) = trees[side].filter(|tree| items[tree.item].dot == 0) else {
                    continue;
                };
                for (parent, cost) in self.parents(state, tree, word) {
                    trees[side] = unfinished(parent);
                    moves.push((Position { state, trees, is_new_state: false }, cost));
                }
                return moves;
            }
            for &below in &self.subject.predecessors[state] {
                let symbol = items[self.automaton.states[state].kernel[0].retreated()].next;
                let cost = 1 + self.subject.shortest.total(symbol.as_slice());
                let back = |tree: Progress| Progress { item: tree.item.retreated(), ..tree };
                let trees = [trees[0].map(back), trees[1].map(back)];
                moves.push((Position { state: below, trees, is_new_state: true }, cost));
            }
            moves
        };
        let is_goal = |at: &Position| {
            at.trees == [None, None] && at.state.index() < self.grammar.entries.len()
        };
        let search = |budget: &mut _| cheapest(budget, starts, is_goal, next);
        let mut stack = vec![state];
        for position in self.budgets.share(&self.budgets.divergence, 0, search)? {
            stack.extend(position.is_new_state.then_some(position.state));
        }
        Some(stack)
    }

    /// A whole derivation with `item` on top of `stack`, and the word next.
    fn grow(
        &self,
        stack: &[StateId],
        item: ItemId,
        word: &WordDerivations<'_>,
    ) -> Option<Derivation> {
        let items = &self.automaton.items;
        let reached = self.read(item, 0, word);
        let starts = reached.iter().map(|&(read, _)| (0, Progress { item, read })).collect();
        let is_goal =
            |(_, tree): &(usize, Progress)| self.grammar.is_start(items[tree.item].production);
        let next = |&(depth, tree): &(usize, Progress)| {
            let depth = depth + items[tree.item].dot;
            let parents = self.parents(stack[depth], tree, word);
            parents.into_iter().map(|(parent, cost)| ((depth, parent), cost)).collect()
        };
        let search = |budget: &mut _| cheapest(budget, starts, is_goal, next);
        let path = self.budgets.share(&self.budgets.divergence, 0, search)?;
        let mut tree = Derivation::new(self.grammar, items[item]);
        let mut from = 0;
        for (index, &(_, Progress { mut item, read })) in path.iter().enumerate() {
            if index > 0 {
                tree.ascend(self.grammar, items[item]);
                item = item.advanced();
            }
            let (_, cuts) = self.read(item, from, word).into_iter().find(|way| way.0 == read)?;
            let rest = tree.rest().to_vec();
            word.derive(&mut tree, rest, from, &cuts);
            from = read;
        }
        Some(tree.complete(self.grammar, &self.subject.shortest))
    }
}
