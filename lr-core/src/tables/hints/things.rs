//! The things that a state waits for, as a person would name them.
//!
//! A rule goes by its name if that says more than what it begins with: "an expression", but `{` for a
//! block, and an item for a list.

use super::Subject;
use super::nouns::{self, Noun};
use super::operators::{self, Operators};
use crate::automaton::Item;
use crate::grammar::{ProductionId, RuleId, RuleKind, Symbol, TerminalId};
use crate::id::{Id, IdVec, Interner};
use crate::ordered::Order;

/// So many things are listed in place of a rule whose name is not a known noun.
const FEW: usize = 3;
/// What operators stand between. The first is the guess where no rule's name tells.
const OPERANDS: [&str; 4] = ["an expression", "a type", "a pattern", "a condition"];
/// Rules within rules are opened to this depth.
const MAX_DEPTH: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Thing {
    Terminal(TerminalId),
    Noun(usize),
}

/// What a thing does to that which comes before it.
#[derive(Clone, Copy)]
enum Role {
    Plain,
    Infix,
    /// It makes a longer operand, as a call does.
    Postfix,
}

pub struct Things<'t> {
    subject: &'t Subject<'t>,
    operators: &'t Operators,
    /// An empty one while it is being worked out.
    of_rules: IdVec<RuleId, Option<Vec<Thing>>>,
    pub nouns: Interner<usize, String>,
}

impl<'t> Things<'t> {
    pub fn new(subject: &'t Subject<'t>, operators: &'t Operators) -> Self {
        Self {
            subject,
            operators,
            of_rules: subject.grammar.rules.map(|_| None),
            nouns: Interner::default(),
        }
    }

    /// The codes of what the items of `kernel` go on with.
    pub fn awaited(&mut self, kernel: &[Item]) -> Vec<usize> {
        let mut codes = Vec::new();
        for &Item { production, dot, next } in kernel {
            let Some(next) = next else { continue };
            let rule = self.subject.grammar.productions[production].rule;
            let role = match dot {
                1 if self.operators.infix.contains(production)
                    && self.subject.grammar.productions[production].symbols.len() == 3 =>
                {
                    Role::Infix
                }
                1 if !self.operators.layers[rule].is_empty()
                    && self.is_whole(production, kernel) =>
                {
                    Role::Postfix
                }
                _ => Role::Plain,
            };
            let things = match (next, role) {
                (Symbol::Rule(rule), Role::Plain | Role::Postfix) => self.of_rule(rule, 0),
                (Symbol::Terminal(terminal), _) => vec![Thing::Terminal(terminal)],
                (Symbol::Rule(_), Role::Infix) => operators::terminals(self.subject, next)
                    .into_iter()
                    .map(Thing::Terminal)
                    .collect(),
            };
            let is_list = next.rule().is_some_and(|own| {
                self.subject.grammar.rules[own].kind == RuleKind::List && self.has_infix(own)
            });
            let role = if is_list { Role::Infix } else { role };
            codes.extend(things.into_iter().map(|thing| match thing {
                Thing::Terminal(terminal) => terminal.index() << 3 | role as usize,
                Thing::Noun(noun) => noun << 3 | 4 | role as usize,
            }));
        }
        codes.sort();
        codes.dedup();
        codes
    }

    fn has_infix(&self, rule: RuleId) -> bool {
        let is_pair = |&id| {
            self.operators.infix.contains(id)
                && self.subject.grammar.productions[id].symbols.len() == 2
        };
        self.subject.grammar.rules[rule].productions.iter().any(is_pair)
    }

    /// Whether the first symbol of `production` is an operand in itself.
    fn is_whole(&self, production: ProductionId, kernel: &[Item]) -> bool {
        match self.subject.grammar.productions[production].symbols[0] {
            Symbol::Rule(first) if !self.operators.layers[first].is_empty() => true,
            _ => kernel.iter().any(|item| item.next.is_none()),
        }
    }

    fn of_rule(&mut self, rule: RuleId, depth: usize) -> Vec<Thing> {
        if let Some(known) = &self.of_rules[rule] {
            return known.clone();
        }
        self.of_rules[rule] = Some(Vec::new());
        let things = self.work_out(rule, depth);
        self.of_rules[rule].insert(things).clone()
    }

    fn work_out(&mut self, rule: RuleId, depth: usize) -> Vec<Thing> {
        let grammar = self.subject.grammar;
        let mut firsts = Vec::new();
        for &id in &grammar.rules[rule].productions {
            let symbols = &grammar.productions[id].symbols;
            firsts.extend_from_slice(self.subject.nullable.leading(symbols));
        }
        let error = Symbol::Terminal(TerminalId::ERROR);
        firsts.retain(|&first| first != Symbol::Rule(rule) && first != error);
        firsts.order();
        firsts.dedup();
        let own = &grammar.rules[rule];
        let is_named = matches!(own.kind, RuleKind::Written | RuleKind::Instance)
            && !self.subject.nullable.rule(rule);
        let noun = self.as_operand(rule).or_else(|| nouns::of_rule(&own.name).filter(|_| is_named));
        let is_one_terminal = matches!(*firsts, [Symbol::Terminal(_)]);
        if let Some(noun) = noun.as_ref().filter(|noun| noun.is_known && !is_one_terminal) {
            return vec![Thing::Noun(self.nouns.intern(noun.text.clone()))];
        }
        let mut things = Vec::new();
        for &first in firsts.iter().filter(|_| depth < MAX_DEPTH) {
            match first {
                Symbol::Terminal(terminal) => things.push(Thing::Terminal(terminal)),
                Symbol::Rule(inner) => things.extend(self.of_rule(inner, depth + 1)),
            }
        }
        things.order();
        things.dedup();
        match noun {
            Some(noun) if things.len() > FEW && firsts.len() > 1 => {
                vec![Thing::Noun(self.nouns.intern(noun.text))]
            }
            _ => things,
        }
    }

    /// The noun of the whole that `rule` is a layer of, if it is one that an operator can have.
    fn as_operand(&self, rule: RuleId) -> Option<Noun> {
        let grammar = self.subject.grammar;
        let Operators { layers, operands, parents, .. } = self.operators;
        if !operands.contains(rule) {
            return None;
        }
        // A rule that is just the loosest layer is one too.
        let wraps = |&own: &RuleId| grammar.rules[own].productions.len() == 1;
        let wrappers =
            layers[rule].iter().flat_map(|&layer| &parents[layer]).copied().filter(wraps);
        let family = Vec::from_iter(wrappers.chain(layers[rule].iter().copied()));
        let label = grammar.labels.iter().find(|label| family.contains(&label.rule));
        let nouns = Vec::from_iter(
            family.iter().filter_map(|&member| nouns::of_rule(&grammar.rules[member].name)),
        );
        let known = OPERANDS
            .into_iter()
            .find(|known| nouns.iter().any(|noun| noun.text.ends_with(&known[2..])));
        let text = label.map_or(known.unwrap_or(OPERANDS[0]), |label| &label.text);
        Some(Noun { text: text.to_owned(), is_known: true })
    }
}
