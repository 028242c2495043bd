//! Terminals that differ only in the gap before them.
//!
//! Where `@same_line` or `@adjacent` can stand before a terminal, the lexer tells its tokens apart by their
//! gaps. The terminal itself is then the token with the narrowest gap, which meets every restriction, and
//! the others are its *variants*. In a production, a terminal stands for all of them.

use super::{Grammar, Symbol, TerminalId, TerminalSet};
use crate::id::{Id, IdVec};

/// What lies between a token and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    /// Nothing.
    Nothing,
    /// Something that is skipped, with no line end.
    Space,
    /// At least one line end.
    LineEnd,
}

/// The tokens of a terminal that come after a certain gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variant {
    /// The terminal.
    pub base: TerminalId,
    /// The narrowest such gap. A wider one counts too, unless that has a variant of its own.
    pub gap: Gap,
}

impl Grammar {
    /// Each variant, with its own terminal. Those of one base are in the order of their gaps.
    pub fn all_variants(&self) -> impl Iterator<Item = (TerminalId, Variant)> {
        let ids = self.terminals.ids().skip(self.terminals.len() - self.variants.len());
        ids.zip(self.variants.iter().copied())
    }

    /// For each terminal, all that it stands for in a production: itself, and then its variants.
    pub fn variant_lists(&self) -> IdVec<TerminalId, Vec<Symbol>> {
        let mut lists = IdVec::from_iter(self.terminals.ids().map(|id| vec![Symbol::Terminal(id)]));
        for (id, variant) in self.all_variants() {
            lists[variant.base].push(Symbol::Terminal(id));
        }
        lists
    }

    /// The terminal that `terminal` is a variant of, or else itself.
    pub fn base(&self, terminal: TerminalId) -> TerminalId {
        let index = (terminal.index() + self.variants.len()).checked_sub(self.terminals.len());
        index.map_or(terminal, |index| self.variants[index].base)
    }

    /// What a token of `base` is after `gap`.
    pub fn variant(&self, base: TerminalId, gap: Gap) -> TerminalId {
        let fitting = self.all_variants().filter(|(_, own)| own.base == base && own.gap <= gap);
        fitting.last().map_or(base, |(id, _)| id)
    }

    /// `terminals` and all their variants.
    pub fn with_variants(&self, mut terminals: TerminalSet) -> TerminalSet {
        for (id, variant) in self.all_variants() {
            if terminals.contains(variant.base) {
                terminals.insert(id);
            }
        }
        terminals
    }
}
