//! Sets of up to k terminals in a row, and FIRST_k.
//!
//! An automaton joins the same few sets over and over, so each set and each result is kept once.

use crate::budget::{Budget, Exhausted};
use crate::grammar::{Grammar, RuleId, Symbol, TerminalId};
use crate::id::{IdVec, Interner, define_id};
use crate::ordered::Order;
use rustc_hash::FxHashMap;

/// Terminals in a row. It is shorter than k only if nothing follows.
pub type Word = Vec<TerminalId>;

define_id! {
    /// A set of words.
    WordsId
}

/// The known results of an operation on two sets.
type Memo = FxHashMap<[WordsId; 2], WordsId>;

/// The sets of words of one grammar.
pub struct WordSets {
    k: usize,
    budget: Budget,
    /// Each is sorted.
    sets: Interner<WordsId, Vec<Word>>,
    unions: Memo,
    products: Memo,
    first: IdVec<RuleId, WordsId>,
}

impl WordSets {
    /// Finds FIRST_k of each rule. `budget` bounds the words that are ever made.
    pub fn new(grammar: &Grammar, k: usize, budget: Budget) -> Result<Self, Exhausted> {
        let mut sets = Interner::default();
        let first = IdVec::filled(sets.intern(Vec::new()), grammar.rules.len());
        let mut this =
            Self { k, budget, sets, unions: Memo::default(), products: Memo::default(), first };
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for production in grammar.productions.values().rev() {
                let old = this.first[production.rule];
                let added = this.first(&production.symbols)?;
                this.first[production.rule] = this.union(old, added)?;
                changed |= this.first[production.rule] != old;
            }
        }
        Ok(this)
    }

    /// The words of `set`, in order.
    pub fn words(&self, set: WordsId) -> impl Iterator<Item = &Word> {
        self.sets[set].iter()
    }

    /// The set of `words`.
    pub fn of(&mut self, mut words: Vec<Word>) -> WordsId {
        words.order();
        words.dedup();
        self.sets.intern(words)
    }

    /// The beginnings of the sentences that `symbols` derive.
    pub fn first(&mut self, symbols: &[Symbol]) -> Result<WordsId, Exhausted> {
        let empty = self.of(vec![Word::new()]);
        symbols.iter().try_fold(empty, |before, &symbol| {
            let next = match symbol {
                Symbol::Terminal(terminal) => self.of(vec![vec![terminal]]),
                Symbol::Rule(rule) => self.first[rule],
            };
            self.product(before, next)
        })
    }

    /// The words of either set.
    pub fn union(&mut self, a: WordsId, b: WordsId) -> Result<WordsId, Exhausted> {
        self.budget.spend(1)?;
        if let Some(&known) = self.unions.get(&[a, b]) {
            return Ok(known);
        }
        self.budget.spend(self.sets[a].len() + self.sets[b].len())?;
        let union = self.of([&self.sets[a][..], &self.sets[b]].concat());
        self.unions.insert([a, b], union);
        Ok(union)
    }

    /// A word of `a`, then one of `b`, cut to k terminals.
    pub fn product(&mut self, a: WordsId, b: WordsId) -> Result<WordsId, Exhausted> {
        self.budget.spend(1)?;
        if let Some(&known) = self.products.get(&[a, b]) {
            return Ok(known);
        }
        let mut words = Vec::new();
        for head in self.sets[a].iter() {
            let count = if head.len() == self.k { 1 } else { self.sets[b].len() };
            self.budget.spend(count)?;
            let joined = |tail: &Word| head.iter().chain(tail).copied().take(self.k).collect();
            words.extend(self.sets[b].iter().take(count).map(joined));
        }
        let product = self.of(words);
        self.products.insert([a, b], product);
        Ok(product)
    }
}
