//! The rules that derive the empty sentence, and those that derive any sentence at all.

use crate::bitset::BitSet;
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol};
use crate::id::IdVec;

/// The rules that derive the empty sentence.
#[derive(Clone, Debug)]
pub struct Nullable(BitSet<RuleId>);

impl Nullable {
    /// Finds them.
    pub fn new(grammar: &Grammar) -> Self {
        Self(derivable(grammar, Terminals::Forbidden))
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
}

/// The rules that derive some sentence.
pub fn productive(grammar: &Grammar) -> BitSet<RuleId> {
    derivable(grammar, Terminals::Allowed)
}

#[derive(PartialEq)]
enum Terminals {
    Allowed,
    Forbidden,
}

/// Each production counts the symbols that it still waits for, which makes this linear.
fn derivable(grammar: &Grammar, terminals: Terminals) -> BitSet<RuleId> {
    let mut waiting = IdVec::<ProductionId, usize>::filled(0, grammar.productions.len());
    let mut uses = IdVec::<RuleId, Vec<ProductionId>>::filled(Vec::new(), grammar.rules.len());
    let mut ready = Vec::new();
    for (id, production) in grammar.productions.iter() {
        for symbol in &production.symbols {
            match *symbol {
                Symbol::Rule(rule) => uses[rule].push(id),
                Symbol::Terminal(_) if terminals == Terminals::Allowed => continue,
                Symbol::Terminal(_) => {}
            }
            waiting[id] += 1;
        }
        if waiting[id] == 0 {
            ready.push(production.rule);
        }
    }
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
