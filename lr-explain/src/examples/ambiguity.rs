//! One input with two derivations, after Isradisaikul and Myers, "Finding Counterexamples from
//! Parsing Conflicts" (2015).
//!
//! A tree grows from each of the two items. On the right of the conflict their leaves are matched
//! one by one, and a rule is expanded where they differ. A tree with no leaf left to match gets a
//! parent. When both have one rule at the root and cover the same symbols, they are two derivations
//! of one input. The paper walks the automaton back a state at a time. Here the states that could
//! be at each distance are taken together and only suggest parents, which branches far less: that
//! the symbols agree is proof enough.

use crate::{Context, Derivation, Pair};
use lr_core::analysis::Corners;
use lr_core::automaton::{Automaton, Item, ItemId, StateId};
use lr_core::bitset::BitSet;
use lr_core::budget::Budget;
use lr_core::grammar::{Dotted, ProductionId, RuleId, RuleKind, Symbol};
use lr_core::id::Seen;
use lr_core::ordered::{OrderedMap, OrderedSet};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A token of the example costs as much as this many moves.
const TOKEN_COST: usize = 40;
/// Gathering this many of a layer's items takes as long as one move.
const ITEMS_A_STEP: usize = 256;

/// A step of the search. The number says which of the two trees it changes.
#[derive(Clone, Copy)]
enum Move {
    /// Takes an equal leaf off both trees.
    Match,
    /// Replaces the next leaf by the symbols of a production.
    Expand(usize, ProductionId),
    /// Gives the root a parent.
    Ascend(usize, ItemId),
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Side {
    root: RuleId,
    /// The symbols on the left that only the other tree covers so far, the nearest last.
    uncovered: Vec<Symbol>,
    /// The leaves on the right that are not yet matched, the nearest last.
    open: Vec<Symbol>,
}

/// The paper's *configuration*: both trees, as far as they matter to the search.
#[derive(Clone)]
struct Config {
    sides: [Side; 2],
    /// The number of symbols on the left that either tree covers.
    depth: usize,
    /// The tokens in those, and in what has been matched.
    length: usize,
    moves: usize,
}

/// A configuration, with the index of the one that it came from and the move between them.
struct Reached {
    config: Config,
    from: usize,
    step: Move,
}

/// The states that can be at one distance below the conflict's on the stack.
struct Layer {
    states: BitSet<StateId>,
    /// The states' items, by the rule after the dot.
    parents: OrderedMap<RuleId, OrderedSet<ItemId>>,
}

struct Search<'s> {
    context: &'s Context<'s>,
    /// One for each distance before the conflict.
    layers: Vec<Layer>,
    reached: Vec<Reached>,
    /// The cost and the index of each of those that has not been looked at.
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    /// How often each pair of roots and open leaves has been met, whatever is uncovered on the left.
    visits: FxHashMap<[(RuleId, Vec<Symbol>); 2], usize>,
    budget: &'s mut Budget,
}

