//! What a parser's steps do to the output stacks, as far as its control flow cares.

use crate::bitset::BitSet;
use crate::grammar::{Grammar, Production, ProductionId, RuleId, TerminalId};
use crate::id::IdVec;

/// What touches the output stacks. They are numbered from 1, and 0 is for a symbol with no value.
#[derive(Debug)]
pub struct Effects {
    /// The productions whose recipes do nothing.
    pub inert: BitSet<ProductionId>,
    /// The stack of each terminal.
    pub terminal_stacks: IdVec<TerminalId, usize>,
    /// The stack of each rule.
    pub rule_stacks: IdVec<RuleId, usize>,
}

impl Effects {
    /// For a parser that has no values, and wants to hear of every reduction.
    pub fn untyped(grammar: &Grammar) -> Self {
        Self {
            inert: BitSet::new(grammar.productions.len()),
            terminal_stacks: grammar.terminals.map(|_| 0),
            rule_stacks: grammar.rules.map(|_| 0),
        }
    }

    /// Whether reducing by `production` changes nothing but the current state.
    pub fn only_passes(&self, grammar: &Grammar, production: ProductionId) -> bool {
        let Production { symbols, mistakes, .. } = &grammar.productions[production];
        symbols.len() == 1 && mistakes.is_empty() && self.inert.contains(production)
    }
}
