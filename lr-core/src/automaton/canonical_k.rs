//! Knuth's canonical LR(k), for k above 1: an isocore for each distinct set of kernel lookaheads,
//! which here are words. A reduction keeps only their first terminals; where that leaves several
//! steps, `conflicts::deeper` takes over, as it does for the other algorithms.

use super::limit::Limit;
use super::{Automaton, ItemId, State, StateId, TooLarge};
use crate::analysis::{WordSets, WordsId};
use crate::budget::{Budget, Exhausted};
use crate::grammar::{Grammar, RuleId, Symbol, TerminalId};
use crate::id::IdVec;
use crate::ordered::OrderedMap;

/// Making this many words takes some seconds.
const MAX_WORDS: usize = 2_500_000;

impl From<Exhausted> for TooLarge {
    fn from(_: Exhausted) -> Self {
        Self::Lookaheads
    }
}

pub fn split(
    grammar: &Grammar,
    lr0: &Automaton,
    k: usize,
    limit: Limit<'_>,
) -> Result<IdVec<StateId, State>, TooLarge> {
    let sets = WordSets::new(grammar, k, Budget(MAX_WORDS.min(limit.shared_steps())))?;
    let mut closer = Closer { grammar, lr0, sets, after: IdVec::filled(None, lr0.items.count()) };
    let start = vec![closer.sets.of(vec![vec![TerminalId::END]])];
    super::isocores::enumerate(grammar, lr0, &start, limit, |state, kernel, targets| {
        let predicted = closer.close(&state.kernel, kernel)?;
        let lookahead = |item: ItemId| match state.kernel.binary_search(&item) {
            Ok(index) => kernel[index],
            Err(_) => predicted[&grammar.productions[lr0.items[item].production].rule],
        };
        for reduction in &mut state.reductions {
            let words = closer.sets.words(lookahead(lr0.items.last(grammar, reduction.production)));
            reduction.lookahead =
                grammar.with_variants(grammar.terminal_set(words.map(|word| word[0])));
        }
        let handed = |&target: &StateId| {
            lr0.states[target].kernel.iter().map(|item| lookahead(item.retreated())).collect()
        };
        Ok(targets.iter().map(handed).collect())
    })
}

struct Closer<'a> {
    grammar: &'a Grammar,
    lr0: &'a Automaton,
    sets: WordSets,
    /// FIRST_k of what follows the rule after each item's dot.
    after: IdVec<ItemId, Option<WordsId>>,
}

impl Closer<'_> {
    /// The lookahead that the productions of each predicted rule share.
    fn close(
        &mut self,
        kernel: &[ItemId],
        lookaheads: &[WordsId],
    ) -> Result<OrderedMap<RuleId, WordsId>, Exhausted> {
        let grammar = self.grammar;
        let items = &self.lr0.items;
        let mut predicted = OrderedMap::new();
        let mut work: Vec<_> = kernel.iter().copied().zip(lookaheads.iter().copied()).collect();
        while let Some((item, lookahead)) = work.pop() {
            let Some(Symbol::Rule(rule)) = items[item].next else { continue };
            let after = match self.after[item] {
                Some(after) => after,
                None => self.sets.first(items.rest(grammar, item.advanced()))?,
            };
            self.after[item] = Some(after);
            let added = self.sets.product(after, lookahead)?;
            let all = self.sets.union(predicted.get(&rule).copied().unwrap_or(added), added)?;
            if predicted.insert(rule, all) != Some(all) {
                work.extend(grammar.rules[rule].productions.iter().map(|&p| (items.first(p), all)));
            }
        }
        Ok(predicted)
    }
}