impl Context<'_> {
    pub(crate) fn ambiguity(
        &self,
        Pair { contest, items }: Pair<'_>,
        budget: &mut Budget,
    ) -> Option<[Derivation; 2]> {
        let mut search = Search {
            context: self,
            layers: Vec::new(),
            reached: Vec::new(),
            queue: BinaryHeap::new(),
            visits: FxHashMap::default(),
            budget,
        };
        search.add_layer(BitSet::of(self.automaton.states.len(), [contest.state]));
        let side =
            |item| Side { root: self.rule_of(item), uncovered: Vec::new(), open: Vec::new() };
        let mut start = Config { sides: items.map(side), depth: 0, length: 0, moves: 0 };
        for (index, item) in items.into_iter().enumerate() {
            start = search.covering(start, index, item, 0)?;
        }
        search.push(start, 0, Move::Match);
        Some(self.replay(items, &search.run()?))
    }

    fn replay(&self, items: [ItemId; 2], moves: &[Move]) -> [Derivation; 2] {
        let mut trees = items.map(|item| Derivation::new(self.grammar, self.automaton.items[item]));
        let mut open =
            [0, 1].map(|side| trees[side].rest().iter().rev().copied().collect::<Vec<_>>());
        for &step in moves {
            match step {
                Move::Match => open.iter_mut().for_each(|leaves| _ = leaves.pop()),
                Move::Expand(side, production) => {
                    let leaf = open[side].pop().expect("a leaf to expand");
                    open[side]
                        .extend(trees[side].expand(self.grammar, leaf, production).iter().rev());
                }
                Move::Ascend(side, item) => {
                    trees[side].ascend(self.grammar, self.automaton.items[item]);
                    open[side].extend(trees[side].rest().iter().rev());
                }
            }
        }
        // A list has no name of the user's, so it is shown with what stands around it.
        while let Symbol::Rule(root) = trees[0].nodes[trees[0].root()].symbol
            && self.grammar.rules[root].kind == RuleKind::List
            && let Some(Dotted { production, dot }) = self.subject.paths.place(root)
        {
            let item = Item { production, dot, next: Some(Symbol::Rule(root)) };
            trees.iter_mut().for_each(|tree| tree.ascend(self.grammar, item));
        }
        trees.map(|tree| tree.complete(self.grammar, &self.subject.shortest))
    }

    /// Whether two runs of leaves could begin alike.
    fn may_agree(&self, a: &[Symbol], b: &[Symbol]) -> bool {
        let Corners { nullable, first, .. } = &self.subject.corners;
        let Some((&a, &b)) = a.last().zip(b.last()) else { return true };
        match (a, b) {
            _ if a == b || nullable.symbol(a) || nullable.symbol(b) => true,
            (Symbol::Terminal(_), Symbol::Terminal(_)) => false,
            (Symbol::Terminal(terminal), Symbol::Rule(rule))
            | (Symbol::Rule(rule), Symbol::Terminal(terminal)) => first[rule].contains(terminal),
            (Symbol::Rule(a), Symbol::Rule(b)) => !first[a].intersection(&first[b]).is_empty(),
        }
    }
}

