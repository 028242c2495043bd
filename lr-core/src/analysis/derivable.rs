//! The rules that derive the empty sentence, and those that derive any sentence at all.

use crate::bitset::BitSet;
use crate::grammar::{Grammar, RuleId, Symbol};

/// The rules that derive the empty sentence.
#[derive(Clone, Debug)]
pub struct Nullable(BitSet<RuleId>);

impl Nullable {
    /// Finds the nullable rules of `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        Self(derivable(grammar, TerminalUse::Forbidden))
    }

    /// Whether `rule` is nullable.
    pub fn rule(&self, rule: RuleId) -> bool {
        self.0.contains(rule)
    }

    /// Whether `symbol` is nullable.
    pub fn symbol(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Rule(rule) if self.rule(rule))
    }

    /// Whether all of `symbols` are nullable.
    pub fn all(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.symbol(symbol))
    }

    /// Those of `symbols` that can give their first token: all up to the first that is not
    /// nullable, and that one.
    pub fn leading<'s>(&self, symbols: &'s [Symbol]) -> &'s [Symbol] {
        let last = symbols.iter().position(|&symbol| !self.symbol(symbol));
        &symbols[..last.map_or(symbols.len(), |index| index + 1)]
    }
}

/// The rules that derive some sentence.
pub fn productive(grammar: &Grammar) -> BitSet<RuleId> {
    derivable(grammar, TerminalUse::Allowed)
}

#[derive(PartialEq)]
enum TerminalUse {
    Allowed,
    Forbidden,
}

/// Each production counts the symbols that it still waits for, which makes this linear.
fn derivable(grammar: &Grammar, terminals: TerminalUse) -> BitSet<RuleId> {
    let is_awaited =
        |symbol: &&Symbol| symbol.rule().is_some() || terminals == TerminalUse::Forbidden;
    let mut waiting = grammar.productions.map(|own| own.symbols.iter().filter(is_awaited).count());
    let free = grammar.productions.iter().filter(|&(id, _)| waiting[id] == 0);
    let mut ready = Vec::from_iter(free.map(|(_, own)| own.rule));
    let uses = grammar.uses();
    let mut found = BitSet::new(grammar.rules.len());
    while let Some(rule) = ready.pop() {
        if found.insert(rule) {
            for &production in &uses[rule] {
                waiting[production] -= 1;
                if waiting[production] == 0 {
                    ready.push(grammar.productions[production].rule);
                }
            }
        }
    }
    found
}
