//! The terminals of a production that open and close something: brackets, quotes, `do` and `end`.

use super::Subject;
use crate::automaton::Item;
use crate::grammar::{Production, ProductionId, RuleKind, Symbol, TerminalId, TerminalSet};
use crate::id::IdVec;

/// The places in a production of an opener, and of its closer or the rule that ends with that.
#[derive(Clone, Copy)]
struct Pair {
    open: usize,
    close: usize,
    closer: TerminalId,
}

pub struct Pairs {
    pairs: IdVec<ProductionId, Vec<Pair>>,
    pub openers: TerminalSet,
    pub closers: TerminalSet,
}

impl Pairs {
    pub fn new(subject: &Subject<'_>) -> Self {
        let grammar = subject.grammar;
        let mut pairs = grammar.productions.map(|production| brackets(subject, production));
        let is_keyword = |symbol: &Symbol| {
            symbol.terminal().is_some_and(|terminal| subject.is_keyword(terminal))
        };
        let uses = grammar.uses();
        for (id, production) in grammar.productions.iter() {
            let Some((close, closer)) = closing_keyword(subject, production) else {
                continue;
            };
            if let Some(open) = production.symbols[..close].iter().position(is_keyword) {
                pairs[id].push(Pair { open, close, closer });
                continue;
            }
            // In `"function" name body`, where `body` ends with `end`.
            for &user in &uses[production.rule] {
                let symbols = &grammar.productions[user].symbols;
                let close = symbols
                    .iter()
                    .position(|&symbol| symbol == Symbol::Rule(production.rule))
                    .unwrap_or(0);
                let open = symbols[..close].iter().rposition(is_keyword);
                pairs[user].extend(open.map(|open| Pair { open, close, closer }));
            }
        }
        let closers = grammar.terminal_set(pairs.values().flatten().map(|pair| pair.closer));
        let openers =
            pairs.values().zip(grammar.productions.values()).flat_map(|(pairs, production)| {
                pairs.iter().filter_map(|pair| production.symbols[pair.open].terminal())
            });
        let openers = grammar.terminal_set(openers);
        Self { pairs, openers, closers }
    }

    /// The closer that a state waits for, and how many symbols have come since its opener. If there is
    /// none: the end of input, and how many symbols all its items have passed.
    pub fn innermost(&self, kernel: &[Item]) -> (TerminalId, usize) {
        let mut best = None;
        for item in kernel {
            for pair in &self.pairs[item.production] {
                if pair.open < item.dot
                    && item.dot <= pair.close
                    && best.is_none_or(|(_, distance)| item.dot - 1 - pair.open < distance)
                {
                    best = Some((pair.closer, item.dot - 1 - pair.open));
                }
            }
        }
        best.unwrap_or_else(|| {
            (TerminalId::END, kernel.iter().map(|item| item.dot).min().unwrap_or(0))
        })
    }
}

fn brackets(subject: &Subject<'_>, production: &Production) -> Vec<Pair> {
    let mut pairs = Vec::new();
    let mut open = Vec::new();
    for (place, symbol) in production.symbols.iter().enumerate() {
        let Symbol::Terminal(terminal) = *symbol else { continue };
        let sign = subject.signs[terminal].as_str();
        let is_last = place + 1 == production.symbols.len();
        let closes = |&(_, opener): &(usize, &str)| match opener.chars().last() {
            Some('(') => sign.starts_with(')'),
            Some('[') => sign.starts_with(']'),
            Some('{') => sign.starts_with('}'),
            Some('<') => sign == ">",
            _ => false,
        };
        if let Some(at) = open.iter().rposition(closes) {
            pairs.push(Pair { open: open[at].0, close: place, closer: terminal });
            open.truncate(at);
        } else if is_last
            && place > 0
            && *symbol == production.symbols[0]
            && sign.contains(['"', '\'', '`', '|'])
        {
            pairs.push(Pair { open: 0, close: place, closer: terminal });
        }
        if sign.ends_with(['(', '[', '{']) || sign == "<" {
            open.push((place, sign));
        }
    }
    pairs
}

/// The last keyword after a rule, if the construct needs it, can nest, and has its body before it.
fn closing_keyword(subject: &Subject<'_>, production: &Production) -> Option<(usize, TerminalId)> {
    let grammar = subject.grammar;
    let cycles = &subject.cycles;
    let symbols = &production.symbols;
    let (place, body, closer) = (2..symbols.len()).rev().find_map(|place| {
        let closer = symbols[place]
            .terminal()
            .filter(|&terminal| subject.is_keyword(terminal) && !subject.begins[terminal])?;
        Some((place, symbols[place - 1].rule()?, closer))
    })?;
    if subject.signs[closer].starts_with("end") {
        return Some((place, closer));
    }
    let is_block = subject.nullable.rule(body) || grammar.rules[body].kind == RuleKind::List;
    let is_last = symbols[place..].iter().all(|symbol| symbol.terminal().is_some());
    let is_needed = || {
        let all = grammar.rules[production.rule]
            .productions
            .iter()
            .map(|&id| &grammar.productions[id].symbols);
        all.filter(|other| other.first() == symbols.first())
            .all(|other| other.contains(&symbols[place]))
    };
    let nests = cycles[body] == cycles[production.rule] && symbols[0].terminal().is_some();
    (nests && (is_block || is_last) && is_needed()).then_some((place, closer))
}