impl Search<'_> {
    /// The moves to an ambiguity.
    fn run(&mut self) -> Option<Vec<Move>> {
        let mut seen = Seen::default();
        while let Some(Reverse((_, mut index))) = self.queue.pop() {
            let config = self.reached[index].config.clone();
            if config.sides[0] == config.sides[1] && config.sides[0].open.is_empty() {
                let mut moves = Vec::new();
                while index > 0 {
                    moves.push(self.reached[index].step);
                    index = self.reached[index].from;
                }
                moves.reverse();
                return Some(moves);
            } else if seen.insert(config.sides.clone()) {
                self.budget.spend(1).ok()?;
                self.branch(&config, index);
            }
        }
        None
    }

    fn branch(&mut self, config: &Config, from: usize) {
        let context = self.context;
        let heads = [0, 1].map(|side| config.sides[side].open.last().copied());
        if let [Some(a), Some(b)] = heads
            && a == b
        {
            let mut next = config.clone();
            next.sides.iter_mut().for_each(|side| _ = side.open.pop());
            next.length += context.subject.shortest.length(a);
            self.push(next, from, Move::Match);
        }
        // A rule that the other side cannot come to must be expanded sooner or later, so it goes alone.
        let is_unmatchable = |&side: &usize| match (heads[side], heads[1 - side]) {
            (Some(Symbol::Rule(own)), Some(Symbol::Rule(other))) => {
                own != other
                    && !context.subject.corners.nullable.rule(other)
                    && !context.first_rules[other].contains(own)
            }
            _ => false,
        };
        for side in (0..2).find(is_unmatchable).map_or(0..2, |side| side..side + 1) {
            match (heads[side], heads[1 - side]) {
                // With no leaves on either side, the tree that covers less must grow first.
                (None, None) if !config.sides[1 - side].uncovered.is_empty() => {}
                (None, _) => self.ascend(config, from, side),
                (Some(Symbol::Rule(rule)), other) => self.expand(config, from, side, rule, other),
                (Some(Symbol::Terminal(_)), _) => {}
            }
        }
    }

    fn expand(
        &mut self,
        config: &Config,
        from: usize,
        side: usize,
        rule: RuleId,
        other: Option<Symbol>,
    ) {
        let Corners { grammar, nullable, .. } = &self.context.subject.corners;
        for &id in &grammar.rules[rule].productions {
            let symbols = &grammar.productions[id].symbols;
            // With nothing to match yet, the only use of expanding is to vanish.
            let is_useful = match other {
                None => nullable.all(symbols),
                Some(other) => self.context.may_agree(&symbols[..symbols.len().min(1)], &[other]),
            };
            if is_useful {
                let mut next = config.clone();
                next.sides[side].open.pop();
                next.sides[side].open.extend(symbols.iter().rev());
                next.moves += if other == Some(Symbol::Rule(rule)) { 2 * TOKEN_COST } else { 0 };
                self.push(next, from, Move::Expand(side, id));
            }
        }
    }

    fn ascend(&mut self, config: &Config, from: usize, side: usize) {
        let distance = config.depth - config.sides[side].uncovered.len();
        while self.layers.len() <= distance {
            let predecessors = &self.context.subject.predecessors;
            let mut before = BitSet::new(predecessors.len());
            for state in self.layers[self.layers.len() - 1].states.iter() {
                predecessors[state].iter().for_each(|&below| _ = before.insert(below));
            }
            self.add_layer(before);
        }
        let parents = self.layers[distance].parents.get(&config.sides[side].root);
        for item in parents.cloned().unwrap_or_default() {
            let after = self.context.automaton.items[item.advanced()].next;
            if self.context.may_agree(after.as_slice(), &config.sides[1 - side].open)
                && let Some(next) = self.covering(config.clone(), side, item, 1)
            {
                self.push(next, from, Move::Ascend(side, item));
            }
        }
    }

    /// `config` with `item` as the root of `side`, of whose symbols after the dot the tree so far
    /// covers `covered`; unless the symbols before the dot are not those of the other side.
    fn covering(
        &self,
        mut config: Config,
        side: usize,
        item: ItemId,
        covered: usize,
    ) -> Option<Config> {
        let item = self.context.automaton.items[item];
        let production = &self.context.grammar.productions[item.production];
        for &symbol in production.symbols[..item.dot].iter().rev() {
            match config.sides[side].uncovered.pop() {
                Some(uncovered) if uncovered == symbol => {}
                Some(_) => return None,
                None => {
                    config.sides[1 - side].uncovered.insert(0, symbol);
                    config.depth += 1;
                    config.length += self.context.subject.shortest.length(symbol);
                }
            }
        }
        config.sides[side].root = production.rule;
        config.sides[side].open.extend(production.symbols[item.dot + covered..].iter().rev());
        Some(config)
    }

    fn push(&mut self, mut config: Config, from: usize, step: Move) {
        let size: usize =
            config.sides.iter().map(|side| side.open.len() + side.uncovered.len()).sum();
        if self.budget.spend(1 + size / 8).is_ok() {
            let lengths = |side: &Side| self.context.subject.shortest.total(&side.open);
            let [a, b] = config.sides.each_ref().map(lengths);
            config.moves += 1;
            // Meeting the same leaves again, under yet another prefix operator, seldom leads to an example.
            let key = config.sides.each_ref().map(|side| (side.root, side.open.clone()));
            let visits = self.visits.entry(key).or_default();
            *visits += 1;
            let cost = TOKEN_COST * (config.length + a.max(b) + *visits / 2)
                + config.moves
                + size * TOKEN_COST / 8;
            self.queue.push(Reverse((cost, self.reached.len())));
            self.reached.push(Reached { config, from, step });
        }
    }

    fn add_layer(&mut self, states: BitSet<StateId>) {
        let Context { grammar, automaton: Automaton { items, states: all }, .. } = self.context;
        let mut kernels = BitSet::new(items.count());
        let mut predicted = BitSet::new(grammar.rules.len());
        let mut size = items.count();
        for state in states.iter().map(|state| &all[state]) {
            state.kernel.iter().for_each(|&item| _ = kernels.insert(item));
            state.gotos.iter().for_each(|goto| _ = predicted.insert(goto.0));
            size += state.kernel.len() + state.gotos.len();
        }
        _ = self.budget.spend(size / ITEMS_A_STEP);
        let productions = predicted.iter().flat_map(|rule| &grammar.rules[rule].productions);
        let mut parents = OrderedMap::<_, OrderedSet<_>>::new();
        for item in kernels.iter().chain(productions.map(|&id| items.first(id))) {
            if let Some(Symbol::Rule(rule)) = items[item].next {
                parents.entry(rule).or_default().insert(item);
            }
        }
        self.layers.push(Layer { states, parents });
    }
}
