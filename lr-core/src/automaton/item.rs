//! LR(0) items: productions with a dot, numbered so that moving the dot adds one.

use crate::grammar::{Dotted, Grammar, ProductionId, Symbol};
use crate::id::{Id, IdVec, define_id};

define_id! {
    /// A production with a dot in it.
    ItemId
}

impl ItemId {
    /// The item with the dot one symbol further on.
    #[inline(always)]
    pub fn advanced(self) -> Self {
        Self(self.0 + 1)
    }

    /// The item with the dot one symbol further back.
    pub fn retreated(self) -> Self {
        Self(self.0 - 1)
    }
}

/// What an [`ItemId`] stands for.
#[derive(Clone, Copy, Debug)]
pub struct Item {
    /// The production.
    pub production: ProductionId,
    /// The number of symbols before the dot.
    pub dot: usize,
    /// The symbol after the dot.
    pub next: Option<Symbol>,
}

impl Item {
    /// Its place in its production.
    pub fn place(self) -> Dotted {
        Dotted { production: self.production, dot: self.dot }
    }
}

/// All the items of a grammar.
#[derive(Clone, Debug)]
pub struct Items {
    items: IdVec<ItemId, Item>,
    first: IdVec<ProductionId, ItemId>,
}

impl Items {
    /// Numbers the items of `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        let mut items = IdVec::default();
        let mut first = IdVec::default();
        for (production, written) in grammar.productions.iter() {
            first.push(items.next_id());
            for dot in 0..=written.symbols.len() {
                items.push(Item { production, dot, next: written.symbols.get(dot).copied() });
            }
        }
        Self { items, first }
    }

    /// The item with the dot at the beginning of `production`.
    #[inline(always)]
    pub fn first(&self, production: ProductionId) -> ItemId {
        self.first[production]
    }

    /// The item with the dot at the end of `production`.
    pub fn last(&self, grammar: &Grammar, production: ProductionId) -> ItemId {
        ItemId::new(self.first(production).index() + grammar.productions[production].symbols.len())
    }

    /// The symbols after the dot.
    pub fn rest<'g>(&self, grammar: &'g Grammar, item: ItemId) -> &'g [Symbol] {
        &grammar.productions[self[item].production].symbols[self[item].dot..]
    }

    /// The number of items.
    pub fn count(&self) -> usize {
        self.items.len()
    }

    /// `kernel`, followed by the first item of each production that could begin at a dot.
    pub fn closure(&self, grammar: &Grammar, kernel: &[ItemId]) -> Vec<ItemId> {
        let mut closure = kernel.to_vec();
        let mut predicted = crate::bitset::BitSet::new(grammar.rules.len());
        let mut index = 0;
        while index < closure.len() {
            if let Some(Symbol::Rule(rule)) = self[closure.as_slice()[index]].next
                && predicted.insert(rule)
            {
                for &production in &grammar.rules[rule].productions {
                    closure.push(self.first(production));
                }
            }
            index += 1;
        }
        closure
    }
}

impl std::ops::Index<ItemId> for Items {
    type Output = Item;

    #[inline(always)]
    fn index(&self, item: ItemId) -> &Item {
        &self.items[item]
    }
}
