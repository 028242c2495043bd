//! The infix operators, and the rules of their operands.
//!
//! A production `A → X op Y` is infix if `A` can be just an `X`, and `A` and `Y` are layers of one
//! thing. That is true of `list → list "," item` too, so a separator is never an operator.

use super::{Subject, nouns};
use crate::bitset::BitSet;
use crate::grammar::{ProductionId, RuleId, RuleKind, Symbol, TerminalId, TerminalSet};
use crate::graph::{self, Graph};
use crate::id::IdVec;

pub struct Operators {
    pub infix: BitSet<ProductionId>,
    pub signs: TerminalSet,
    /// The rules that have operators, or stand after one.
    pub operands: BitSet<RuleId>,
    /// For each rule that can stand as an operand, the rules with operators that it is one of.
    pub layers: IdVec<RuleId, Vec<RuleId>>,
    /// From each rule to those that can consist of it alone.
    pub parents: Graph<RuleId>,
}

impl Operators {
    pub fn new(subject: &Subject<'_>) -> Self {
        let grammar = subject.grammar;
        let alone = grammar.units();
        let below =
            |rule| graph::reachable(alone.len(), [rule], |rule| alone[rule].iter().copied());
        let mut infix = BitSet::new(grammar.productions.len());
        let mut signs = grammar.no_terminals();
        let mut layers = grammar.rules.map(|_| Vec::new());
        let mut operands = BitSet::new(alone.len());
        for (id, production) in grammar.productions.iter() {
            let rule = production.rule;
            let is_list = grammar.rules[production.rule].kind == RuleKind::List;
            let (left, operator, right) = match *production.symbols {
                // As in `term (("+" | "-") term)*`.
                [operator, Symbol::Rule(right)] if is_list => (None, operator, right),
                [Symbol::Rule(left), operator, Symbol::Rule(right)] => {
                    (Some(left), operator, right)
                }
                _ => continue,
            };
            let own = terminals(subject, operator);
            let is_arithmetic = |&sign: &TerminalId| {
                subject.signs[sign].chars().all(|c| "+-*/%<>=!&|^~".contains(c))
            };
            if own.is_empty() || is_list && !own.iter().all(is_arithmetic) {
                continue;
            }
            // In `stmt → name "=" expr`, beside `stmt → expr`.
            let noun = nouns::of_rule(&grammar.rules[rule].name);
            if noun.is_some_and(|noun| noun.text == "a statement") {
                continue;
            }
            let mut members = below(rule);
            let is_layer = || members.contains(right) || below(right).contains(rule);
            if left.is_none_or(|left| members.contains(left) && is_layer()) {
                infix.insert(id);
                own.into_iter().for_each(|sign| _ = signs.insert(sign));
                // The name in `e "." name` is no expression.
                if subject.cycles[right] == subject.cycles[rule] {
                    operands.insert(right);
                }
                if left.is_some() {
                    operands.insert(rule);
                }
                members.union(&below(right));
                for member in members.iter().filter(|_| left.is_some()) {
                    if layers[member].last() != Some(&rule) {
                        layers[member].push(rule);
                    }
                }
            }
        }
        Self { infix, signs, operands, layers, parents: graph::reversed(&alone) }
    }
}

/// The terminals that `symbol` begins with as an operator; none if it cannot be one.
pub fn terminals(subject: &Subject<'_>, symbol: Symbol) -> Vec<TerminalId> {
    let grammar = subject.grammar;
    let first = |&id: &ProductionId| {
        let symbols = &grammar.productions[id].symbols;
        symbols
            .first()?
            .terminal()
            .filter(|_| symbols.iter().all(|symbol| symbol.terminal().is_some()))
    };
    let all: Option<Vec<_>> = match symbol {
        Symbol::Terminal(terminal) => Some(vec![terminal]),
        Symbol::Rule(rule) => grammar.rules[rule].productions.iter().map(first).collect(),
    };
    let is_sign =
        |&terminal: &TerminalId| !subject.is_separator(terminal) && terminal != TerminalId::ERROR;
    all.filter(|all| all.iter().all(is_sign)).unwrap_or_default()
}
